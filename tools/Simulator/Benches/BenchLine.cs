using System.Globalization;
using System.Text.RegularExpressions;
using StorageHeater.Data;

namespace StorageHeater.Simulator.Benches;

/// <summary>The words of an <c>@</c> line, taken from left to right. Each mistake is bad input that says what would be accepted.</summary>
internal sealed partial class BenchLine
{
    public const int MaxDays = 1000;

    private static readonly string[] TimeFormats = ["yyyy-MM-dd'T'HH:mm:ssK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd"];

    private string rest;

    public BenchLine(string text)
    {
        rest = text.Trim();
        Verb = Word("a word").ToLowerInvariant();
    }

    /// <summary>With its <c>@</c>.</summary>
    public string Verb { get; }

    public static bool TryParseNumber(string text, out double value) =>
        double.TryParse(text.Replace(',', '.').Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        && double.IsFinite(value);

    public static bool TryParseUtc(string text, out DateTime utc) => DateTime.TryParseExact(
        text.ToUpperInvariant(),
        TimeFormats,
        CultureInfo.InvariantCulture,
        DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal,
        out utc);

    public string Peek() => rest[..WordLength()];

    public string Word(string wanted)
    {
        string word = rest.Length > 0 ? Peek() : throw new BadInputException($"{Verb} needs {wanted}");
        rest = rest[word.Length..].TrimStart();
        return word;
    }

    /// <summary>Takes the next word only if it is this one.</summary>
    public bool Takes(string word) => Peek().Equals(word, StringComparison.OrdinalIgnoreCase) && Word(word).Length > 0;

    /// <summary>All that is left, spaces included.</summary>
    public string Rest(string wanted)
    {
        string text = rest.Length > 0 ? rest : throw new BadInputException($"{Verb} needs {wanted}");
        rest = "";
        return text;
    }

    /// <summary>Returns the place of the word among <paramref name="choices"/>.</summary>
    public int Choice(params string[] choices)
    {
        string wanted = $"{string.Join(", ", choices[..^1])}{(choices.Length > 1 ? " or " : "")}{choices[^1]}";
        string word = Word(wanted);
        int index = Array.IndexOf(choices, word.ToLowerInvariant());
        return index >= 0 ? index : throw Wrong(word, wanted);
    }

    public bool OnOrOff() => Choice("on", "off") == 0;

    public double Number(double least, double most)
    {
        string wanted = string.Create(CultureInfo.InvariantCulture, $"a number from {least} to {most}");
        string word = Word(wanted);
        return TryParseNumber(word, out double value) && value >= least && value <= most ? value : throw Wrong(word, wanted);
    }

    public int Whole(int least, int most)
    {
        string wanted = $"a whole number from {least} to {most}";
        string word = Word(wanted);
        return int.TryParse(word, CultureInfo.InvariantCulture, out int value) && value >= least && value <= most ? value : throw Wrong(word, wanted);
    }

    public long DurationMs()
    {
        string wanted = $"a duration such as 90s, 10m, 1h30m or 2d, of at most {MaxDays}d";
        string text = Rest(wanted);
        Match match = DurationPattern().Match(text.ToLowerInvariant());
        double ms = match.Groups["count"].Captures.Zip(match.Groups["unit"].Captures).Sum(part =>
            double.Parse(part.First.Value.Replace(',', '.'), CultureInfo.InvariantCulture) * part.Second.Value switch
            {
                "ms" => 1,
                "s" => TimeSpan.MillisecondsPerSecond,
                "m" => TimeSpan.MillisecondsPerMinute,
                "h" => TimeSpan.MillisecondsPerHour,
                _ => TimeSpan.MillisecondsPerDay,
            });
        return match.Success && ms <= MaxDays * TimeSpan.MillisecondsPerDay ? (long)Math.Round(ms) : throw Wrong(text, wanted);
    }

    public DateTime Utc()
    {
        const string Wanted = "a time such as 2026-01-12T22:00:00Z, in the years 2001 to 2098";
        string word = Word(Wanted);
        return TryParseUtc(word, out DateTime utc) && utc.Year is > 2000 and < 2099 ? utc : throw Wrong(word, Wanted);
    }

    public void End()
    {
        if (rest.Length > 0)
        {
            throw new BadInputException($"'{rest}' is too much after {Verb}");
        }
    }

    [GeneratedRegex(@"^((?<count>[0-9]{1,12}([.,][0-9]+)?) *(?<unit>ms|s|m|h|d) *)+$")]
    private static partial Regex DurationPattern();

    private BadInputException Wrong(string word, string wanted) => new($"{Verb} needs {wanted}, not '{word}'");

    private int WordLength() => rest.TakeWhile(letter => !char.IsWhiteSpace(letter)).Count();
}
