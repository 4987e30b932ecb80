using System.Text;
using System.Text.Json.Nodes;
using NodaTime.Text;
using StorageHeater.Simulator.Seasons;

namespace StorageHeater.HeaterCtl.Simulating;

/// <summary>A run's figures, in the same words for the terminal, the report and JSON.</summary>
internal static class Figures
{
    public const string BoundIsMissing =
        "The bound (perfect foresight) is missing: its solver, OR-Tools, has no native library for this platform in this heaterctl. The other figures do not need it.";

    public static string Money(Season season, double amount) => $"{amount:0.00} {season.Currency}".TrimEnd();

    public static string Title(Season season) =>
        $"{season.Plant.Name}, {season.Weather.Name}, {season.Local(season.Dates.Start):yyyy-MM-dd} to {LastDay(season):yyyy-MM-dd} ({season.Dates.Duration.TotalDays:0} days)";

    public static IEnumerable<(string Label, string Value)> Summary(SeasonResult result)
    {
        Season season = result.Season;
        yield return ("Cost", Money(season, result.Cost));
        yield return ("Energy", $"{result.Kwh:0.0} kWh, {100 * result.OffPeakKwh / Math.Max(1e-9, result.Kwh):0} % of it in {season.Plant.Tariff.CheapHours}");
        if (season.Plant.Room is not null)
        {
            yield return ("Cold", $"{result.ColdKh:0.0} kelvin-hours more than 0.5 K below the setpoint");
            yield return ("Room", $"{result.Samples.Min(sample => sample.RoomC):0.0} to {result.Samples.Max(sample => sample.RoomC):0.0} °C");
        }

        if (season.Draws is not null)
        {
            yield return ("Unmet", $"{result.UnmetKwh:0.0} kWh of hot water ({season.Draws.Name})");
        }

        yield return ("Store", $"at most {result.MaxStoreC:0} °C");
        yield return ("Faults", result.Faults.Count == 0 ? "none" : $"{result.Faults.Count}, the first at {result.Faults[0]}");
    }

    /// <summary>The answer to "what would this save me?"</summary>
    public static string Saving(Comparison comparison)
    {
        (SeasonResult timer, RuleResult best) = (comparison.Timer.Result, comparison.Best);
        Season season = timer.Season;
        double saved = timer.Cost - best.Result.Cost;
        string period = $"over these {season.Dates.Duration.TotalDays:0} days";
        return saved < 0.005
            ? $"You would save nothing {period}: no rule beats a plain timer ({Money(season, timer.Cost)}) at the same comfort."
            : $"You would save {Money(season, saved)} ({100 * saved / Math.Abs(timer.Cost):0} %) {period} against a plain timer, with {string.Join(" and ", best.Settings)}.";
    }

    /// <summary>A heading, a row for each rule, and one for the bound if there is one.</summary>
    public static IEnumerable<string[]> Table(Comparison comparison)
    {
        Season season = comparison.Timer.Result.Season;
        bool room = season.Plant.Room is not null;
        string[] Row(string name, double cost, double kwh, double discomfort, string faults) =>
            [name, $"{cost:0.00}", comparison.Bound is { Cost: > 0.005 } ? $"{cost / comparison.Bound.Cost:0.000}" : "", $"{kwh:0}", $"{discomfort:0.0}", faults];

        yield return ["rule", $"cost {season.Currency}".TrimEnd(), "× bound", "kWh", room ? "cold, K·h" : "unmet, kWh", "faults"];
        foreach ((string name, _, SeasonResult result) in comparison.Rules)
        {
            yield return Row(name, result.Cost, result.Kwh, room ? result.ColdKh : result.UnmetKwh, $"{result.Faults.Count}");
        }

        if (comparison.Bound is { } bound)
        {
            yield return Row("bound (perfect foresight)", bound.Cost, bound.Kwh, room ? bound.ColdKh : bound.UnmetKwh, "");
        }
    }

    public static JsonObject Json(Season season) => new()
    {
        ["plant"] = season.Plant.Name,
        ["from"] = $"{season.Local(season.Dates.Start):yyyy-MM-dd}",
        ["to"] = $"{LastDay(season):yyyy-MM-dd}",
        ["days"] = season.Dates.Duration.TotalDays,
        ["currency"] = season.Currency,
    };

    public static JsonObject AddResult(this JsonObject json, SeasonResult result)
    {
        json.AddTotals(result.Cost, result.Kwh, result.ColdKh, result.UnmetKwh);
        json["offpeak_kwh"] = Math.Round(result.OffPeakKwh, 3);
        json["max_store_c"] = Math.Round(result.MaxStoreC, 2);
        json["switches"] = result.Switches;
        json["flash_writes"] = result.FlashWrites;
        json["faults"] = result.Faults.Count;
        json["fault_log"] = new JsonArray([.. result.Faults.Select(fault => (JsonNode)fault)]);
        return json;
    }

    /// <summary>A total that is not known keeps its field, as null.</summary>
    public static JsonObject AddTotals(this JsonObject json, double? cost, double? kwh, double? coldKh, double? unmetKwh)
    {
        json["cost"] = Rounded(cost);
        json["kwh"] = Rounded(kwh);
        json["cold_kh"] = Rounded(coldKh);
        json["unmet_kwh"] = Rounded(unmetKwh);
        return json;
    }

    public static string Trace(SeasonResult result)
    {
        var text = new StringBuilder("start_utc,outdoor_c,room_c,setpoint_c,store_c,heat_w,fan_share,price_per_kwh\n");
        foreach (Sample row in result.Samples)
        {
            string setpoint = double.IsNaN(row.SetpointC) ? "" : $"{row.SetpointC:0.#}";
            string line = $"{InstantPattern.General.Format(row.Start)},{row.OutdoorC:0.00},{row.RoomC:0.00},{setpoint},{row.StoreC:0.00},{row.HeatW:0},{row.FanShare:0.00},{row.PricePerKwh:0.#####}\n";
            text.Append(line);
        }

        return text.ToString();
    }

    private static double? Rounded(double? total) => total is { } known ? Math.Round(known, 3) : null;

    private static DateTime LastDay(Season season) => season.Local(season.Dates.End).AddDays(-1);
}
