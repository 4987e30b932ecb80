using System;
using StorageHeater.Core.Records;
using StorageHeater.Core.Time;

namespace StorageHeater.Device.Journal;

/// <summary>
/// A row of the log, as bytes, alike in memory and in flash: a byte each for the event, its subject, the row's length in words,
/// and the rows that were folded into it; a word each for the time and a value; then a tail, for the events that need more.
/// </summary>
internal static class LogRow
{
    public const int SubjectAt = 1;
    public const int WordsAt = 2;
    public const int FoldedAt = 3;
    public const int TimeAt = 4;
    public const int ValueAt = 8;
    public const int TailAt = 12;
    public const int WordBytes = 4;
    public const int MostFolded = 255;

    /// <summary>Set in the event's byte of a row that no later one may take the place of.</summary>
    public const int Pinned = 0x80;

    public static int EventOf(byte[] rows, int at) => rows[at] & (Pinned - 1);

    public static int ValueOf(byte[] rows, int at) => BitConverter.ToInt32(rows, at + ValueAt);

    /// <summary>0 if the time was unknown.</summary>
    public static long TimeOf(byte[] rows, int at) => TimeOfWord(BitConverter.ToInt32(rows, at + TimeAt));

    /// <summary>Counted up from the lowest number, a word lasts until 2106.</summary>
    public static int WordOfTime(long utcS) => (int)(utcS + int.MinValue);

    public static long TimeOfWord(int word)
    {
        long utcS = (long)word - int.MinValue;
        return utcS < (long)Calendar.LastDay * Calendar.SecondsPerDay ? utcS : 0;
    }

    public static int BytesWith(int tailBytes) => TailAt + ((tailBytes + WordBytes - 1) / WordBytes * WordBytes);

    /// <summary>Where the last whole row ends. Flash may hold anything.</summary>
    public static int EndOfWhole(byte[] rows, int at, int end)
    {
        while (at + TailAt <= end)
        {
            int bytes = rows[at + WordsAt] * WordBytes;
            if (bytes < TailAt || at + bytes > end)
            {
                break;
            }

            at += bytes;
        }

        return at;
    }

    public static byte[] TailOf(int number)
    {
        var tail = new Archive(WordBytes);
        tail.Whole(number);
        return tail.Bytes;
    }

    /// <summary>Returns where the row ends.</summary>
    public static int Write(byte[] rows, int at, long utcS, int what, int subject, int value, byte[]? tail)
    {
        int bytes = BytesWith(tail == null ? 0 : tail.Length);
        Array.Clear(rows, at, bytes);
        rows[at] = (byte)what;
        rows[at + SubjectAt] = (byte)subject;
        rows[at + WordsAt] = (byte)(bytes / WordBytes);
        Array.Copy(BitConverter.GetBytes(WordOfTime(utcS)), 0, rows, at + TimeAt, WordBytes);
        Array.Copy(BitConverter.GetBytes(value), 0, rows, at + ValueAt, WordBytes);
        if (tail != null && tail.Length > 0)
        {
            Array.Copy(tail, 0, rows, at + TailAt, tail.Length);
        }

        return at + bytes;
    }
}
