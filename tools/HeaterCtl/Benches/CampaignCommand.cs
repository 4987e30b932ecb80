using System.CommandLine;
using Spectre.Console;
using StorageHeater.Data;
using StorageHeater.Simulator.Campaigns;

namespace StorageHeater.HeaterCtl.Benches;

internal static class CampaignCommand
{
    private const int MostCases = 1_000_000;

    public static Command Create()
    {
        var cases = new Option<int>("--cases") { Description = "How many.", DefaultValueFactory = _ => 10_000 };
        var seed = new Option<int>("--seed") { Description = "The first case's seed. Each further case takes the next.", DefaultValueFactory = _ => 0 };
        var command = new Command("campaign", "Runs random single failures and power cuts against the firmware. A failed case prints as a bench script.") { cases, seed };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(cases) is < 1 or > MostCases || parsed.GetValue(seed) is < 0 or > int.MaxValue - MostCases)
            {
                throw new BadInputException($"--cases is from 1 to {MostCases}, and --seed from 0 to 2000000000.");
            }

            var screen = new Screen(parsed);
            CaseResult[] results = screen.WithProgress("Cases", progress => Campaign.Run(parsed.GetValue(seed), parsed.GetValue(cases), progress));
            CaseResult[] failed = [.. results.Where(result => result.Errors.Count > 0)];
            Array.ForEach(failed, result => screen.Out.WriteLine($"{result.Script}\n"));
            screen.Rich.Write(Summary(results));
            screen.Out.WriteLine($"{results.Length - failed.Length} passed, {failed.Length} failed");
            return failed.Length > 0 ? 1 : 0;
        });
        return command;
    }

    private static Table Summary(CaseResult[] results)
    {
        Table table = new Table().Border(TableBorder.Rounded)
            .AddColumns("failure", "cases", "heated", "failed", "least K below limit", "longest stray s, with / without switch", "longest unordered s, with / without");
        foreach (IGrouping<string, CaseResult> kind in results.GroupBy(result => result.Case.Fault).OrderBy(kind => kind.Key, StringComparer.OrdinalIgnoreCase))
        {
            string Longest(Func<CaseResult, long> seconds) =>
                string.Join(" / ", ((bool[])[true, false]).Select(fitted => kind.Where(result => result.Case.CurrentSwitch == fitted).Select(seconds).DefaultIfEmpty().Max()));
            table.AddRow(
                kind.Key,
                $"{kind.Count()}",
                $"{kind.Count(result => result.Kwh > 0.1)}",
                $"{kind.Count(result => result.Errors.Count > 0)}",
                $"{kind.Min(result => result.HeadroomK):0.0}",
                Longest(result => result.StrayS),
                Longest(result => result.UnorderedS));
        }

        return table;
    }
}
