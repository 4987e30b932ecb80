using System;
using StorageHeater.Core;

namespace StorageHeater.Device.Journal;

/// <summary>
/// The log as earlier releases kept it: the next row to write, the row of the last crash, that crash's cause, and a ring of
/// rows. A row is a minute; the event in a lowest byte, then the second, then a fault's page; and a value.
/// </summary>
internal static class OldRing
{
    public const int Bytes = RowsAt + (RowCount * RowBytes);

    private const int CrashRowAt = 4;
    private const int CauseAt = 8;
    private const int CauseBytes = 60;
    private const int RowsAt = CauseAt + CauseBytes;
    private const int RowCount = 48;
    private const int RowBytes = 12;
    private const int EventAt = 4;
    private const int SecondAt = 5;
    private const int PageAt = 6;
    private const int ValueAt = 8;

    /// <summary>Writes some of it as <see cref="LogRow"/>s, counting from the oldest. Returns where they end.</summary>
    public static int CopyRows(byte[] ring, int part, int parts, byte[] rows)
    {
        int next = Numbers.Max(0, BitConverter.ToInt32(ring, 0)) % RowCount;
        int end = 0;
        for (int i = part * RowCount / parts; i < (part + 1) * RowCount / parts; i++)
        {
            int row = (next + i) % RowCount;
            int at = RowsAt + (row * RowBytes);
            if (ring[at + EventAt] is (byte)LogEvent.None or > (byte)LogEvent.HygieneMissed)
            {
                continue;
            }

            byte[]? cause = null;
            if (row == BitConverter.ToInt32(ring, CrashRowAt))
            {
                cause = new byte[CauseBytes];
                Array.Copy(ring, CauseAt, cause, 0, CauseBytes);
            }

            int minute = BitConverter.ToInt32(ring, at);
            long utcS = minute > 0 ? (minute * 60L) + ring[at + SecondAt] : 0;
            end = LogRow.Write(rows, end, utcS, ring[at + EventAt], ring[at + PageAt], BitConverter.ToInt32(ring, at + ValueAt), cause);
        }

        return end;
    }
}
