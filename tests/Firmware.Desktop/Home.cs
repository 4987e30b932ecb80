using System.Globalization;
using NFUnitTest.Rigs;
using StorageHeater.Device.Ports;
using StorageHeater.Firmware.Desktop.Tests.Clock;
using StorageHeater.Firmware.Desktop.Tests.Storage;

namespace StorageHeater.Firmware.Desktop.Tests;

/// <summary>A tank for long stories: its clock chip ticks, and its flash takes any file and can wear out.</summary>
internal sealed class Home : IFlash
{
    public Home(params string[] settings)
    {
        Rig = Rig.Tank(settings);
        Chip = new TickingChip(Rig.Board);
        Flash = MemoryFlash.Holding(FlashImageTests.Files.ToDictionary(name => name, Rig.Board.Flash.Read), streams: false);
        Cut(seconds: 0);
        Rig.Run(20);
    }

    public Rig Rig { get; }

    public TickingChip Chip { get; }

    public MemoryFlash Flash { get; }

    /// <summary>Writes fail to the files whose names begin with this.</summary>
    public string Worn { get; set; }

    public int TriedWrites { get; private set; }

    /// <summary>The texts of all the log's rows.</summary>
    public string[] Rows => [.. Ask("log").SkipLast(1).Select(row => row.Split('=', 2)[1])];

    public static string Utc(DateTime time) => time.ToString("yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture);

    public byte[] Read(string name) => Flash.Read(name);

    public void Write(string name, byte[] content)
    {
        TriedWrites++;
        Flash.Write(name, Worn != null && name.StartsWith(Worn, StringComparison.Ordinal) ? throw new IOException("worn") : content);
    }

    /// <summary>Starts the firmware again after this long.</summary>
    public void Cut(int seconds)
    {
        TestBoard board = Rig.Board;
        board.NowMs += seconds * 1000L;
        Flash.PowerOn();
        Rig.Firmware = new Device.Firmware(new Board(board, board, Chip, board, this, board));
    }

    /// <summary>The reply's lines, with no wait after the last.</summary>
    public string[] Ask(string line)
    {
        Rig.Board.Type(line + "\r");
        List<string> lines = [];
        for (int step = 0; lines.Count == 0 || !(lines[^1] == "ok" || lines[^1].StartsWith("error: ", StringComparison.Ordinal)); step++)
        {
            Assert.IsLessThan(3000, step, line);
            Step(1);
            string[] heard = Rig.Board.Output.Split("\r\n");
            lines.AddRange(heard[..^1]);
            Rig.Board.Output = heard[^1];
        }

        return [.. lines.Skip(1)];
    }

    public void Do(string line) => Assert.AreEqual("ok", string.Join('|', Ask(line)), line);

    public void Step(int count)
    {
        for (int i = 0; i < count; i++)
        {
            Rig.Board.NowMs += 20;
            Rig.Firmware.Step();
        }
    }

    public void PressTheButton()
    {
        Step(10);
        Rig.Board.ButtonDown = true;
        Step(10);
        Rig.Board.ButtonDown = false;
        Step(10);
    }
}
