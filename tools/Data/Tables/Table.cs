using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace StorageHeater.Data.Tables;

/// <summary>Trimmed cells, and the line of the file on which they start. A short row reads as if padded with empty cells.</summary>
internal readonly record struct Row(int Line, string[] Cells)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";
}

/// <summary>The rows of a file that hold anything, whichever separator it uses.</summary>
internal sealed partial class Table(string name, IReadOnlyList<Row> rows)
{
    public const int MaxRows = 1_000_000;
    private const int SampledLines = 200;
    private const int ShownCharacters = 60;

    // The comma comes last, since it is also a decimal mark.
    private static readonly char[] Separators = ['\t', ';', '|', ','];

    public string Name => name;

    public IReadOnlyList<Row> Rows => rows;

    /// <summary>Null where the table did not come from separated text.</summary>
    public char? Separator { get; private init; }

    public static Table Read(string path) => Parse(Path.GetFileName(path), TextFile.Read(path));

    public static Table Parse(string name, string text)
    {
        ReadOnlySpan<char> start = text.AsSpan().TrimStart();
        if (start.StartsWith('<'))
        {
            throw new BadInputException($"{name} is XML or a web page. Download the data as CSV or JSON.");
        }

        if (JsonStart().IsMatch(start))
        {
            return new Table(name, JsonRows.Parse(name, text));
        }

        text = text.ReplaceLineEndings("\n");
        if (text.AsSpan().Count('\n') > MaxRows)
        {
            throw new BadInputException($"{name} has more than the limit of {MaxRows} rows. Keep only the years that you need.");
        }

        char separator = FindSeparator(text);
        List<Row> rows = Split(name, text, separator);

        // A spreadsheet that was given the wrong separator keeps each line in one cell, and saves it in quotes.
        if (rows.Count > 0 && rows.All(row => row.Cells.Length == 1))
        {
            string unwrapped = string.Join('\n', rows.Select(row => row[0]));
            if (!rows.All(row => NumberColumn.IsNumber(row[0])))
            {
                separator = FindSeparator(unwrapped);
                rows = Split(name, unwrapped, separator);
            }
        }

        return rows.Count == 0 ? throw new BadInputException($"{name} is empty.") : new Table(name, rows) { Separator = separator };
    }

    /// <summary>A cell as a message may show it: short, and without anything that a terminal would obey.</summary>
    public static string Quote(string cell)
    {
        string shown = string.Concat(cell.Take(ShownCharacters).Select(c => char.IsControl(c) ? ' ' : c));
        return cell.Length > ShownCharacters ? $"'{shown}...'" : $"'{shown}'";
    }

    public BadInputException Error(Row row, string problem) => new($"{name}, line {row.Line}: {problem}");

    public BadInputException Error(string problem) => new($"{name}: {problem}");

    private static char FindSeparator(string text)
    {
        // Titles come first and totals last, so the sample is spread over the file.
        string[] lines = text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        int stride = Math.Max(1, lines.Length / SampledLines);
        string[] sample = [.. lines.Where((line, i) => i % stride == 0 && line[0] != '#').Select(line => Quoted().Replace(line, "q"))];
        int[] counts = [.. Separators.Select(separator => sample.Count(line => line.Contains(separator)))];

        // An area such as BZN|FI holds a bar on every line but the header.
        if (sample.Length > 0 && sample.Count(line => line.Contains('|')) < sample.Length)
        {
            counts[Array.IndexOf(Separators, '|')] = counts.Sum() == counts[Array.IndexOf(Separators, '|')] ? counts.Sum() : 0;
        }

        int found = Array.FindIndex(counts, count => count > 0 && count * 2 > counts.Max());
        return found < 0 ? ',' : Separators[found];
    }

    private static List<Row> Split(string name, string text, char separator)
    {
        var rows = new List<Row>();
        try
        {
            using SepReader reader = new Sep(separator)
                .Reader(options => options with { HasHeader = false, DisableColCountCheck = true, Unescape = true, Trim = SepTrim.Outer })
                .FromText(WithoutStrayQuotes(text, separator));
            foreach (SepReader.Row row in reader)
            {
                string[] cells = new string[row.ColCount];
                for (int column = 0; column < cells.Length; column++)
                {
                    cells[column] = Clean(row[column].ToString());
                }

                int used = Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;
                if (used > 0 && !cells[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
                {
                    rows.Add(new Row(row.LineNumberFrom, used == cells.Length ? cells : cells[..used]));
                }
            }
        }
        catch (NotSupportedException)
        {
            throw new BadInputException($"{name}: a row is too long to be part of a table.");
        }

        return rows;
    }

    // A lone quote in a note (12" pipe) would otherwise swallow the rows after it.
    private static string WithoutStrayQuotes(string text, char separator)
    {
        if (!text.Contains('"'))
        {
            return text;
        }

        var kept = new StringBuilder(text.Length);
        bool quoted = false;
        bool atCellStart = true;
        for (int i = 0; i < text.Length; i++)
        {
            char c = text[i];
            if (c == '"' && quoted && i + 1 < text.Length && text[i + 1] == '"')
            {
                kept.Append(text[i++]);
            }
            else if (c == '"' && (quoted || atCellStart))
            {
                quoted = !quoted;
            }
            else if (c == '"')
            {
                continue;
            }

            kept.Append(c);
            atCellStart = !quoted && (c == separator || c == '\n' || (atCellStart && c == ' '));
        }

        return kept.ToString();
    }

    private static string Clean(string cell)
    {
        if (!Ascii.IsValid(cell))
        {
            cell = string.Concat(cell
                .Where(c => char.GetUnicodeCategory(c) != UnicodeCategory.Format)
                .Select(c => char.IsWhiteSpace(c) ? ' ' : c is '\u2212' or '\u2013' or '\u2014' or '\u2011' ? '-' : c));
        }

        // Spreadsheets mark a cell as text with ="..." or a leading apostrophe.
        return cell.Trim().TrimStart('=', '\'').Trim();
    }

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex(@"^(\{|\[\s*[{\]])")]
    private static partial Regex JsonStart();
}
