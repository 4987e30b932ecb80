using StorageHeater.Core.Text;

namespace StorageHeater.Core.Time;

/// <summary>
/// A list of windows is one flat table, because objects are dear on the device. Flash holds these rows too, so their columns
/// never move. This also writes a row in the one form in which the board prints it.
/// </summary>
internal static class WindowRows
{
    /// <summary>Minutes after midnight.</summary>
    public const int StartAt = 0;
    public const int LengthAt = 1;

    /// <summary>One bit for each day, from Monday.</summary>
    public const int WeekdaysAt = 2;

    /// <summary>Packed dates with no year.</summary>
    public const int SeasonFromAt = 3;
    public const int SeasonToAt = 4;

    /// <summary>A programme's temperature; 0 in plain hours.</summary>
    public const int TenthsAt = 5;
    public const int Size = 6;

    public const int MaxWindows = 24;
    public const int EveryDay = 127;
    public const int FirstOfYear = (1 << 5) | 1;
    public const int LastOfYear = (12 << 5) | 31;
    public const int MinTenths = 50;
    public const int MaxTenths = 300;

    /// <summary>Whether the reader could have made this row.</summary>
    public static bool IsValid(short[] rows, int row, bool withTemperature)
    {
        int tenths = rows[row + TenthsAt];
        return rows[row + StartAt] is >= 0 and < Calendar.MinutesPerDay
            && rows[row + LengthAt] is >= 1 and <= Calendar.MinutesPerDay
            && rows[row + WeekdaysAt] is >= 1 and <= EveryDay
            && Calendar.IsDayOfYear(rows[row + SeasonFromAt])
            && Calendar.IsDayOfYear(rows[row + SeasonToAt])
            && (withTemperature ? tenths is >= MinTenths and <= MaxTenths : tenths == 0);
    }

    /// <summary>As nov01-mar31 mon-fri 06:30-08:30=20.</summary>
    public static string Text(short[] rows, int row)
    {
        int from = rows[row + SeasonFromAt];
        int to = rows[row + SeasonToAt];
        int start = rows[row + StartAt];
        int end = start + rows[row + LengthAt];
        int tenths = rows[row + TenthsAt];
        string season = from == FirstOfYear && to == LastOfYear ? "" : Calendar.DateText(from) + "-" + Calendar.DateText(to) + " ";
        string hours = Format.TimeOfDay(start) + "-" + Format.TimeOfDay(end > Calendar.MinutesPerDay ? end - Calendar.MinutesPerDay : end);
        string value = tenths == 0 ? "" : "=" + Format.Scaled(tenths, 1);
        return season + WeekdaysText(rows[row + WeekdaysAt]) + hours + value;
    }

    /// <summary>All of them as one string, which only a PC has the memory for.</summary>
    public static string Text(short[] rows)
    {
        string text = "";
        for (int row = 0; row < rows.Length; row += Size)
        {
            text = Format.Join(text, "; ", Text(rows, row));
        }

        return rows.Length == 0 ? "none" : text;
    }

    private static string WeekdaysText(int weekdays)
    {
        if (weekdays == EveryDay)
        {
            return "";
        }

        string text = "";
        for (int day = 0; day < 7; day++)
        {
            if ((weekdays & (1 << day)) == 0)
            {
                continue;
            }

            int first = day;
            while ((weekdays & (2 << day)) != 0)
            {
                day++;
            }

            text = Format.Join(text, ",", Calendar.WeekdayName(first));
            if (day > first)
            {
                text += (day == first + 1 ? "," : "-") + Calendar.WeekdayName(day);
            }
        }

        return text + " ";
    }
}
