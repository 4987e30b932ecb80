namespace StorageHeater.Core.Records;

/// <summary>The CRC-32 of zip and Ethernet, without its final inversion. It uses signed numbers, which the interpreter gets right.</summary>
internal static class Crc32
{
    public const int Start = -1;

    private const int Polynomial = -306674912;

    private static readonly int[] Table = MakeTable();

    public static int Add(int crc, byte[] bytes, int from, int to)
    {
        int[] table = Table;
        for (int i = from; i < to; i++)
        {
            crc = table[(crc ^ bytes[i]) & 0xFF] ^ ((crc >> 8) & 0x00FF_FFFF);
        }

        return crc;
    }

    private static int[] MakeTable()
    {
        int[] table = new int[256];
        for (int i = 0; i < table.Length; i++)
        {
            int crc = i;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = ((crc >> 1) & int.MaxValue) ^ ((crc & 1) != 0 ? Polynomial : 0);
            }

            table[i] = crc;
        }

        return table;
    }
}
