using System.CommandLine;
using Spectre.Console;
using StorageHeater.Data;
using StorageHeater.Simulator.Campaigns;

namespace StorageHeater.HeaterCtl.Benches;

internal static class CampaignCommand
{
    private const int MostCases = 1_000_000;
    private const int MostSeed = int.MaxValue - MostCases;
    private const int SinglesPerPair = 5;

    public static Command Create()
    {
        var cases = new Option<int>("--cases") { Description = "How many single failures.", DefaultValueFactory = _ => 10_000 };
        var pairs = new Option<int?>("--pairs") { Description = "How many pairs of failures. By default a fifth of --cases." };
        var seed = new Option<int>("--seed") { Description = "The first case's seed. Each further case takes the next.", DefaultValueFactory = _ => 0 };
        var print = new Option<bool>("--print") { Description = "Runs nothing, and prints the cases as bench scripts." };
        var command = new Command("campaign", "Runs random failures in ordinary homes: never too hot, and never cold without a word. A failed case prints as a bench script.") { cases, pairs, seed, print };
        command.SetAction(parsed =>
        {
            (int first, int singles) = (parsed.GetValue(seed), parsed.GetValue(cases));
            int doubles = parsed.GetValue(pairs) ?? (singles / SinglesPerPair);
            if (singles is < 0 or > MostCases || doubles is < 0 or > MostCases || singles + doubles == 0 || first is < 0 or > MostSeed)
            {
                throw new BadInputException($"--cases is from 1 to {MostCases}, or 0 beside --pairs, which has the same range. --seed is from 0 to {MostSeed}.");
            }

            var screen = new Screen(parsed);
            if (!parsed.GetValue(print))
            {
                return Report(screen, screen.WithProgress("Cases", progress => Campaign.Run(first, singles, doubles, progress)));
            }

            foreach (CampaignCase drawn in Enumerable.Range(0, singles + doubles).Select(i => Campaign.Case(first, singles, i)))
            {
                screen.Out.WriteLine($"# {drawn.Title}\n{string.Join('\n', drawn.Lines)}\n");
            }

            return 0;
        });
        return command;
    }

    private static int Report(Screen screen, CaseResult[] results)
    {
        CaseResult[] failed = [.. results.Where(result => result.Failed)];
        Array.ForEach(failed, result => screen.Out.WriteLine($"{result.Script}\n"));
        foreach (string reason in results.SelectMany(result => result.Case.BlindSpots).Select(spot => spot.Reason).Distinct())
        {
            CaseResult[] drawn = [.. results.Where(result => result.Case.BlindSpots.Any(spot => spot.Reason == reason))];
            CaseResult[] excused = [.. drawn.Where(result => result.Undetectable)];
            screen.Out.WriteLine($"Undetectable, {excused.Length} of the {drawn.Length} such cases: {reason}.");
            Array.ForEach(excused, result => screen.Out.WriteLine($"  {result.Headline}"));
        }

        screen.Rich.Write(Summary(results));
        int undetectable = results.Count(result => result.Undetectable);
        screen.Out.WriteLine($"{results.Length - failed.Length - undetectable} passed, {failed.Length} failed, {undetectable} undetectable");
        return failed.Length > 0 ? 1 : 0;
    }

    private static Table Summary(CaseResult[] results)
    {
        Table table = new Table().Border(TableBorder.Rounded).AddColumns(
            "failure", "cases", "heated", "must stay warm / say why", "failed ceiling", "failed floor", "undetectable", "least K below limit", "stray s, with / without switch", "unordered s, with / without");
        var kinds = results.GroupBy(result => (result.Case.IsPair, result.Case.Failures[0].Name)).OrderBy(kind => kind.Key.IsPair).ThenBy(kind => kind.Key.Name, StringComparer.Ordinal);
        foreach (IGrouping<(bool IsPair, string Name), CaseResult> kind in kinds)
        {
            // The undetectable cases have their own lines above, and would hide every other figure.
            CaseResult[] judged = [.. kind.Where(result => !result.Undetectable)];
            string Longest(Func<CaseResult, long> seconds) =>
                string.Join(" / ", ((bool[])[true, false]).Select(fitted => judged.Where(result => result.Case.CurrentSwitch == fitted).Select(seconds).DefaultIfEmpty().Max()));
            table.AddRow(
                kind.Key.IsPair ? $"{kind.Key.Name}, then another" : kind.Key.Name,
                $"{kind.Count()}",
                $"{kind.Count(result => result.Kwh > 0.1)}",
                $"{kind.Count(result => result.Case.Floor == Floor.StaysWarm)} / {kind.Count(result => result.Case.Floor == Floor.SaysWhy)}",
                $"{kind.Count(result => result.Errors.Any(breach => !breach.IsFloor))}",
                $"{kind.Count(result => result.Errors.Any(breach => breach.IsFloor))}",
                $"{kind.Count(result => result.Undetectable)}",
                $"{judged.Min(result => (double?)result.HeadroomK):0.0}",
                Longest(result => result.StrayS),
                Longest(result => result.UnorderedS));
        }

        return table;
    }
}
