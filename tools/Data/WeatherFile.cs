using NodaTime;
using NodaTime.TimeZones;
using StorageHeater.Data.Tables;

namespace StorageHeater.Data;

/// <summary>Reads a typical year (EPW), or any table of times and measured temperatures, with the sun if it has it.</summary>
internal static class WeatherFile
{
    private const int MaxYears = 100;
    private const double LowestC = -90;
    private const double HighestC = 60;

    // No place that heats has a mean like this in Celsius, and most do in Fahrenheit.
    private const double HighestMeanC = 30;
    private static readonly Duration FinestStep = Duration.FromMinutes(10);
    private static readonly Duration CoarsestStep = Duration.FromHours(6);

    public static WeatherSeries Read(string path, ReadOptions? options = null) => Read(Table.Read(path), options ?? new ReadOptions());

    public static WeatherSeries Read(Table table, ReadOptions options)
    {
        if (EpwFile.Fits(table))
        {
            return EpwFile.Read(table, options);
        }

        var timed = new TimedTable(table, options.Warn);
        TimeHints hints = Hints(timed);
        var temperature = new Timeline(table, timed.Rows, ReadCelsius(timed, options), hints, options);
        Sample[] known = Known(temperature);
        Duration step = Step(table, known);
        Instant start = known[0].Start;
        int count = (int)((known[^1].Start - start) / step) + 1;
        int stepsPerDay = (int)Math.Round(Duration.FromDays(1) / step);
        double[] outdoorC = OnGrid(known, start, step, count);
        Interval[] gaps = [.. WeatherGaps.Find(outdoorC).Select(gap => new Interval(start + (step * gap.Start), start + (step * (gap.Start + gap.Length))))];
        Interval[] left = [.. gaps.Where(gap => gap.Duration > WeatherGaps.LongestFilled)];
        Coverage.Report(table.Name, [.. gaps.Except(left)], "filled", options.Warn);
        Coverage.Report(table.Name, left, "too long to fill", options.Warn);
        WeatherGaps.FillTemperature(outdoorC, stepsPerDay);

        Sample[] sun = ReadSun(timed, hints, options);
        double[] sunWPerM2 = OnGrid(sun, start, step, count);
        WeatherGaps.FillSun(sunWPerM2, stepsPerDay);
        if (sun.Length == 0)
        {
            options.Warn($"{table.Name}: there is no column for the sun, so the room gains nothing from it.");
        }

        DateTimeZone site = SiteZone(timed, temperature.Zone, options);
        return new WeatherSeries(table.Name, start, step, outdoorC, sunWPerM2)
        {
            StandardOffset = StandardOffset(site, start),
            IsSouthern = NumberColumn.ReadSmall(timed.Stated("latitude") ?? "") is { } latitude ? latitude < 0 : IsSouthern(known, site),
            Gaps = left,
        };
    }

    private static Sample[] Known(Timeline timeline) => [.. timeline.Samples.Where(sample => !double.IsNaN(sample.Value))];

    private static bool IsDwd(TimedTable timed) => Choice.Words(timed.TimeHeading) is ["mess", "datum"];

    private static TimeHints Hints(TimedTable timed)
    {
        // Open-Meteo names a zone, but writes every row at the one offset that held when the file was fetched.
        DateTimeZone? stated = timed.Stated("utc_offset_seconds") is { } seconds
            ? DateTimeZone.ForOffset(OffsetOf(timed.Table, seconds))
            : IsDwd(timed) ? DateTimeZone.Utc
            : ZoneNames.InHeading(timed.TimeHeading)
                ?? timed.Preamble.Select(row => ZoneNames.InTitle(string.Join(' ', row.Cells))).FirstOrDefault(zone => zone is not null);
        return new TimeHints(stated, timed.Headings.Any(IsOpenMeteoAir) ? DateTimeZone.Utc : null, DayFirst: false, "--zone (or --weather-zone)");
    }

    // A spreadsheet may have given it a thousands mark, or decimals that are all zero.
    private static Offset OffsetOf(Table table, string text)
    {
        string digits = string.Concat(System.Text.RegularExpressions.Regex.Replace(text, "[.,]00?$", "").Where(letter => char.IsAsciiDigit(letter) || letter is '-' or '−'));
        return NumberColumn.ReadSmall(digits.Replace('−', '-')) is >= -43200 and <= 50400 and double seconds && seconds % 900 == 0
            ? Offset.FromSeconds((int)seconds)
            : throw new BadInputException($"{table.Name}: utc_offset_seconds is {Table.Quote(text)}, which is no offset from UTC.");
    }

    private static bool IsOpenMeteoAir(string heading) => Choice.Words(heading) is ["temperature", "2m", ..];

    private static double[] ReadCelsius(TimedTable timed, ReadOptions options)
    {
        int column = TemperatureColumn(timed, options.Column);
        Row[] rows = [.. timed.Rows.Select(row => row.Row)];
        string inCells = rows.Select(row => NumberColumn.UnitOf(row[column])).FirstOrDefault(found => found.Length > 0, "");
        string[] unit = Choice.Words(options.Unit ?? $"{timed.Headings[column]} {inCells}".Replace('º', ' '));
        Func<double, double>? toCelsius = unit.Intersect(["f", "degf", "fahrenheit"]).Any() ? value => (value - 32) / 1.8
            : unit.Intersect(["k", "kelvin"]).Any() ? value => value - 273.15
            : unit.Intersect(["c", "degc", "celsius"]).Any() ? value => value
            : options.Unit is null ? null
            : throw new BadInputException($"--weather-unit {Table.Quote(options.Unit)} is not C, F or K.");
        double[] values = [.. NumberColumn.Read(timed.Table, rows, column, options.DecimalMark, false).Select(WithoutMissingCode)];
        double[] celsius = toCelsius is null ? values : [.. values.Select(toCelsius)];
        if (toCelsius is null && celsius.Where(double.IsFinite).DefaultIfEmpty().Average() > HighestMeanC)
        {
            throw timed.Table.Error($"{Table.Quote(timed.NameOf(column))} is too warm to be in Celsius. Give its unit with --weather-unit C, F or K.");
        }

        int bad = Array.FindIndex(celsius, value => value is < LowestC or > HighestC);
        return bad < 0
            ? celsius
            : throw timed.Table.Error(rows[bad], $"{Table.Quote(rows[bad][column])} is not a possible outdoor temperature (see --weather-unit).");
    }

    private static double WithoutMissingCode(double value) => value is <= -99 or 999 or 999.9 or 9999 or 9999.9 ? double.NaN : value;

    private static int TemperatureColumn(TimedTable timed, string? wanted)
    {
        int[] columns = [.. timed.NumberColumns];
        if (wanted is null)
        {
            Func<string, bool>[] tests =
            [
                heading => IsOpenMeteoAir(heading) || Choice.Words(heading) is ["tt", "tu" or "10"] or ["t2m"],
                heading => (heading.Contains('°') || Choice.Words(heading).Any(word => word.Contains("temp") || word == "outdoor"))
                    && !Choice.Mentions(heading, "apparent", "dew", "feels", "soil", "wind"),
                heading => !IsSun(heading) && !IsDwd(timed),
            ];
            columns = tests.Select(test => columns.Where(column => test(timed.Headings[column])).ToArray()).FirstOrDefault(found => found.Length > 0) ?? [];
        }

        return columns.Length == 0
            ? throw timed.Table.Error("no column holds temperatures.")
            : columns[Choice.Pick(timed.Table, [.. columns.Select(timed.NameOf)], wanted, "columns of numbers", "--weather-column")];
    }

    private static bool IsSun(string heading) =>
        (Choice.Mentions(heading, "shortwave", "ghi", "global", "globalstrahlung", "irradiance", "sun", "solar") || Choice.Words(heading) is ["g", "h"])
        && !Choice.Mentions(heading, "direct", "diffuse", "tilted", "normal", "sum", "duration", "hours", "minutes", "elevation", "j", "mj", "kwh");

    private static Sample[] ReadSun(TimedTable timed, TimeHints hints, ReadOptions options)
    {
        int column = timed.NumberColumns.FirstOrDefault(column => IsSun(timed.Headings[column]), -1);
        if (column < 0)
        {
            return [];
        }

        // The sun gives at most 1361 W/m2, so anything much above it stands for a missing reading.
        double[] values = NumberColumn.Read(timed.Table, [.. timed.Rows.Select(row => row.Row)], column, options.DecimalMark ?? '.', true);
        double[] possible = [.. values.Select(value => value is > -99 and < 2000 ? value : double.NaN)];
        return Known(new Timeline(timed.Table, timed.Rows, possible, hints, options with { Warn = _ => { } }));
    }

    private static Duration Step(Table table, Sample[] known)
    {
        if (known.Length < 2 || (known[^1].Start - known[0].Start).TotalDays > MaxYears * 366)
        {
            throw table.Error($"weather needs at least two temperatures, and at most {MaxYears} years.");
        }

        Duration median = known.Zip(known.Skip(1), (sample, next) => next.Start - sample.Start).Order().ElementAt((known.Length - 2) / 2);
        return median <= CoarsestStep
            ? Duration.Max(median, FinestStep)
            : throw table.Error("the readings are more than 6 hours apart. A night's charge needs hourly weather, or nearly.");
    }

    /// <summary>Interpolates between readings that are about a step apart, and leaves NaN between the others.</summary>
    private static double[] OnGrid(Sample[] known, Instant start, Duration step, int count)
    {
        double[] grid = new double[count];
        int next = 0;
        for (int i = 0; i < count; i++)
        {
            Instant time = start + (step * i);
            while (next < known.Length && known[next].Start < time)
            {
                next++;
            }

            grid[i] = next == known.Length ? double.NaN
                : known[next].Start == time ? known[next].Value
                : next == 0 || known[next].Start - known[next - 1].Start >= step * 2 ? double.NaN
                : double.Lerp(known[next - 1].Value, known[next].Value, (time - known[next - 1].Start) / (known[next].Start - known[next - 1].Start));
        }

        return grid;
    }

    // The rows' clock is often UTC wherever the house stands.
    private static DateTimeZone SiteZone(TimedTable timed, DateTimeZone ofRows, ReadOptions options) =>
        ZoneNames.Parse(timed.Stated("timezone") ?? "") is { } named && named.MaxOffset != named.MinOffset ? named
        : IsDwd(timed) ? ZoneNames.Berlin
        : options.Zone ?? ofRows;

    // Ireland's rules call summer the standard, and winter a negative saving.
    private static Offset StandardOffset(DateTimeZone zone, Instant time) =>
        zone.GetZoneIntervals(time, time + Duration.FromDays(365)).Min(interval => interval.WallOffset);

    private static bool IsSouthern(Sample[] known, DateTimeZone zone)
    {
        if (TzdbDateTimeZoneSource.Default.ZoneLocations?.FirstOrDefault(location => location.ZoneId == zone.Id) is { } place)
        {
            return place.Latitude < 0;
        }

        ILookup<bool, double> aprilToSeptember = known.ToLookup(sample => sample.Start.InUtc().Month is >= 4 and <= 9, sample => sample.Value);
        return aprilToSeptember.Count == 2 && aprilToSeptember[true].Average() < aprilToSeptember[false].Average() - 3;
    }
}
