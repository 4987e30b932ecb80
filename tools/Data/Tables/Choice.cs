using System.Text.RegularExpressions;

namespace StorageHeater.Data.Tables;

/// <summary>Picks a column, area or profile by what the user typed of its name.</summary>
internal static partial class Choice
{
    /// <param name="what">The things on offer, in the plural.</param>
    public static int Pick(Table table, IReadOnlyList<string> names, string? wanted, string what, string flag)
    {
        int[] all = [.. Enumerable.Range(0, names.Count)];
        if (wanted is null)
        {
            return all.Length == 1 ? 0 : throw table.Error($"there are {all.Length} {what}. Choose one with {flag}: {List(all)}.");
        }

        // The strictest test that anything passes decides, so that NO1 is not also NO10, nor L also XL.
        string[] words = Words(wanted);
        Func<string[], bool>[] tests =
        [
            name => name.SequenceEqual(words),
            name => name.AsSpan().IndexOf(words) >= 0,
            name => words.All(name.Contains),
            name => words.All(word => name.Any(part => part.StartsWith(word, StringComparison.Ordinal))),
        ];
        int[] found = tests.Select(test => all.Where(i => test(Words(names[i]))).ToArray()).FirstOrDefault(hits => hits.Length > 0) ?? [];
        return found.Length switch
        {
            1 => found[0],
            0 => throw table.Error($"{flag} {Table.Quote(wanted)} fits none of the {what}: {List(all)}."),
            _ => throw table.Error($"{flag} {Table.Quote(wanted)} fits several {what}: {List(found)}."),
        };

        string List(int[] indices) =>
            string.Join(", ", indices.Take(30).Select(i => Table.Quote(names[i]))) + (indices.Length > 30 ? ", ..." : "");
    }

    /// <summary>The words of a heading, in lower case and without accents.</summary>
    public static string[] Words(string text)
    {
        const string Accented = "àáâãäåçčèéêëěìíîïłñňòóôõöøřšùúûüýž";
        const string Plain = "aaaaaacceeeeeiiiilnnoooooorsuuuuyz";
        string folded = string.Concat(text.ToLowerInvariant()
            .Where(c => c is < '\u0300' or > '\u036F')
            .Select(c => Accented.IndexOf(c) is >= 0 and int at ? Plain[at] : c));
        return [.. Word().Matches(folded).Select(word => word.Value)];
    }

    /// <summary>Whether a heading has any of these words.</summary>
    public static bool Mentions(string heading, params string[] words) => Words(heading).Intersect(words).Any();

    [GeneratedRegex(@"[\p{L}\p{N}]+")]
    private static partial Regex Word();
}
