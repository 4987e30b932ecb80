using StorageHeater.Control;
using StorageHeater.Control.Configuration;
using StorageHeater.Control.Sensing;
using StorageHeater.Control.Text;
using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Probes;

/// <summary>
/// Reads the probes without ever waiting: one in each pass, and after the last a conversion for all of them, which is over
/// before the next pass. When none has answered for a while, their power is cycled.
/// </summary>
internal sealed class ProbeDriver
{
    private const byte MatchRom = 0x55;
    private const byte SkipRom = 0xCC;
    private const byte Convert = 0x44;
    private const byte ReadScratchpad = 0xBE;

    private const int SilentMs = 15_000;
    private const int PowerOffMs = 1900;

    public readonly PortOpener Port;

    private readonly IOneWireBus bus;
    private readonly IPins pins;
    private readonly Reading[] readings;
    private readonly ProbeFrame frame = new();
    private readonly byte[]?[] roms = new byte[Role.Count][];
    private double[] offsetsK = null!;
    private int lastRole = -1;
    private int nextRole;
    private bool powered;
    private bool converted;
    private long cycledMs = -PowerOffMs;
    private long answeredMs;

    public ProbeDriver(IOneWireBus bus, PortOpener port, IPins pins, Reading[] readings)
    {
        Port = port;
        this.bus = bus;
        this.pins = pins;
        this.readings = readings;
    }

    public bool BusIsDead { get; private set; }

    public void Configure(Config config, long nowMs)
    {
        lastRole = -1;
        nextRole = 0;
        offsetsK = config.ProbeOffsetsK;
        for (int role = 0; role < Role.Count; role++)
        {
            byte[]? rom = config.Probes[role];
            if (!IsSame(rom, roms[role]))
            {
                readings[role].Bind(rom != null, role, rom != null && rom[0] == ProbeFrame.Max31850, nowMs);
                answeredMs = nowMs;
            }

            roms[role] = rom;
            lastRole = rom != null ? role : lastRole;
        }
    }

    public void Poll(long nowMs)
    {
        Port.Poll(nowMs);
        if (!powered || !Port.IsOpen)
        {
            powered = nowMs - cycledMs >= PowerOffMs;
            converted = false;
        }
        else if (!converted || lastRole < 0)
        {
            StartConversions();
        }
        else
        {
            ReadNext(nowMs);
        }

        bool silent = lastRole >= 0 && nowMs - answeredMs > SilentMs;
        BusIsDead = lastRole >= 0 && nowMs - answeredMs > Reading.MaxAgeMs;
        if (silent && nowMs - cycledMs > SilentMs)
        {
            powered = false;
            cycledMs = nowMs;
        }

        pins.Write(OutputPin.ProbePower, powered);
        for (int role = 0; role <= lastRole; role++)
        {
            readings[role].Age(nowMs);
        }
    }

    /// <summary>The next probe of a search, as ROMID=reading role; null after the last.</summary>
    public string? Describe(bool first, ref int rolesSeen)
    {
        byte[] rom = new byte[8];
        if (!Port.IsOpen || !(first ? bus.FindFirst(rom) : bus.FindNext(rom)) || ProbeFrame.Crc(rom) != 0 || rom[0] == 0)
        {
            return null;
        }

        int role = Role.Count - 1;
        while (role >= 0 && !IsSame(rom, roms[role]))
        {
            role--;
        }

        rolesSeen |= role < 0 ? 0 : 1 << role;
        ProbeStatus status = Read(rom);
        string reading = rom[0] is not (ProbeFrame.Ds18b20 or ProbeFrame.Max31850) ? "unsupported"
            : status == ProbeStatus.Good ? Format.Rounded(frame.C + (role < 0 ? 0 : offsetsK[role]), 4)
            : ProbeStatusText.Of(status);
        return Format.Hex(rom) + "=" + reading + " " + (role < 0 ? "none" : Role.Name(role));
    }

    private static bool IsSame(byte[]? one, byte[]? other) =>
        one == null || other == null ? one == other : Format.Hex(one) == Format.Hex(other);

    private void StartConversions()
    {
        bus.Reset();
        bus.WriteByte(SkipRom);
        bus.WriteByte(Convert);
        converted = true;
        nextRole = 0;
    }

    private void ReadNext(long nowMs)
    {
        int role = nextRole;
        while (roms[role] == null)
        {
            role++;
        }

        Reading reading = readings[role];
        ProbeStatus status = Read(roms[role]!);
        double valueC = frame.C + offsetsK[role];

        // Some clones send a true 85 °C just like their power-on value. Then the reading before was next to it.
        if (status == ProbeStatus.Good || (status == ProbeStatus.PowerOn && frame.C == ProbeFrame.PowerOnC && reading.Known && Numbers.Abs(valueC - reading.C) < 0.2))
        {
            reading.Offer(valueC, nowMs);
        }
        else
        {
            reading.Status = status;
        }

        answeredMs = status is ProbeStatus.Missing or ProbeStatus.AllZeros or ProbeStatus.BadCrc ? answeredMs : nowMs;
        nextRole = role + 1;
        if (role == lastRole)
        {
            StartConversions();
        }
    }

    private ProbeStatus Read(byte[] rom)
    {
        if (!bus.Reset())
        {
            return ProbeStatus.Missing;
        }

        bus.WriteByte(MatchRom);
        foreach (byte value in rom)
        {
            bus.WriteByte(value);
        }

        bus.WriteByte(ReadScratchpad);
        byte[] bytes = frame.Bytes;
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = bus.ReadByte();
        }

        return frame.Decode(rom[0]);
    }
}
