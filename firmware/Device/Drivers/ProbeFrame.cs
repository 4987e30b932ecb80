using StorageHeater.Core.Model;

namespace StorageHeater.Device.Drivers;

/// <summary>The nine bytes of a DS18B20's or a MAX31850K's scratchpad, all of them checked.</summary>
internal sealed class ProbeFrame
{
    public const int Length = 9;
    public const byte Ds18b20 = 0x28;
    public const byte Max31850 = 0x3B;

    public const double PowerOnC = 85;

    private const int PowerOnSixteenths = 0x0550;

    private static readonly byte[] CrcTable = MakeCrcTable();

    public readonly byte[] Bytes = new byte[Length];

    /// <summary>Set by <see cref="Decode"/> for a good frame, and for a power-on value.</summary>
    public double C;

    /// <summary>Dallas's CRC-8, four bits at a time. Over bytes that end in their own CRC it is 0.</summary>
    public static int Crc(byte[] bytes)
    {
        byte[] table = CrcTable;
        int crc = 0;
        foreach (byte value in bytes)
        {
            crc ^= value;
            crc = table[crc & 15] ^ (crc >> 4);
            crc = table[crc & 15] ^ (crc >> 4);
        }

        return crc;
    }

    public ProbeStatus Decode(int family)
    {
        byte[] bytes = Bytes;

        // A line held low passes the CRC, and would read as 0 °C. Byte 4 of a real frame is never 0.
        if ((bytes[4] | bytes[0] | bytes[1] | bytes[5] | bytes[7] | bytes[8]) == 0)
        {
            return ProbeStatus.AllZeros;
        }

        if (Crc(bytes) != 0)
        {
            return (bytes[0] & bytes[1] & bytes[4] & bytes[8]) == 0xFF ? ProbeStatus.Missing : ProbeStatus.BadCrc;
        }

        int unsigned = bytes[0] | (bytes[1] << 8);
        int sixteenths = unsigned >= 0x8000 ? unsigned - 0x10000 : unsigned;
        return family == Max31850 ? DecodeThermocouple(sixteenths) : DecodeDs18b20(sixteenths);
    }

    private static byte[] MakeCrcTable()
    {
        byte[] table = new byte[16];
        for (int i = 0; i < table.Length; i++)
        {
            int crc = i;
            for (int bit = 0; bit < 4; bit++)
            {
                crc = (crc & 1) != 0 ? (crc >> 1) ^ 0x8C : crc >> 1;
            }

            table[i] = (byte)crc;
        }

        return table;
    }

    private ProbeStatus DecodeDs18b20(int sixteenths)
    {
        // Bits 5 and 6 of the configuration give the resolution, and the rest are fixed. Below 12 bits, the value's lowest bits are undefined.
        int configuration = Bytes[4];
        int undefinedBits = 3 - ((configuration >> 5) & 3);
        C = (sixteenths & ~((1 << undefinedBits) - 1)) / 16.0;
        if ((configuration & 0x9F) != 0x1F)
        {
            return ProbeStatus.Malformed;
        }

        // A true 85 °C has 0x10 in byte 6.
        if (sixteenths == PowerOnSixteenths && Bytes[6] == 0x0C)
        {
            return ProbeStatus.PowerOn;
        }

        return sixteenths is < -55 * 16 or > 125 * 16 ? ProbeStatus.OutOfRange : ProbeStatus.Good;
    }

    private ProbeStatus DecodeThermocouple(int sixteenths)
    {
        // The value's lowest bit says that there is a fault, and the lowest three of byte 2 say which.
        const int Open = 1;
        const int Shorted = 2 | 4;
        C = (sixteenths & ~3) / 16.0;
        if ((Bytes[4] & 0xF0) != 0xF0)
        {
            return ProbeStatus.Malformed;
        }

        if ((Bytes[2] & Shorted) != 0)
        {
            return ProbeStatus.ShortCircuit;
        }

        if ((Bytes[2] & Open) != 0 || (sixteenths & 1) != 0)
        {
            return ProbeStatus.OpenCircuit;
        }

        return (sixteenths | Bytes[2] | Bytes[3]) == 0 ? ProbeStatus.PowerOn : ProbeStatus.Good;
    }
}
