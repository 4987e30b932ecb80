using NodaTime;

namespace StorageHeater.Data;

/// <summary>Water as it is used: <paramref name="Litres"/> leave the tap, mixed down to <paramref name="TapC"/>.</summary>
internal readonly record struct Draw(Instant Start, int Seconds, double Litres, double TapC)
{
    public const double ColdC = 10;
    public const double KwhPerLitreKelvin = 4.186 / 3600;

    public double Kwh => Litres * (TapC - ColdC) * KwhPerLitreKelvin;
}

/// <summary>A draw on the clock of its day.</summary>
internal readonly record struct Tapping(LocalTime At, int Seconds, double Litres, double TapC);

/// <summary>A household's hot water: one day that repeats, or a year from 1 January that fits any dates.</summary>
internal sealed class DrawSeries(string name, IReadOnlyList<Tapping[]> days)
{
    private const int LeapDay = 60;

    public string Name => name;

    public static DrawSeries Daily(string name, params (LocalTime At, double Litres, double LitresPerMinute, double TapC)[] draws)
    {
        IEnumerable<Tapping> day = draws.Select(
            draw => new Tapping(draw.At, (int)Math.Ceiling(60 * draw.Litres / draw.LitresPerMinute), draw.Litres, draw.TapC));
        return new DrawSeries(name, [[.. day.OrderBy(tapping => tapping.At)]]);
    }

    /// <summary>The draws that start in the interval, in order, for a household at this offset from UTC.</summary>
    public IEnumerable<Draw> Between(Instant from, Instant to, Offset offset)
    {
        for (LocalDate date = from.WithOffset(offset).Date; date <= to.WithOffset(offset).Date; date = date.PlusDays(1))
        {
            foreach (Tapping tapping in days[DayIndex(date)])
            {
                Instant start = date.At(tapping.At).WithOffset(offset).ToInstant();
                if (start >= from && start < to)
                {
                    yield return new Draw(start, tapping.Seconds, tapping.Litres, tapping.TapC);
                }
            }
        }
    }

    private int DayIndex(LocalDate date)
    {
        bool repeatsFebruary28 = days.Count == 365 && DateTime.IsLeapYear(date.Year) && date.DayOfYear >= LeapDay;
        return (date.DayOfYear - (repeatsFebruary28 ? 2 : 1)) % days.Count;
    }
}
