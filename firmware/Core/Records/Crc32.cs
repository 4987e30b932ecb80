namespace StorageHeater.Core.Records;

/// <summary>
/// The CRC-32 of zip and Ethernet, without its final inversion. It uses signed numbers, which the interpreter gets right, and
/// goes four bits at a time, because a table for whole bytes would take a kilobyte of the heap.
/// </summary>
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
            crc ^= bytes[i];
            crc = table[crc & 15] ^ ((crc >> 4) & 0x0FFF_FFFF);
            crc = table[crc & 15] ^ ((crc >> 4) & 0x0FFF_FFFF);
        }

        return crc;
    }

    private static int[] MakeTable()
    {
        int[] table = new int[16];
        for (int i = 0; i < table.Length; i++)
        {
            int crc = i;
            for (int bit = 0; bit < 4; bit++)
            {
                int shifted = (crc >> 1) & int.MaxValue;
                crc = (crc & 1) != 0 ? shifted ^ Polynomial : shifted;
            }

            table[i] = crc;
        }

        return table;
    }
}
