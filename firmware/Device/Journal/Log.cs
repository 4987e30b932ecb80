using System;
using StorageHeater.Core;
using StorageHeater.Core.Records;
using StorageHeater.Core.Text;
using StorageHeater.Core.Time;

namespace StorageHeater.Device.Journal;

/// <summary>
/// The log's open page: its newest rows, which are saved with the history. A full page is closed into a file of its own.
/// A day keeps only a few rows that are alike. After those, each new one takes the place of the last and counts it, so that a
/// flood leaves its beginning, its end and its size, and pushes nothing out.
/// </summary>
internal sealed class Log
{
    public const int PageBytes = 1280;

    /// <summary>Each takes a block of 4 KB, so together they take half of the file system.</summary>
    public const int PageFiles = 32;

    /// <summary>The most that <see cref="Serialize"/> writes.</summary>
    public const int SavedBytes = 4 + PageBytes;

    // Kept free for the rows that come while a page is being closed.
    private const int SpareBytes = 128;

    // A fault, a warning or a power cut that lasts this long can leave a home cold, so it is never folded away.
    private const int LongS = 2 * Units.HourS;

    private const int CrashChars = 60;
    private const int NoRow = -1;

    public readonly byte[] Rows = new byte[PageBytes];

    public int UsedBytes;

    /// <summary>How many there have ever been, which is also the open page's number.</summary>
    public int ClosedPages;

    /// <summary>These are on their way to a file, and must stay as they are.</summary>
    public int ClosingBytes;

    /// <summary>The bytes of an <see cref="Journal.OldRing"/>, until its turn comes to be dropped.</summary>
    public byte[]? OldRing;

    public bool IsFull => UsedBytes > PageBytes - (2 * SpareBytes);

    public bool HasRoomFor(int rowBytes) => UsedBytes + rowBytes <= PageBytes - SpareBytes;

    /// <param name="utcS">0 if the time is unknown.</param>
    public void Add(long utcS, LogEvent what, int value = 0, int subject = 0, byte[]? tail = null)
    {
        bool isLong = what switch
        {
            LogEvent.FaultGone => PinIfLong(utcS, LogEvent.Fault, value, subject),
            LogEvent.WarningGone => PinIfLong(utcS, LogEvent.Warning, value, subject),
            _ => (what is LogEvent.PowerCut or LogEvent.PowerCutAtMost) && value >= LongS / 60,
        };
        int folded = isLong ? 0 : Fold(utcS, what, value, subject);

        // A page overflows only while the flash takes no data. Then the newest rows matter most.
        int rowBytes = LogRow.BytesWith(tail == null ? 0 : tail.Length);
        while (UsedBytes + rowBytes > PageBytes && UsedBytes > ClosingBytes)
        {
            Remove(ClosingBytes, Rows[ClosingBytes + LogRow.WordsAt] * LogRow.WordBytes);
        }

        if (UsedBytes + rowBytes <= PageBytes)
        {
            int at = UsedBytes;
            UsedBytes = LogRow.Write(Rows, at, utcS, isLong ? (int)what | LogRow.Pinned : (int)what, subject, value, tail);
            Rows[at + LogRow.FoldedAt] = (byte)folded;
        }
    }

    public void AddCrash(long utcS, string cause) =>
        Add(utcS, LogEvent.Crash, tail: Format.Ascii(cause.PadRight(CrashChars).Substring(0, CrashChars)));

    /// <summary>Where the open page's last row is. The page must not be empty.</summary>
    public int LastRow()
    {
        int last = 0;
        for (int at = 0; at < UsedBytes; at += Rows[at + LogRow.WordsAt] * LogRow.WordBytes)
        {
            last = at;
        }

        return last;
    }

    public void BeginClosing() => ClosingBytes = UsedBytes;

    public void EndClosing(bool isInFlash)
    {
        if (isInFlash)
        {
            Remove(0, ClosingBytes);
            ClosedPages++;
        }

        if (ClosedPages >= PageFiles)
        {
            OldRing = null;
        }

        ClosingBytes = 0;
    }

    /// <summary>The rows take the rest of the entry.</summary>
    public void Serialize(Archive archive)
    {
        ClosedPages = archive.Whole(ClosedPages, 0);
        int count = archive.IsReading ? Numbers.Min(archive.BytesLeft, PageBytes) : UsedBytes;
        if (count == 0)
        {
            return;
        }

        int at = archive.Take(count);
        if (archive.IsReading)
        {
            Array.Copy(archive.Bytes, at, Rows, 0, count);
            UsedBytes = LogRow.EndOfWhole(Rows, 0, count);
        }
        else
        {
            Array.Copy(Rows, 0, archive.Bytes, at, count);
        }
    }

    public void SerializeOldRing(Archive archive)
    {
        OldRing ??= new byte[Journal.OldRing.Bytes];
        archive.Raw(OldRing);
    }

    /// <summary>More than an ordinary day has of the things that people do, and enough to show a pattern of the rest.</summary>
    private static int MostAlikeInADay(LogEvent what) => what switch
    {
        LogEvent.Charge => 12,
        LogEvent.Boost or LogEvent.ButtonBoost => 8,
        LogEvent.SetWhole or LogEvent.SetList or LogEvent.SetSeveral or LogEvent.TimeMoved => 4,
        _ => 3,
    };

    /// <summary>Removes the last row that is like this one, if the day has enough of them. Returns how many rows are gone with it.</summary>
    private int Fold(long utcS, LogEvent what, int value, int subject)
    {
        byte[] rows = Rows;
        long day = utcS / Calendar.SecondsPerDay;
        bool valueIsAName = what is LogEvent.Fault or LogEvent.FaultGone or LogEvent.Set;
        int alike = 0;
        int last = NoRow;
        for (int at = ClosingBytes; at < UsedBytes; at += rows[at + LogRow.WordsAt] * LogRow.WordBytes)
        {
            if (rows[at] != (int)what || rows[at + LogRow.SubjectAt] != subject || (valueIsAName && LogRow.ValueOf(rows, at) != value))
            {
                continue;
            }

            // A clock that is set again and again may never show the same day twice.
            if (what == LogEvent.TimeMoved || LogRow.TimeOf(rows, at) / Calendar.SecondsPerDay == day)
            {
                alike++;
                last = at;
            }
        }

        if (alike < MostAlikeInADay(what))
        {
            return 0;
        }

        int folded = Numbers.Min(rows[last + LogRow.FoldedAt] + 1, LogRow.MostFolded);
        Remove(last, rows[last + LogRow.WordsAt] * LogRow.WordBytes);
        return folded;
    }

    /// <summary>Something has gone. Pins the row of its coming if that was long ago, and returns whether it was.</summary>
    private bool PinIfLong(long utcS, LogEvent coming, int value, int subject)
    {
        byte[] rows = Rows;
        int last = NoRow;
        for (int at = ClosingBytes; at < UsedBytes; at += rows[at + LogRow.WordsAt] * LogRow.WordBytes)
        {
            if (rows[at] == (int)coming && rows[at + LogRow.SubjectAt] == subject && LogRow.ValueOf(rows, at) == value)
            {
                last = at;
            }
        }

        long cameAtS = last == NoRow ? 0 : LogRow.TimeOf(rows, last);
        if (cameAtS == 0 || utcS - cameAtS < LongS)
        {
            return false;
        }

        rows[last] = (byte)((int)coming | LogRow.Pinned);
        return true;
    }

    private void Remove(int at, int bytes)
    {
        UsedBytes -= bytes;
        if (UsedBytes > at)
        {
            Array.Copy(Rows, at + bytes, Rows, at, UsedBytes - at);
        }
    }
}
