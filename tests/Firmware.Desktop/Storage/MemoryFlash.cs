using NFUnitTest.Rigs;
using StorageHeater.Device.Ports;

namespace StorageHeater.Firmware.Desktop.Tests.Storage;

/// <summary>A flash that takes whole files, and whose power can fail at any moment.</summary>
internal class MemoryFlash : IFlash
{
    public static readonly string[] Records = ["settings", "state", "history"];

    private long momentsLeft = long.MaxValue;

    /// <summary>No array is changed in place, so copies of a flash may share them.</summary>
    public Dictionary<string, byte[]> Files { get; private init; }

    public bool IsOff => momentsLeft < 0;

    public static MemoryFlash Holding(Dictionary<string, byte[]> files, bool streams) =>
        streams ? new StreamingFlash { Files = new(files) } : new MemoryFlash { Files = new(files) };

    public static MemoryFlash OfFixture(int format, bool streams) => Holding(
        FlashImageTests.Files.ToDictionary(name => name, name => File.ReadAllBytes(TestFolders.InCheckout($"tests/fixtures/flash-format-{format}/{name}"))), streams);

    /// <summary>Each byte takes a moment, and so does the start and the end of each file.</summary>
    public void CutAfter(int moments) => momentsLeft = moments;

    public void PowerOn() => momentsLeft = long.MaxValue;

    public FlashFile Newest(string record) =>
        new[] { FlashFile.Parse(Files[record + ".a"]), FlashFile.Parse(Files[record + ".b"]) }.Where(file => file != null).MaxBy(file => file.Sequence);

    public void Replace(string record, FlashFile file) => Files[record + ".a"] = Files[record + ".b"] = file.ToBytes();

    public Board Ports(TestBoard board) => new(board, board, board, board, this, board);

    /// <summary>Starts the firmware on this flash: in the rig that is given, or else on the stove of the fixtures.</summary>
    public Rig Boot(Rig rig = null)
    {
        rig ??= new Rig { Board = { Thermocouple = true, DirectElements = 8, UtcAtZeroS = 1_774_800_000 } };
        rig.Firmware = new Device.Firmware(Ports(rig.Board));
        return rig;
    }

    public virtual byte[] Read(string name) => IsOff ? throw new IOException("off") : Files.GetValueOrDefault(name);

    public virtual void Write(string name, byte[] content)
    {
        Truncate(name);
        Append(name, content);
        PassAMoment();
    }

    protected void Truncate(string name)
    {
        PassAMoment();
        Files[name] = [];
    }

    protected void Append(string name, ReadOnlySpan<byte> bytes)
    {
        Files[name] = [.. Files[name], .. bytes[..(int)Math.Clamp(momentsLeft, 0, bytes.Length)]];
        momentsLeft -= bytes.Length;
        ThrowIfOff();
    }

    protected void PassAMoment()
    {
        momentsLeft--;
        ThrowIfOff();
    }

    protected void ThrowIfOff()
    {
        if (IsOff)
        {
            throw new IOException("off");
        }
    }
}
