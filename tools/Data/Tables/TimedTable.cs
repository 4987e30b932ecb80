using System.Text.RegularExpressions;

namespace StorageHeater.Data.Tables;

/// <summary>A row of data with its time, and the end of its period where the file gives one.</summary>
internal readonly record struct TimedRow(Row Row, string TimeText, Stamp Start, Stamp? End);

/// <summary>Finds the parts of a table of times and values: what precedes it, its header, its time columns and its rows.</summary>
internal sealed partial class TimedTable
{
    private const int SampledRows = 120;
    private const int MaxColumns = 500;
    private static readonly string[] EndWords = ["end", "ending", "to", "until", "till", "bis", "ende", "fin", "tot", "slut", "hasta", "fine"];
    private static readonly string[] TimeWords = ["time", "date", "datum", "zeit", "timestamp", "datetime", "start", "from", "von", "period"];

    private readonly HashSet<int> timeColumns = [];
    private readonly bool serial;
    private readonly int start;
    private readonly int end;
    private readonly int clock;
    private readonly int endClock;

    public TimedTable(Table table, Action<string> warn)
    {
        Table = table;
        int stride = Math.Max(1, table.Rows.Count / SampledRows);
        Row[] sample = [.. table.Rows.Where((_, i) => i % stride == 0)];
        int width = table.Rows.Max(row => row.Cells.Length);
        if (width > MaxColumns)
        {
            throw table.Error($"there are more than the limit of {MaxColumns} columns. Times must run down the rows.");
        }

        int[] dated = MostlyHolding(sample, width, cell => Period(cell, "") is not null);
        if (dated.Length == 0)
        {
            this.serial = true;
            dated = [.. MostlyHolding(sample, width, cell => Stamp.ParseSerial(cell) is not null).Where(LooksLikeSerialTimes)];
        }

        if (dated.Length == 0)
        {
            throw table.Error("no column holds dates with times, such as 2026-01-31 18:00.");
        }

        (this.start, this.end, this.clock, endClock) = (dated[0], -1, -1, -1);
        int first = table.Rows.ToList().FindIndex(row => row.Cells.Length > 1 && Timed(row) is not null);
        if (first < 0)
        {
            throw table.Error("there are times, but no values beside them.");
        }

        int headerRows = CountHeaderRows(first);
        Preamble = [.. table.Rows.Take(first - headerRows)];
        Row[] header = [.. table.Rows.Skip(first - headerRows).Take(headerRows)];
        Headings = [.. Enumerable.Range(0, width).Select(column => string.Join(' ', header.Select(row => row[column])).Trim())];

        int[] ends = [.. dated.Where(column => IsEnd(Headings[column]))];
        this.start = dated.Except(ends).DefaultIfEmpty(dated[0]).First();
        TimesMarkEnds = ends.Contains(this.start);
        this.end = ends.Concat(dated.Where(column => column == this.start + 1 && headerRows == 0)).FirstOrDefault(column => column != this.start, -1);
        int[] clocks = [.. MostlyHolding(sample, width, IsClockOrRange).Except(dated)];
        if (clocks.Length > 0 && sample.All(row => Period(row[this.start], "")?.Start.TimeOfDay is null or { TotalMinutes: 0 }))
        {
            (this.clock, endClock) = (clocks[0], clocks.Length > 1 ? clocks[1] : -1);
        }

        timeColumns.UnionWith([.. dated, .. clocks]);
        TimeHeading = $"{Headings[this.start]} {(this.clock < 0 ? "" : Headings[this.clock])}".Trim();
        Rows = ReadRows(first, header, warn);
    }

    public Table Table { get; }

    /// <summary>Titles and notes above the header.</summary>
    public IReadOnlyList<Row> Preamble { get; }

    /// <summary>One for every column, empty where the file has none.</summary>
    public IReadOnlyList<string> Headings { get; }

    public string TimeHeading { get; }

    /// <summary>The only time of a row is the end of its period, as under "Hour ending".</summary>
    public bool TimesMarkEnds { get; }

    public IReadOnlyList<TimedRow> Rows { get; }

    public IEnumerable<int> OtherColumns => Enumerable.Range(0, Headings.Count).Except(timeColumns);

    /// <summary>The columns, other than times, in which numbers outnumber words.</summary>
    public IEnumerable<int> NumberColumns => OtherColumns.Where(column => Rows
        .Select(row => row.Row[column]).Where(cell => !NumberColumn.IsBlank(cell)).Take(SampledRows)
        .Select(cell => NumberColumn.IsNumber(cell) ? 2 : -1).Sum() > 0);

    public string NameOf(int column) => Headings[column].Length > 0 ? Headings[column] : $"column {column + 1}";

    /// <summary>A number that the preamble gives under its name, as Open-Meteo's does.</summary>
    public string? Stated(string name)
    {
        foreach ((int index, Row names) in Preamble.Index())
        {
            int column = Array.FindIndex(names.Cells, cell => Choice.Words(cell).SequenceEqual(Choice.Words(name)));
            if (Preamble.Skip(index + 1).Select(row => row[column]).FirstOrDefault(cell => cell.Any(char.IsAsciiDigit)) is { } value)
            {
                return value;
            }
        }

        return null;
    }

    private static int[] MostlyHolding(Row[] sample, int width, Func<string, bool> test)
    {
        int[] counts = [.. Enumerable.Range(0, width).Select(column => sample.Count(row => row[column].Length > 0 && test(row[column])))];
        int most = counts.DefaultIfEmpty().Max();
        return [.. Enumerable.Range(0, width).Where(column => counts[column] * 2 > most && counts[column] * 10 >= sample.Length)];
    }

    private static bool IsEnd(string heading) =>
        Choice.Mentions(heading, EndWords) && !Choice.Mentions(heading, "from", "start", "von", "debut", "van");

    private static bool IsClockOrRange(string cell) =>
        Stamp.IsClock(cell) || (RangeMark().Split(cell) is [string from, string to] && Stamp.IsClock($"{from}h") && Stamp.IsClock($"{to}h"));

    private static (Stamp Start, Stamp? End)? Period(string cell, string clock)
    {
        if (clock.Length > 0)
        {
            string date = cell.Split(" 00:00")[0];
            string[] clocks = clock.Split('-', StringSplitOptions.TrimEntries);
            return Stamp.Parse($"{date} {clocks[0]}") is { } from ? (from, clocks.Length > 1 ? Stamp.Parse($"{date} {clocks[1]}") : null) : null;
        }

        if (RangeMark().Split(cell) is [string start, string end] && Stamp.Parse(start) is { } began)
        {
            return (began, Stamp.Parse(end));
        }

        return Stamp.Parse(cell) is { } stamp ? (stamp, null) : null;
    }

    private bool LooksLikeSerialTimes(int column) => column == 0 || Table.Rows.Take(10).Any(row => Choice.Mentions(row[column], TimeWords));

    private TimedRow? Timed(Row row)
    {
        if (this.serial)
        {
            return Stamp.ParseSerial(row[this.start]) is { } serial ? new TimedRow(row, row[this.start], serial, Stamp.ParseSerial(row[this.end])) : null;
        }

        string clock = endClock >= 0 ? $"{row[this.clock]}-{row[endClock]}" : row[this.clock];
        return Period(row[this.start], clock) is ({ } start, var end) && (this.clock < 0 || start.TimeOfDay is not null)
            ? new TimedRow(row, $"{row[this.start]} {row[this.clock]}".Trim(), start, end ?? (this.clock < 0 ? Stamp.Parse(row[this.end]) : null))
            : null;
    }

    // The header may have a second row, for the units.
    private int CountHeaderRows(int first)
    {
        if (first > 0 && Table.Rows[first - 1] is var above && above.Cells.Any(NumberColumn.IsNumber) && DateLike().IsMatch(above[this.start]))
        {
            throw NotATime(above);
        }

        bool IsHeader(int index) => index >= 0 && Table.Rows[index].Cells.Length > 1 && !Table.Rows[index].Cells.Any(NumberColumn.IsNumber);
        bool IsUnits(Row row) => row[this.start].Length == 0 || row.Cells.Skip(1).All(cell => cell.Length == 0 || UnitOnly().IsMatch(cell));
        return first == 0 || Table.Rows[first - 1].Cells.Length < 2 ? 0
            : Table.Separator is not null && IsHeader(first - 2) && IsUnits(Table.Rows[first - 1]) ? 2
            : 1;
    }

    private List<TimedRow> ReadRows(int first, Row[] header, Action<string> warn)
    {
        var rows = new List<TimedRow>();
        int named = header.Length == 0 ? int.MaxValue : header.Max(row => row.Cells.Length);
        Row? strayValue = null;
        foreach (Row row in Table.Rows.Skip(first))
        {
            if (Timed(row) is { } timed)
            {
                if (Table.Separator == ',' && row.Cells.Length > named && NumberColumn.IsNumber(row[named]))
                {
                    throw Table.Error(row, "more cells than the header has. With decimal commas, separate the columns with semicolons.");
                }

                rows.Add(strayValue is { } stray ? throw NotATime(stray) : timed);
            }
            else if (DateLike().IsMatch(row[this.start]))
            {
                throw NotATime(row);
            }
            else if (header.Length > 0 && row[this.start] == header[0][this.start] && row[this.start].Length > 0 && !row.Cells.SequenceEqual(header[0].Cells))
            {
                warn($"{Table.Name}, line {row.Line}: another table starts here, and is not read.");
                break;
            }
            else if (!row[0].StartsWith('#') && row.Cells.Any(NumberColumn.IsNumber) && !SummaryWord().IsMatch(string.Join(' ', row.Cells)))
            {
                // Below the data, this is a total. Inside it, a price or a temperature would be lost.
                strayValue ??= row;
            }
        }

        return rows.Count > 0 ? rows : throw NotATime(Table.Rows[first]);
    }

    private BadInputException NotATime(Row row) =>
        Table.Error(row, $"{Table.Quote($"{row[this.start]} {row[this.clock]}".Trim())} is not a date and time, such as 2026-01-31 18:00.");

    [GeneratedRegex(" +(?:-|to|bis) +|(?<=^[0-9]{1,2}:[0-9]{2})-(?=[0-9]{1,2}:[0-9]{2}$)")]
    private static partial Regex RangeMark();

    [GeneratedRegex(@"^[0-9]+[-/.:][0-9]+[-/.:][0-9]|^[0-9]{8}|^[0-9][.,][0-9]+E\+|^#{3,}$")]
    private static partial Regex DateLike();

    [GeneratedRegex(@"[km]wh|°|w/m|^[(\[].*[)\]]$|^.$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitOnly();

    [GeneratedRegex(@"\b(?:(?:sub)?total|sum|summe|average|mean|mittel|moyenne|min|max)", RegexOptions.IgnoreCase)]
    private static partial Regex SummaryWord();
}
