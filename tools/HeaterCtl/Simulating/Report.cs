using StorageHeater.Simulator.Seasons;
using static StorageHeater.HeaterCtl.Simulating.Chart;

namespace StorageHeater.HeaterCtl.Simulating;

/// <summary>One HTML page that needs nothing else: no script, no font and no link.</summary>
internal static class Report
{
    private const int PerDay = 24 * 60 / SeasonResult.SampleMinutes;
    private const string Blue = "#0072b2";
    private const string Orange = "#e69f00";
    private const string Red = "#d55e00";
    private const string Green = "#009e73";
    private const string Grey = "#888888";

    private const string Style = """
        body { font: 16px/1.5 system-ui, sans-serif; color: #222; background: #fff; max-width: 920px; margin: 2em auto; padding: 0 1em }
        h1 { font-size: 1.4em } h2 { font-size: 1.15em; margin: 1.8em 0 .4em }
        table { border-collapse: collapse } th, td { padding: .2em .7em; text-align: right; border-bottom: 1px solid #ddd }
        th:first-child, td:first-child, .facts td { text-align: left }
        .bar { display: block; height: .9em; background: #0072b2 } .best { font-weight: bold } .best .bar { background: #009e73 }
        svg { width: 100%; font-size: 13px; fill: #222 } .grid { stroke: #ddd }
        """;

    public static string Page(SeasonResult result, Comparison? comparison)
    {
        Season season = result.Season;
        Sample[][] days = [.. result.Samples.Chunk(PerDay)];
        Sample[][] weeks = [.. Enumerable.Range(0, Math.Max(1, days.Length - 6)).Select(first => days.Skip(first).Take(7).SelectMany(day => day).ToArray())];
        Sample[][] byCold = [.. weeks.OrderBy(week => week.Average(sample => sample.OutdoorC))];
        string settings = string.Join(", ", season.Settings.Select(setting => $"{setting.Key}={setting.Value}").DefaultIfEmpty("a plain timer"));
        return $"""
            <!doctype html>
            <html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
            <title>{Escape(Figures.Title(season))}</title><style>{Style}</style>
            <h1>{Escape(Figures.Title(season))}</h1>
            {(comparison is null ? "" : Rules(comparison))}
            <h2>With {Escape(settings)}</h2>
            <table class="facts">{string.Concat(Figures.Summary(result).Select(fact => $"<tr><th>{fact.Label}<td>{Escape(fact.Value)}"))}</table>
            {Week(weeks.Length > 1 ? "The coldest week" : "Day by day", season, byCold[0])}
            {(weeks.Length > 1 ? Week("A mild week", season, byCold[byCold.Length * 4 / 5]) + WholeSeason(season, days, comparison) : "")}
            <p>Simulated: the real firmware on a model of the appliance. Times are local standard time.</p>
            </html>

            """;
    }

    private static string Rules(Comparison comparison)
    {
        string[][] rows = [.. Figures.Table(comparison)];
        double[] costs = [.. comparison.Rules.Select(rule => rule.Result.Cost), comparison.Bound?.Cost ?? 0];
        IEnumerable<string> body = rows[1..].Select((row, i) =>
            $"<tr{(row[0] == comparison.Best.Name ? " class='best'" : "")}>{string.Concat(row.Select(cell => $"<td>{Escape(cell)}"))}"
            + $"<td style='width:24%'><span class='bar' style='width:{100 * Math.Max(0, costs[i]) / Math.Max(1e-9, costs.Max()):0}%'></span>");
        return $"<p><strong>{Escape(Figures.Saving(comparison))}</strong></p><h2>The rules side by side</h2>"
            + $"<table style='width:100%'><tr>{string.Concat(rows[0].Select(cell => $"<th>{Escape(cell)}"))}<th>{string.Concat(body)}</table>"
            + (comparison.Bound is null ? $"<p>{Escape(Figures.BoundIsMissing)}</p>" : "");
    }

    private static string Week(string title, Season season, Sample[] week)
    {
        (int, string)[] ticks = [.. Enumerable.Range(0, week.Length / PerDay).Select(day => (day * PerDay, $"{season.Local(week[day * PerDay].Start):ddd d MMM}"))];
        double[] Of(Func<Sample, double> value) => [.. week.Select(value)];
        return $"<h2>{title}</h2>"
            + (season.Plant.Room is null ? "" : Svg("°C", ticks, new("setpoint", Grey, Of(row => row.SetpointC)), new("room", Green, Of(row => row.RoomC)), new("outdoors", Blue, Of(row => row.OutdoorC))))
            + Svg("°C", ticks, new Series("store", Red, Of(row => row.StoreC)))
            + Svg("kW", ticks, new Series("power bought", Orange, Of(row => row.HeatW / 1000), Filled: true))
            + (season.Prices is null ? "" : Svg($"{season.Currency} per kWh", ticks, new Series("price", Grey, Of(row => row.PricePerKwh), Filled: true)));
    }

    private static string WholeSeason(Season season, Sample[][] days, Comparison? comparison)
    {
        (int, string)[] ticks = [.. days.Select((day, i) => (Index: i, Date: season.Local(day[0].Start)))
            .Where(day => days.Length > 70 ? day.Date.Day == 1 && (days.Length < 400 || day.Date.Month % 3 == 1) : day.Index % 7 == 0)
            .Select(day => (day.Index, $"{day.Date:d MMM}"))];
        static double[] DailyKwh(IEnumerable<Sample[]> of) => [.. of.Select(day => day.Average(row => row.HeatW) * 24 / 1000)];
        Series[] timer = comparison is null ? [] : [new("with a plain timer", Grey, DailyKwh(comparison.Timer.Result.Samples.Chunk(PerDay)))];
        return "<h2>The season</h2>"
            + Svg("kWh a day", ticks, [new("energy bought", Orange, DailyKwh(days), Filled: true), .. timer])
            + (season.Plant.Room is null ? "" : Svg("°C", ticks, new("room, mean", Green, [.. days.Select(day => day.Average(row => row.RoomC))]), new("outdoors, mean", Blue, [.. days.Select(day => day.Average(row => row.OutdoorC))])));
    }
}
