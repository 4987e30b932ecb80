using StorageHeater.Bound;
using StorageHeater.Data;
using StorageHeater.Simulator.Seasons;

namespace StorageHeater.HeaterCtl.Simulating;

/// <param name="Settings">What makes the board follow this rule, each as KEY=VALUE.</param>
internal sealed record RuleResult(string Name, string[] Settings, SeasonResult Result);

/// <summary>One season under every charge rule, the plain timer first, and the bound that none can beat.</summary>
/// <param name="Bound">Null where the solver does not run.</param>
internal sealed record Comparison(IReadOnlyList<RuleResult> Rules, BoundResult? Bound)
{
    public RuleResult Timer => Rules[0];

    /// <summary>The cheapest rule that is about as comfortable as the timer, or more so.</summary>
    public RuleResult Best => Rules
        .Where(rule => rule.Result.ColdKh <= Timer.Result.ColdKh + 5 && rule.Result.UnmetKwh <= (1.02 * Timer.Result.UnmetKwh) + 1)
        .MinBy(rule => rule.Result.Cost)!;

    /// <param name="tuned">Also tries every fixed level and curve, and keeps those that prove cheapest in hindsight.</param>
    public static Comparison Run(Season season, bool tuned, Action<double>? progress = null)
    {
        (string Name, string[] Settings)[] entries = [.. Entries(season, tuned)];
        var rules = new RuleResult[entries.Length];
        int runs = PerfectForesight.IsAvailable ? entries.Length + 1 : entries.Length;
        double[] done = new double[runs];
        BoundResult? bound = null;
        try
        {
            Parallel.For(0, runs, new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount }, i =>
            {
                void Report(double share)
                {
                    done[i] = share;
                    progress?.Invoke(done.Average());
                }

                if (i < entries.Length)
                {
                    rules[i] = new(entries[i].Name, entries[i].Settings, SeasonRun.Run(season.With(entries[i].Settings), Report));
                }
                else
                {
                    bound = PerfectForesight.Solve(season.Plant, Horizon.Of(season.Plant, season.Weather, season.Prices, season.Draws, season.Dates), Report);
                }
            });
        }
        catch (AggregateException failures) when (failures.InnerException is BadInputException bad)
        {
            throw bad;
        }

        return new Comparison([.. rules.GroupBy(rule => rule.Name).Select(tries => tries.MinBy(rule => rule.Result.Cost)!)], bound);
    }

    private static IEnumerable<(string Name, string[] Settings)> Entries(Season season, bool tuned)
    {
        bool heatsRoom = season.Plant.Room is not null;
        yield return ("timer", Rule("fixed", "forward"));
        yield return ("timer, backward", Rule("fixed", "backward"));
        for (int percent = 30; percent <= 80 && tuned && heatsRoom; percent += 10)
        {
            int targetC = (int)(20 + ((season.Plant.Store.TargetC - 20) * percent / 100));
            yield return ("timer, best level", [.. Rule("fixed", "forward"), $"store.target={targetC}"]);
        }

        if (heatsRoom)
        {
            yield return ("outdoor curve", Rule("weather", "backward"));
        }

        for (int i = 0; i < 9 && tuned && heatsRoom; i++)
        {
            yield return ("outdoor curve, best", [.. Rule("weather", "backward"), $"curve.e1={-9 + (4 * (i / 3))}", $"curve.e2={13 + (2 * (i % 3))}"]);
        }

        yield return ("learned", Rule("learned", "backward"));
        if (season.Prices is not null)
        {
            yield return ("full, cheapest hours", Rule("fixed", "cheapest"));
            yield return ("learned, cheapest hours", Rule("learned", "cheapest"));
        }
    }

    private static string[] Rule(string rule, string mode) => [$"charge.rule={rule}", $"charge.mode={mode}"];
}
