using StorageHeater.Core.Text;

namespace StorageHeater.Core.Time;

/// <summary>A time zone from its POSIX TZ rule, as CET-1CEST,M3.5.0,M10.5.0/3.</summary>
internal sealed class ZoneRule
{
    private const string Accepted = "use a POSIX rule like CET-1CEST,M3.5.0,M10.5.0/3 or GMT0BST,M3.5.0/1,M10.5.0 or UTC0";
    private const int HourS = 3600;

    // A change is a month (0 for a day of the year), a week, a day and a time.
    private const int MonthAt = 0;
    private const int WeekAt = 1;
    private const int DayAt = 2;
    private const int TimeAt = 3;

    private readonly int daylightOffsetS;
    private readonly int[]? toDaylight;
    private readonly int[]? toStandard;

    // The offset found last, and the time over which it holds.
    private long knownFromS = long.MaxValue;
    private long knownUntilS;
    private int knownOffsetS;

    public ZoneRule(TypedText text)
    {
        var scanner = new Scanner(text, Accepted);
        SkipName(scanner);
        if (scanner.Peek() == '/')
        {
            throw scanner.Refuse("the board has no list of cities");
        }

        int firstOffsetS = -ReadTime(scanner, 14);
        daylightOffsetS = firstOffsetS;
        if (!scanner.AtEnd)
        {
            SkipName(scanner);
            daylightOffsetS = scanner.AtEnd || scanner.Peek() == ',' ? firstOffsetS + HourS : -ReadTime(scanner, 15);
            if (scanner.AtEnd)
            {
                throw scanner.Refuse("the rule does not say when summer time starts and ends");
            }

            toDaylight = ReadChange(scanner);
            toStandard = ReadChange(scanner);
        }

        scanner.ExpectEnd();
        FirstOffsetS = firstOffsetS;
    }

    /// <summary>The offset in winter. Ireland's rule names its summer time first, so this is simply the smaller one.</summary>
    public int StandardOffsetS => FirstOffsetS < daylightOffsetS ? FirstOffsetS : daylightOffsetS;

    private int FirstOffsetS { get; }

    /// <summary>Seconds to add to UTC for the clock on the wall.</summary>
    public int OffsetS(long utcS)
    {
        if (toDaylight == null || toStandard == null)
        {
            return daylightOffsetS;
        }

        if (utcS < knownFromS || utcS >= knownUntilS)
        {
            knownFromS = long.MinValue;
            knownUntilS = long.MaxValue;
            int year = Calendar.Year(Calendar.DateOf((int)(utcS / Calendar.SecondsPerDay)));
            for (int near = year - 1; near <= year + 1; near++)
            {
                Consider(utcS, WallTimeS(toStandard, near) - daylightOffsetS, FirstOffsetS);
                Consider(utcS, WallTimeS(toDaylight, near) - FirstOffsetS, daylightOffsetS);
            }
        }

        return knownOffsetS;
    }

    private static void SkipName(Scanner scanner)
    {
        if (scanner.Take('<'))
        {
            while (!scanner.Take('>'))
            {
                if (!scanner.Take('+') && !scanner.Take('-') && scanner.Letters().Length == 0)
                {
                    scanner.Digits();
                }
            }
        }
        else if (scanner.Letters().Length < 3)
        {
            throw scanner.Refuse("a zone's name has at least three letters");
        }
    }

    private static int ReadTime(Scanner scanner, int maxHours)
    {
        bool negative = scanner.TakeMinus();
        int seconds = scanner.Digits(0, maxHours, "hour") * HourS;
        for (int unitS = 60; unitS > 0 && scanner.Take(':'); unitS /= 60)
        {
            seconds += scanner.Digits(0, 59, "minute") * unitS;
        }

        return negative ? -seconds : seconds;
    }

    private static int[] ReadChange(Scanner scanner)
    {
        int[] change = new int[TimeAt + 1];
        scanner.Expect(',');
        if (scanner.Take('m'))
        {
            change[MonthAt] = scanner.Digits(1, 12, "month");
            scanner.Expect('.');
            change[WeekAt] = scanner.Digits(1, 5, "week");
            scanner.Expect('.');
            change[DayAt] = scanner.Digits(0, 6, "weekday");
        }
        else if (scanner.Take('j'))
        {
            // Counted from 1, and 29 February is never counted.
            change[WeekAt] = 1;
            change[DayAt] = scanner.Digits(1, 365, "day") - 1;
        }
        else
        {
            change[DayAt] = scanner.Digits(0, 365, "day");
        }

        change[TimeAt] = scanner.Take('/') ? ReadTime(scanner, 167) : 2 * HourS;
        return change;
    }

    private static long WallTimeS(int[] change, int year)
    {
        int month = change[MonthAt];
        int day = Calendar.DayOf(year, month == 0 ? 1 : month, 1);
        if (month == 0)
        {
            const int DaysBeforeMarch = 59;
            bool skipsLeapDay = change[WeekAt] == 1 && change[DayAt] >= DaysBeforeMarch && Calendar.IsLeap(year);
            day += skipsLeapDay ? change[DayAt] + 1 : change[DayAt];
        }
        else
        {
            // POSIX counts weekdays from Sunday, and week 5 is the last one.
            int intoMonth = ((change[DayAt] + 13 - Calendar.Weekday(day)) % 7) + (7 * (change[WeekAt] - 1));
            day += intoMonth < Calendar.DaysIn(year, month) ? intoMonth : intoMonth - 7;
        }

        return ((long)day * Calendar.SecondsPerDay) + change[TimeAt];
    }

    private void Consider(long utcS, long changeS, int offsetAfterS)
    {
        if (changeS <= utcS && changeS >= knownFromS)
        {
            knownFromS = changeS;
            knownOffsetS = offsetAfterS;
        }
        else if (changeS > utcS && changeS < knownUntilS)
        {
            knownUntilS = changeS;
        }
    }
}
