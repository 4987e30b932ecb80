using System.CommandLine;
using NodaTime;
using NodaTime.Text;
using StorageHeater.Data;
using StorageHeater.Data.Tables;
using StorageHeater.HeaterCtl.Data;
using StorageHeater.Simulator.PlantFiles;
using StorageHeater.Simulator.Plants;
using StorageHeater.Simulator.Seasons;
using static StorageHeater.HeaterCtl.Data.PriceOptions;

namespace StorageHeater.HeaterCtl.Simulating;

/// <summary>The flags that `simulate` and `compare` share.</summary>
internal sealed class SeasonOptions
{
    private readonly Option<string> plant = Text("--plant", "NAME|FILE", "stove (the default), sauter, tank, buffer, or a plant file.");
    private readonly Option<string> from = Text("--from", "DATE", "The first day, as 2025-10-01.");
    private readonly Option<string> to = Text("--to", "DATE", "The last day, which is included.");
    private readonly Option<string[]> settings = new("--set") { HelpName = "KEY=VALUE", Description = "A board setting. May be repeated." };
    private readonly Option<string> forecastError = Text("--forecast-error", "K", "Gives the board forecasts, each day off by about this much.");
    private readonly Option<int> seed = new("--seed") { Description = "Seeds the forecasts' errors.", DefaultValueFactory = _ => 1 };
    private readonly Option<string> trace = Text("--trace", "FILE.csv", "Writes the run, a quarter of an hour a row.");
    private readonly Option<string> report = Text("--report", "FILE.html", "Writes a page of charts.");
    private readonly DataOptions data = new();

    public Option<bool> Json { get; } = Screen.JsonOption();

    public void AddTo(Command command)
    {
        foreach (Option option in new Option[] { plant, from, to, settings, forecastError, seed, trace, report, Json })
        {
            command.Options.Add(option);
        }

        data.AddTo(command);
    }

    public Season Read(ParseResult parsed)
    {
        OutputFile.RequireWritable(parsed.GetValue(trace));
        OutputFile.RequireWritable(parsed.GetValue(report));
        PlantDescription description = PlantFile.Resolve(parsed.GetValue(plant) ?? "stove");
        WeatherSeries? weather = data.ReadWeather(parsed);
        PriceSeries? prices = data.ReadPrices(parsed);
        DrawSeries? draws = data.ReadDraws(parsed);
        if (draws is not null && description.Store is not WaterStore)
        {
            throw new BadInputException($"--draws needs a plant that holds water, and {description.Name} does not. Try --plant tank.");
        }

        (LocalDate? first, LocalDate? last) = (DateOf(parsed, from), DateOf(parsed, to));
        if (weather is null && prices is null && first is null && last is null)
        {
            (first, last) = (BuiltIn.WeekStart, BuiltIn.WeekStart.PlusDays(6));
        }

        weather ??= BuiltIn.Weather;
        return new Season(description, weather, SeasonDates.Choose(weather, prices, first, last))
        {
            Prices = prices,
            Draws = draws ?? (description.Room is null ? BuiltIn.Draws : null),
            Seed = parsed.GetValue(seed),
            ForecastErrorK = parsed.GetValue(forecastError) is not { } text ? null
                : NumberColumn.ReadSmall(text) is >= 0 and <= 10 and double errorK ? errorK
                : throw new BadInputException("--forecast-error is a number of kelvins from 0 to 10."),
        }.With(parsed.GetValue(settings) ?? []);
    }

    public void WriteFiles(ParseResult parsed, SeasonResult result, Comparison? comparison)
    {
        if (parsed.GetValue(trace) is { } tracePath)
        {
            OutputFile.Write(tracePath, Figures.Trace(result));
        }

        if (parsed.GetValue(report) is { } reportPath)
        {
            OutputFile.Write(reportPath, Report.Page(result, comparison));
        }
    }

    private static LocalDate? DateOf(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is not { } text ? null
        : LocalDatePattern.Iso.Parse(text.Trim()) is { Success: true, Value: { Year: > 1900 and < 2200 } date } ? date
        : throw new BadInputException($"{option.Name} takes a date such as 2025-10-01, not '{text}'.");
}
