using System.CommandLine;
using System.Text.Json.Nodes;
using Spectre.Console;
using StorageHeater.Simulator.Seasons;

namespace StorageHeater.HeaterCtl.Simulating;

internal static class CompareCommand
{
    public static Command Create()
    {
        var tuned = new Option<bool>("--tuned") { Description = "Adds the fixed level and the curve that prove best in hindsight: 15 more runs." };
        var command = new Command("compare", "Runs every charge rule through a season, and says what the best would save.") { tuned };
        var options = new SeasonOptions();
        options.AddTo(command);
        command.SetAction(parsed =>
        {
            var screen = new Screen(parsed);
            Season season = options.Read(parsed);
            Comparison comparison = screen.WithProgress("Comparing", progress => Comparison.Run(season, parsed.GetValue(tuned), progress));
            options.WriteFiles(parsed, comparison.Best.Result, comparison);
            if (parsed.GetValue(options.Json))
            {
                screen.WriteJson(Json(season, comparison));
                if (comparison.Bound is null)
                {
                    screen.Error.WriteLine($"warning: {Figures.BoundIsMissing}");
                }
            }
            else
            {
                Print(screen, season, comparison);
            }
        });
        return command;
    }

    private static void Print(Screen screen, Season season, Comparison comparison)
    {
        screen.Out.WriteLine($"{Figures.Saving(comparison)}\n\n{Figures.Title(season)}");
        string[][] rows = [.. Figures.Table(comparison)];
        Table table = new Table().Border(TableBorder.Rounded)
            .AddColumns([.. rows[0].Select((heading, i) => new TableColumn(new Text(heading)) { Alignment = i == 0 ? Justify.Left : Justify.Right })]);
        foreach (string[] row in rows[1..])
        {
            table.AddRow(row.Select(cell => new Text(cell, row[0] == comparison.Best.Name ? new Style(Color.Green) : Style.Plain)));
        }

        screen.Rich.Write(table);
        if (comparison.Bound is null)
        {
            screen.Out.WriteLine(Figures.BoundIsMissing);
        }
    }

    private static JsonObject Json(Season season, Comparison comparison)
    {
        JsonObject json = Figures.Json(season);
        json["best"] = comparison.Best.Name;
        json["saving"] = Math.Round(comparison.Timer.Result.Cost - comparison.Best.Result.Cost, 3);
        json["bound"] = new JsonObject().AddTotals(comparison.Bound?.Cost, comparison.Bound?.Kwh, comparison.Bound?.ColdKh, comparison.Bound?.UnmetKwh);
        json["rules"] = new JsonArray([.. comparison.Rules.Select(rule => new JsonObject
        {
            ["name"] = rule.Name,
            ["settings"] = new JsonArray([.. rule.Settings.Select(setting => (JsonNode)setting)]),
        }.AddResult(rule.Result))]);
        return json;
    }
}
