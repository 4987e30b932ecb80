using NodaTime;
using StorageHeater.Data.Tables;

namespace StorageHeater.Data;

/// <summary>Reads any table of times and prices. A publisher's layout differs only in what it lets the user leave unsaid.</summary>
internal static class PriceFile
{
    public const string OwnHeader = "start_utc,minutes," + OwnPriceHeading;
    private const string OwnPriceHeading = "price_per_kwh";
    private const string WithVat = "value_inc_vat";
    private const string UnitExamples = "such as EUR/MWh, EUR/kWh, ct/kWh or p/kWh";
    private const double MaxPerKwh = 1e6;

    /// <summary>Columns that split a file's rows among areas, auctions or tariffs.</summary>
    private static readonly string[] KeyWords = ["area", "pricearea", "region", "regionid", "zone", "country", "sequence", "gebiet", "payment"];

    /// <summary>Headings of numbers that are not prices.</summary>
    private static readonly string[] OtherNumbers = ["minutes", "id", "no", "nr", "index", "row", "period", "hour", "sequence", "year", "month", "day", "week"];

    public static PriceSeries Read(string path, ReadOptions? options = null) => Read(Table.Read(path), options ?? new ReadOptions());

    public static PriceSeries Read(Table table, ReadOptions options)
    {
        var timed = new TimedTable(table, options.Warn);
        (TimedRow[] rows, int column) = ChooseSeries(timed, options);
        PriceUnit? stated = StatedUnit(timed, rows, column);
        PriceUnit unit = options.Unit is null
            ? stated ?? throw table.Error($"{Table.Quote(timed.NameOf(column))} has no unit. Give it with --unit, {UnitExamples}.")
            : PriceUnit.Find(options.Unit) ?? throw new BadInputException($"--unit {Table.Quote(options.Unit)} is not a unit {UnitExamples}.");
        if (stated is not null && stated.Divisor != unit.Divisor)
        {
            options.Warn($"{table.Name}: --unit overrides the unit that the file states.");
        }

        double[] values = NumberColumn.Read(table, [.. rows.Select(row => row.Row)], column, options.DecimalMark, unit.Divisor == 1000);
        CheckSize(timed, rows, column, values, options.Unit is null ? unit : null);
        double[] perKwh = [.. values.Select(value => ((value / unit.Divisor) + options.FeePerKwh) * (1 + (options.TaxPercent / 100)))];
        var timeline = new Timeline(table, WithMinutes(timed, rows), perKwh, Hints(timed), options);
        if (timed.Stated("next") is not null)
        {
            options.Warn($"{table.Name}: this is one page of a longer reply.");
        }

        string? currency = unit.Currency ?? stated?.Currency ?? Around(timed, rows, column).Select(PriceUnit.CurrencyIn).FirstOrDefault(found => found is not null);
        return new PriceSeries(table.Name, PriceSlots.From(table, timeline, timed.TimesMarkEnds, options.Warn))
        {
            Currency = currency,
            Zone = timeline.Zone != DateTimeZone.Utc ? timeline.Zone : options.Zone ?? (currency == "EUR" ? ZoneNames.Berlin : DateTimeZone.Utc),
        };
    }

    private static (TimedRow[] Rows, int Column) ChooseSeries(TimedTable timed, ReadOptions options)
    {
        int[] columns = [.. timed.NumberColumns.Where(column => !IsOtherNumber(timed.Headings[column]))];
        int[] keys =
        [
            .. timed.OtherColumns.Except(columns).Where(column =>
                Choice.Mentions(timed.Headings[column], KeyWords) && !Choice.Mentions(timed.Headings[column], "time")),
        ];
        (string Name, TimedRow[] Rows, int Column)[] series =
        [
            .. from area in timed.Rows.GroupBy(row => string.Join(' ', keys.Select(key => row.Row[key])))
               from column in columns
               where area.Any(row => NumberColumn.IsNumber(row.Row[column]))
               select ($"{area.Key} {timed.NameOf(column)}".Trim(), area.ToArray(), column),
        ];
        if (series.Length == 0)
        {
            throw timed.Table.Error("no column holds prices.");
        }

        // Octopus gives the one price twice, and a household pays the VAT.
        if (timed.Headings.Contains(WithVat) && !Choice.Mentions(options.Column ?? "", "exc", "inc"))
        {
            options.Warn($"{timed.Table.Name}: prices include VAT; --column value_exc_vat leaves it out.");
            series = [.. series.Where(one => timed.Headings[one.Column] == WithVat)];
        }

        // ENTSO-E's older layout names its area in a heading of its own, over no column.
        string soleArea = string.Concat(timed.Headings.Where(heading => heading.StartsWith("BZN|", StringComparison.Ordinal)).Take(series.Length == 1 ? 1 : 0));
        string[] names = [.. series.Select(one => $"{soleArea} {one.Name}".Trim())];
        int chosen = Choice.Pick(timed.Table, names, options.Column, "price columns or areas", "--column");
        return (series[chosen].Rows, series[chosen].Column);
    }

    private static bool IsOtherNumber(string heading) =>
        heading == "#" || (Choice.Words(heading) is [string only] && OtherNumbers.Contains(only) && heading != "NO");

    private static PriceUnit? StatedUnit(TimedTable timed, TimedRow[] rows, int column)
    {
        if (timed.Headings[column] is WithVat or "value_exc_vat")
        {
            return new PriceUnit(100, "GBP");
        }

        // A unit in the cells, or in a column beside them, must be the same all the way down.
        int beside = timed.OtherColumns.FirstOrDefault(other => Choice.Mentions(timed.Headings[other], "unit", "einheit", "unite") && other != column, -1);
        var inRows = rows.DistinctBy(row => NumberColumn.UnitOf(row.Row[column]) + row.Row[beside])
            .Select(row => (row.Row, Unit: PriceUnit.Find($"{NumberColumn.UnitOf(row.Row[column])} {row.Row[beside]}")))
            .Where(found => found.Unit is not null).DistinctBy(found => found.Unit!.Divisor).ToArray();
        if (inRows.Length > 1)
        {
            throw timed.Table.Error(inRows[1].Row, $"the unit differs from that on line {inRows[0].Row.Line}.");
        }

        return inRows.Select(found => found.Unit).Concat(Around(timed, rows, column).Select(PriceUnit.Find)).FirstOrDefault(unit => unit is not null);
    }

    /// <summary>The texts that may name a column's unit or currency, the nearest first.</summary>
    private static IEnumerable<string> Around(TimedTable timed, TimedRow[] rows, int column)
    {
        Row priced = rows.First(row => NumberColumn.IsNumber(row.Row[column])).Row;
        return
        [
            timed.Headings[column],
            NumberColumn.UnitOf(priced[column]),
            .. timed.OtherColumns.Where(other => Choice.Mentions(timed.Headings[other], "currency", "wahrung", "devise")).Select(other => priced[other]),
            .. timed.Preamble.Select(row => string.Join(' ', row.Cells)),
        ];
    }

    private static void CheckSize(TimedTable timed, TimedRow[] rows, int column, double[] values, PriceUnit? stated)
    {
        int huge = Array.FindIndex(values, value => Math.Abs(value) > MaxPerKwh);
        if (huge >= 0)
        {
            throw timed.Table.Error(rows[huge].Row, $"{Table.Quote(rows[huge].Row[column])} is not a possible price.");
        }

        // "Price per kWh" over values like 24.5 may be in cents, or in a currency of small units.
        bool mostlyLarge = values.Count(value => value > 3) * 2 > values.Count(value => !double.IsNaN(value));
        if (stated is { Divisor: 1, Currency: null or "EUR" or "GBP" } && mostlyLarge && timed.Headings[column] != OwnPriceHeading)
        {
            throw timed.Table.Error($"{Table.Quote(timed.NameOf(column))} could be in cents or in whole units. Say which with --unit, {UnitExamples}.");
        }
    }

    private static TimedRow[] WithMinutes(TimedTable timed, TimedRow[] rows)
    {
        int column = timed.OtherColumns.FirstOrDefault(other => timed.Headings[other].Equals("minutes", StringComparison.OrdinalIgnoreCase), -1);
        return
        [
            .. rows.Select(row => NumberColumn.ReadSmall(row.Row[column]) is >= 1 and < 1e6 and double minutes
                ? row with { End = row.Start with { TimeOfDay = (row.Start.TimeOfDay ?? Duration.Zero) + Duration.FromMinutes((int)minutes) } }
                : row),
        ];
    }

    private static TimeHints Hints(TimedTable timed)
    {
        bool octopus = timed.Headings.Any(heading => heading == WithVat || Choice.Mentions(heading, "agile"));
        bool smard = timed.Headings.Any(heading => Choice.Mentions(heading, "originalauflosungen", "auflosungen", "resolutions"))
            || (timed.TimeHeading.Equals("Datum von", StringComparison.OrdinalIgnoreCase) && timed.Headings.Any(heading => heading.Contains("/MWh]")));
        bool entsoe = Choice.Mentions(timed.TimeHeading, "mtu");
        DateTimeZone? stated = ZoneNames.InHeading(timed.TimeHeading)
            ?? timed.Preamble.Select(row => ZoneNames.InTitle(string.Join(' ', row.Cells))).FirstOrDefault(zone => zone is not null);
        return new TimeHints(stated, octopus ? ZoneNames.London : smard ? ZoneNames.Berlin : null, octopus || entsoe, "--zone");
    }
}
