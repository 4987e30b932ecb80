using NodaTime;
using NodaTime.Text;

namespace StorageHeater.Data;

/// <summary>Which dates a series has, and how its gaps are put to the user.</summary>
internal static class Coverage
{
    private const int GapsListed = 3;
    private static readonly InstantPattern Pattern = InstantPattern.CreateWithInvariantCulture("uuuu-MM-dd HH:mm");

    public static string Describe(Interval interval) => $"{Pattern.Format(interval.Start)} to {Pattern.Format(interval.End)} UTC";

    public static void Require(string subject, Interval span, IEnumerable<Interval> gaps, Interval wanted, Duration slack)
    {
        if (wanted.Start < span.Start - slack || wanted.End > span.End + slack)
        {
            throw new BadInputException(
                $"{subject}: the file covers {Describe(span)}, but the run is from {Describe(wanted)}. "
                + "Choose its dates with --from and --to.");
        }

        foreach (Interval gap in gaps)
        {
            if (gap.Start < wanted.End && gap.End > wanted.Start)
            {
                throw new BadInputException(
                    $"{subject}: nothing from {Describe(gap)}, which is too long to fill. Avoid it with --from and --to.");
            }
        }
    }

    /// <summary>Warns of gaps in one line, the longest first. <paramref name="fate"/> says what became of them.</summary>
    public static void Report(string name, IReadOnlyCollection<Interval> gaps, string fate, Action<string> warn)
    {
        if (gaps.Count == 0)
        {
            return;
        }

        double hours = gaps.Sum(gap => gap.Duration.TotalHours);
        string listed = string.Join(", ", gaps.OrderByDescending(gap => gap.Duration).Take(GapsListed).Select(Describe));
        string more = gaps.Count > GapsListed ? $", and {gaps.Count - GapsListed} more" : "";
        string count = gaps.Count == 1 ? "1 gap" : $"{gaps.Count} gaps";
        warn(FormattableString.Invariant($"{name}: {count} ({hours:0.##} h) {fate}: {listed}{more}."));
    }
}
