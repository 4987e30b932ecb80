using NodaTime;

namespace StorageHeater.Data;

/// <summary>
/// Outdoor temperature and sun on an even grid. A temperature holds at its grid point and is interpolated between;
/// the sun is the mean over the step that ends there, as in EPW and Open-Meteo files.
/// </summary>
internal sealed class WeatherSeries
{
    /// <summary>A typical year is kept with a 29 February, so that it fits leap years too.</summary>
    public const int TypicalYearHours = 366 * 24;

    private const int SecondsPerHour = NodaConstants.SecondsPerHour;
    private const int SecondsPerDay = NodaConstants.SecondsPerDay;
    private const int LastDayOfCommonFebruary = 59;

    // A file of whole days in one zone still serves whole days in a neighbouring one.
    private static readonly Duration CoverSlack = Duration.FromHours(3);

    private readonly long startS;
    private readonly int stepS;
    private readonly double[] outdoorC;
    private readonly double[] sunWPerM2;

    public WeatherSeries(string name, Instant? start, Duration step, double[] outdoorC, double[] sunWPerM2)
    {
        Name = name;
        startS = start?.ToUnixTimeSeconds() ?? 0;
        stepS = (int)step.TotalSeconds;
        this.outdoorC = outdoorC;
        this.sunWPerM2 = sunWPerM2;
        HasSun = sunWPerM2.Any(sun => sun > 0);
        Span = start is { } first ? new Interval(first, first + (step * outdoorC.Length)) : null;
    }

    public string Name { get; }

    /// <summary>Local standard time at the site.</summary>
    public Offset StandardOffset { get; init; }

    public bool IsSouthern { get; init; }

    public bool HasSun { get; }

    /// <summary>The dates of measured weather. Null for a typical year, which fits any dates.</summary>
    public Interval? Span { get; }

    /// <summary>Stretches without readings that were too long to fill.</summary>
    public IReadOnlyList<Interval> Gaps { get; init; } = [];

    public static WeatherSeries Steady(double outdoorC) =>
        new("steady", null, Duration.FromHours(1), [.. Enumerable.Repeat(outdoorC, TypicalYearHours)], new double[TypicalYearHours]);

    public static WeatherSeries Hourly(string name, Instant start, double[] outdoorC, double[] sunWPerM2) =>
        new(name, start, Duration.FromHours(1), outdoorC, sunWPerM2);

    public double OutdoorC(Instant time)
    {
        (long before, long intoS) = Math.DivRem(SecondsIn(time), stepS);
        double fromC = this.outdoorC[before];
        return fromC + ((this.outdoorC[After(before)] - fromC) * intoS / stepS);
    }

    /// <summary>Global horizontal irradiance.</summary>
    public double SunWPerM2(Instant time) => this.sunWPerM2[After(SecondsIn(time) / stepS)];

    public void RequireCover(Instant from, Instant to)
    {
        if (Span is { } span)
        {
            Coverage.Require($"The weather of {Name}", span, Gaps, new Interval(from, to), CoverSlack);
        }
    }

    private long After(long index) => index + 1 < this.outdoorC.Length ? index + 1 : Span is null ? 0 : index;

    private long SecondsIn(Instant time)
    {
        if (Span is null)
        {
            DateTime local = DateTime.UnixEpoch.AddTicks((time.ToUnixTimeSeconds() + StandardOffset.Seconds) * TimeSpan.TicksPerSecond);
            int day = local.DayOfYear;
            int daysBefore = day > LastDayOfCommonFebruary && !DateTime.IsLeapYear(local.Year) ? day : day - 1;
            return ((long)daysBefore * SecondsPerDay) + (local.Hour * SecondsPerHour) + (local.Minute * 60) + local.Second;
        }

        // Forecasts look past the end of a file: its last day stands in.
        long seconds = time.ToUnixTimeSeconds() - startS;
        long lengthS = (long)this.outdoorC.Length * stepS;
        if (seconds >= lengthS)
        {
            seconds = lengthS - SecondsPerDay + ((seconds - lengthS) % SecondsPerDay);
        }

        return Math.Max(0, seconds);
    }
}
