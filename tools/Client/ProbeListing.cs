using System.Globalization;

namespace StorageHeater.Client;

/// <summary>A line of the reply to `probes`.</summary>
/// <param name="Reading">A temperature, or what is wrong.</param>
internal sealed record ProbeListing(string Id, string Reading, string Role)
{
    public bool IsThermocouple => Id.StartsWith("3B", StringComparison.Ordinal);

    public double? C => double.TryParse(Reading, CultureInfo.InvariantCulture, out double value) ? value : null;

    /// <summary>The probes that are on the bus now.</summary>
    public static ProbeListing[] Present(BoardLink board) => [.. All(board).Where(probe => probe.Reading is not ("missing" or "unsupported"))];

    public static IEnumerable<ProbeListing> All(BoardLink board) =>
        board.Do("probes").Fields.Select(field => new ProbeListing(field.Key, field.Value.Split(' ')[0], field.Value.Split(' ')[^1]));
}
