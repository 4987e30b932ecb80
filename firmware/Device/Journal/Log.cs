using StorageHeater.Core.Records;
using StorageHeater.Core.Text;
using StorageHeater.Core.Time;
using StorageHeater.Device.Settings;

namespace StorageHeater.Device.Journal;

/// <summary>The last few things that happened, in a fixed ring.</summary>
internal sealed class Log
{
    public const int Capacity = 48;

    // The columns of a row. The second holds the event in its lowest byte, then the second, then a fault's page.
    private const int MinuteAt = 0;
    private const int EventAt = 1;
    private const int ValueAt = 2;
    private const int RowSize = 3;
    private const int SecondShift = 8;
    private const int SecondMask = 63;
    private const int PageShift = 16;

    private const int CrashChars = 60;
    private const int NoRow = -1;

    private readonly int[] rows = new int[Capacity * RowSize];
    private readonly byte[] lastCrash = new byte[CrashChars];
    private int next;
    private int lastCrashRow = NoRow;

    /// <param name="utcS">0 if the time is unknown.</param>
    public void Add(long utcS, LogEvent what, int value, int page = 0)
    {
        // A fault that comes and goes must not push everything else out. Its third coming takes the place of its second.
        if (what == LogEvent.Fault && Is(1, LogEvent.FaultGone, value, page) && Is(2, what, value, page) && Is(4, what, value, page))
        {
            rows[(Back(1) * RowSize) + EventAt] = (int)LogEvent.None;
            next = Back(2);
        }

        if (lastCrashRow == next)
        {
            lastCrashRow = NoRow;
        }

        rows[(next * RowSize) + MinuteAt] = (int)(utcS / 60);
        rows[(next * RowSize) + EventAt] = (page << PageShift) | ((int)(utcS % 60) << SecondShift) | (int)what;
        rows[(next * RowSize) + ValueAt] = value;
        next = (next + 1) % Capacity;
    }

    /// <summary>Only the last crash keeps its cause.</summary>
    public void AddCrash(long utcS, string cause)
    {
        int row = next;
        Add(utcS, LogEvent.Crash, 0);
        lastCrashRow = row;
        System.Array.Copy(Format.Ascii(cause.PadRight(CrashChars)), lastCrash, CrashChars);
    }

    /// <summary>Oldest first. Empty for a place that holds nothing, and null after the last.</summary>
    public string? Line(int index)
    {
        if (index >= Capacity)
        {
            return null;
        }

        int row = (next + index) % Capacity;
        int packed = rows[(row * RowSize) + EventAt];
        string text = Describe(packed & 0xFF, rows[(row * RowSize) + ValueAt], (packed >> PageShift) & 0xFF);
        if (text.Length == 0)
        {
            return "";
        }

        int minute = rows[(row * RowSize) + MinuteAt];
        bool timed = minute is > 0 and < Calendar.LastDay * Calendar.MinutesPerDay;
        string time = timed ? Calendar.UtcText((minute * 60L) + ((packed >> SecondShift) & SecondMask)) : "unknown";
        string cause = row == lastCrashRow ? " " + Format.Printable(lastCrash, 0, CrashChars).Trim() : "";
        return time + "=" + text + cause;
    }

    public void Serialize(Archive archive)
    {
        next = archive.Whole(next, 0, Capacity - 1);
        lastCrashRow = archive.Whole(lastCrashRow);
        archive.Raw(lastCrash);
        archive.Wholes(rows);
    }

    /// <summary>Empty for what only a later release knows.</summary>
    private static string Describe(int what, int value, int page) => what > (int)LogEvent.HygieneMissed ? "" : (LogEvent)what switch
    {
        LogEvent.None => "",
        LogEvent.Boot => "boot",
        LogEvent.Crash => "crash",
        LogEvent.Fault => "fault " + FaultBits.Names(value, page),
        LogEvent.FaultGone => "cleared " + FaultBits.Names(value, page),
        LogEvent.Set => value is >= 0 and < Key.Count ? "set " + Declarations.Of(value).Name : "",
        LogEvent.SetSeveral => "set " + Format.Integer(value) + " settings",
        LogEvent.Charge => "charge " + Format.Scaled(value, 3) + " kWh",
        LogEvent.TimeSet => "time set",
        LogEvent.Sealed => "sealed",
        LogEvent.Unsealed => "unsealed",
        LogEvent.WrongPin => "wrong PIN",
        LogEvent.Restart => "planned restart",
        LogEvent.HygieneMissed => "hygiene cycle missed",
    };

    private int Back(int count) => (next + Capacity - count) % Capacity;

    private bool Is(int rowsBack, LogEvent what, int value, int page)
    {
        int at = Back(rowsBack) * RowSize;
        return (rows[at + EventAt] & 0xFF) == (int)what && rows[at + EventAt] >> PageShift == page && rows[at + ValueAt] == value;
    }
}
