using NodaTime;
using StorageHeater.Data;
using StorageHeater.Simulator.Boards;
using StorageHeater.Simulator.Hardware;
using StorageHeater.Simulator.Plants;
using StorageHeater.Thermal;

namespace StorageHeater.Simulator.Seasons;

/// <summary>Takes a virtual board through a season. The firmware makes a pass every second; the world changes every minute.</summary>
internal sealed class SeasonRun
{
    private static readonly Duration Minute = Duration.FromMinutes(1);

    private readonly Season season;
    private readonly VirtualBoard board;
    private readonly SeasonResult result;
    private readonly Publisher publisher;
    private readonly Queue<Draw> comingDraws;
    private readonly List<Draw> runningDraws = [];
    private readonly HashSet<string> logged = [];
    private double sampleKwh;
    private long sampleFanS;

    private SeasonRun(Season season)
    {
        this.season = season;
        result = new SeasonResult(season);
        publisher = new Publisher(season);
        comingDraws = new(season.Draws?.Between(season.Dates.Start, season.Dates.End, season.Weather.StandardOffset) ?? []);
        board = Commissioning.Start(new BoardSetup(season.Plant with { Settings = [.. HoursAndComfort(), .. season.Plant.Settings, .. season.Settings] }, season.Dates.Start.ToDateTimeUtc())
        {
            OutdoorC = season.Weather.OutdoorC(season.Dates.Start),
            CurrentSwitch = season.CurrentSwitch,
        });
    }

    /// <param name="progress">Hears the share done, from 0 to 1.</param>
    public static SeasonResult Run(Season season, Action<double>? progress = null) => new SeasonRun(season).Run(progress);

    private SeasonResult Run(Action<double>? progress)
    {
        int minutes = (int)season.Dates.Duration.TotalMinutes;
        int writesBefore = board.Flash.Writes;
        int logReadMinute = 0;
        for (int minute = 0; minute < minutes; minute++)
        {
            Instant start = season.Dates.Start + (minute * Minute);
            DateTime local = season.Local(start);
            bool cheap = season.Plant.Tariff.IsCheap(local);
            if (board.Processor.Running && (cheap || season.Plant.Supply != Supply.AllOffPeak))
            {
                publisher.Feed(board, start);
                if (minute - logReadMinute >= 12 * 60)
                {
                    ReadLog();
                    logReadMinute = minute;
                    progress?.Invoke((double)minute / minutes);
                }
            }

            ChangeWorld(start, cheap);
            board.AdvanceTo(WorldClock.ToMs((start + Minute).ToDateTimeUtc()));
            Account(start, local, cheap, endsSample: (minute + 1) % SeasonResult.SampleMinutes == 0);
        }

        result.MaxStoreC = board.Meter.MaxStoreC;
        result.Switches = board.Meter.Switches;
        result.FlashWrites = board.Flash.Writes - writesBefore;
        result.UnmetKwh = ((board.Plant as WaterPlant)?.UnmetJ ?? 0) / Units.JoulesPerKwh;
        board.SetPower(true);
        ReadLog();
        progress?.Invoke(1);
        return result;
    }

    private IEnumerable<KeyValuePair<string, string>> HoursAndComfort()
    {
        TimeSpan offset = season.Weather.StandardOffset.ToTimeSpan();
        Tariff tariff = season.Plant.Tariff;
        yield return new("clock.zone", $"STD{(offset > TimeSpan.Zero ? "-" : "")}{offset:h\\:mm}");
        yield return new("charge.windows", tariff.CheapHours.ToString());
        yield return Commissioning.Setting("price.ratio", Math.Clamp(tariff.DayPrice / Math.Max(1e-9, tariff.CheapPrice), 1.1, 10));
        if (season.Plant.Room is { } room)
        {
            yield return new("room.programme", room.Programme.ToString());
            yield return Commissioning.Setting("room.setback", room.SetbackC);
        }
    }

    private void ChangeWorld(Instant start, bool cheap)
    {
        Instant middle = start + (Minute / 2);
        board.Plant.OutdoorC = season.Weather.OutdoorC(middle);
        board.Plant.SunWPerM2 = season.Weather.SunWPerM2(middle);
        board.Switchgear.StoreSupplyOn = cheap || season.Plant.Supply == Supply.Permanent;
        board.Pins.ReleaseClosed = cheap;
        board.SetPower(cheap || season.Plant.Supply != Supply.AllOffPeak);

        while (comingDraws.TryPeek(out Draw next) && next.Start < start + Minute)
        {
            runningDraws.Add(comingDraws.Dequeue());
        }

        for (int i = runningDraws.Count - 1; i >= 0; i--)
        {
            Draw draw = runningDraws[i];
            double litres = draw.Litres * Math.Min(1, 60.0 / Math.Max(1, draw.Seconds));
            ((WaterPlant)board.Plant).Tap(litres, draw.TapC);
            runningDraws[i] = draw with { Litres = draw.Litres - litres, Seconds = draw.Seconds - 60 };
            if (draw.Seconds <= 60)
            {
                runningDraws.RemoveAt(i);
            }
        }
    }

    private void Account(Instant start, DateTime local, bool cheap, bool endsSample)
    {
        double kwh = board.Meter.Kwh - result.Kwh;
        double price = season.Prices?.PerKwh(start) ?? season.Plant.Tariff.PriceAt(local);
        double setpointC = season.Plant.Room?.SetpointC(local) ?? double.NaN;
        result.Kwh = board.Meter.Kwh;
        result.Cost += kwh * price;
        result.OffPeakKwh += cheap ? kwh : 0;
        result.ColdKh += season.Plant.Room is null ? 0 : Math.Max(0, setpointC - RoomDescription.ComfortMarginK - board.Plant.RoomC) / 60;
        if (endsSample)
        {
            const double SampleS = SeasonResult.SampleMinutes * 60;
            result.Samples.Add(new Sample(
                start - ((SeasonResult.SampleMinutes - 1) * Minute),
                board.Plant.OutdoorC,
                board.Plant.RoomC,
                setpointC,
                board.Plant.StoreC,
                (result.Kwh - sampleKwh) * Units.JoulesPerKwh / SampleS,
                (board.Meter.FanS - sampleFanS) / SampleS,
                price));
            sampleKwh = result.Kwh;
            sampleFanS = board.Meter.FanS;
        }
    }

    private void ReadLog()
    {
        foreach (string line in board.Ask("log").Lines.Where(line => line.Contains("=fault ") || line.Contains("=crash")).Where(logged.Add))
        {
            result.Faults.Add(line.Replace("=fault", "").Replace('=', ' '));
        }
    }
}
