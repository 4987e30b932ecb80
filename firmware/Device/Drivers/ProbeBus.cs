using StorageHeater.Core.Model;
using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Drivers;

/// <summary>The 1-Wire commands that the probes understand.</summary>
internal sealed class ProbeBus
{
    public const int RomBytes = 8;

    private const byte MatchRom = 0x55;
    private const byte SkipRom = 0xCC;
    private const byte Convert = 0x44;
    private const byte ReadScratchpad = 0xBE;

    public readonly PortOpener Port;

    /// <summary>What the last <see cref="Read"/> brought.</summary>
    public readonly ProbeFrame Frame = new();

    private readonly IOneWireBus bus;

    public ProbeBus(IOneWireBus bus)
    {
        this.bus = bus;
        Port = new PortOpener(bus);
    }

    public static bool IsSameRom(byte[]? one, byte[]? other)
    {
        if (one == null || other == null)
        {
            return one == other;
        }

        for (int i = 0; i < RomBytes; i++)
        {
            if (one[i] != other[i])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Has every probe take its temperature.</summary>
    public void StartConversions()
    {
        bus.Reset();
        bus.WriteByte(SkipRom);
        bus.WriteByte(Convert);
    }

    public ProbeStatus Read(byte[] rom)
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
        byte[] bytes = Frame.Bytes;
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = bus.ReadByte();
        }

        return Frame.Decode(rom[0]);
    }

    /// <summary>The next ROM id of a search; null after the last. A shorted bus finds ids of zeros without end.</summary>
    public byte[]? Find(bool first)
    {
        byte[] rom = new byte[RomBytes];
        bool found = Port.IsOpen && (first ? bus.FindFirst(rom) : bus.FindNext(rom));
        return found && ProbeFrame.Crc(rom) == 0 && rom[0] != 0 ? rom : null;
    }
}
