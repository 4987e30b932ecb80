using System.CommandLine;
using NodaTime;
using NodaTime.Text;
using StorageHeater.Client;
using StorageHeater.Data;
using StorageHeater.HeaterCtl.Data;

namespace StorageHeater.HeaterCtl.Operating;

internal static class PushCommand
{
    public static Command Create()
    {
        var port = new PortOption();
        var data = new DataOptions();
        var command = new Command("push", "Sends the next 48 hours of --prices FILE, of a forecast in --weather FILE, or of both. Fit for a cron job.") { port };
        data.AddTo(command, withDraws: false);
        command.SetAction(parsed =>
        {
            PriceSeries? prices = data.ReadPrices(parsed);
            WeatherSeries? weather = data.ReadWeather(parsed);
            if (prices is null && weather is null)
            {
                throw new BadInputException("Name what to send: --prices FILE, --weather FILE, or both.");
            }

            var screen = new Screen(parsed);
            using BoardLink board = port.Open(parsed);
            Instant now = InstantPattern.General.Parse(board.Do("time").Field("time") ?? "") is { Success: true } time
                ? time.Value
                : throw new BoardException("The board does not know the time. First run: heaterctl time sync");

            // Both are checked before either is sent.
            string[] priceLines = prices is null ? [] : Current(PriceLines(prices, now), prices.Name, prices.Span, now);
            string[] forecastLines = weather is null ? [] : Current(ForecastLines(weather, now), weather.Name, weather.Span, now);
            foreach (string[] lines in new[] { priceLines, forecastLines }.Where(lines => lines.Length > 0))
            {
                string kind = lines[0].Split(' ')[0];
                Array.ForEach(lines, line => board.Do(line));
                screen.Out.WriteLine($"The board has {(kind == "prices" ? kind : "a forecast")} until {board.Do(kind).Field("until")}.");
            }

            if (prices is not null && board.Do("get charge.mode").Field("charge.mode") != "cheapest")
            {
                screen.Error.WriteLine("warning: prices are only used after: heaterctl set charge.mode cheapest");
            }
        });
        return command;
    }

    private static IEnumerable<string> PriceLines(PriceSeries prices, Instant now) => prices.Span.End > now ? Feeds.PriceLines(prices, now, Instant.MaxValue) : [];

    private static IEnumerable<string> ForecastLines(WeatherSeries weather, Instant now)
    {
        Instant from = Instant.Max(now, weather.Span?.Start ?? now);
        Instant to = weather.Gaps.Where(gap => gap.End > from).Select(gap => gap.Start).Append(weather.Span?.End ?? Instant.MaxValue).Append(now + Feeds.Reach).Min();
        return Feeds.ForecastLines(weather, from, to, _ => (0, 1));
    }

    private static string[] Current(IEnumerable<string> lines, string name, Interval? span, Instant now) => lines.ToArray() is { Length: > 0 } all
        ? all
        : throw new BadInputException($"{name} covers {Coverage.Describe(span!.Value)}, and nothing of the 48 hours after the board's {InstantPattern.General.Format(now)}. Download it again, or check the clock.");
}
