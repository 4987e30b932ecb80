using NodaTime;
using StorageHeater.Data;
using StorageHeater.Simulator.Seasons;

namespace StorageHeater.Simulator.Homes;

/// <summary>What a home must be sized for: every whole day of its weather, and a heavy day's hot water.</summary>
internal sealed class Climate
{
    // A cylinder is sized so that all but one day in twenty need no boost.
    private const double HeavyDayQuantile = 0.95;

    private static readonly Interval UsualYear = new(Instant.FromUtc(2025, 1, 1, 0, 0), Instant.FromUtc(2026, 1, 1, 0, 0));

    public Climate(WeatherSeries weather, DrawSeries draws)
    {
        Weather = weather;
        Draws = draws;
        Interval span = weather.Span ?? UsualYear;
        Offset offset = weather.StandardOffset;
        LocalDate first = span.Start.WithOffset(offset).Date;
        Days = [.. Enumerable.Range(0, Math.Max(1, (int)span.Duration.TotalDays)).Select(first.PlusDays).Select(date => (
            date.ToDateTimeUnspecified(),
            Enumerable.Range(0, 24).Select(hour => weather.OutdoorC(date.At(new LocalTime(hour, 30)).WithOffset(offset).ToInstant())).ToArray()))];
        double[] dailyKwh = [.. draws.Between(UsualYear.Start, UsualYear.End, Offset.Zero)
            .GroupBy(draw => draw.Start.InUtc().Date).Select(day => day.Sum(draw => draw.Kwh)).DefaultIfEmpty().Order()];
        HeavyDayKwh = dailyKwh[(int)(HeavyDayQuantile * dailyKwh.Length)];
    }

    public static Climate MadeUp { get; } = new(BuiltIn.Weather, BuiltIn.Draws);

    public WeatherSeries Weather { get; }

    public DrawSeries Draws { get; }

    public IReadOnlyList<(DateTime Date, double[] HourlyC)> Days { get; }

    public double HeavyDayKwh { get; }
}
