using StorageHeater.Control.Charging.Learning;
using StorageHeater.Control.Tariffs;
using StorageHeater.Core;
using StorageHeater.Core.Text;

namespace StorageHeater.Device.Api;

/// <summary>Prices and forecasts. A run is gathered and checked first, and then put in whole. Runs that follow on are joined.</summary>
internal sealed class FeedApi
{
    public const int QuarterS = 60 * Prices.QuarterMinutes;

    public readonly Prices Prices;
    public readonly Forecast Forecast;

    private readonly Parts parts;

    public FeedApi(Parts parts)
    {
        this.parts = parts;
        Prices = parts.Controller.Tariff.Prices;
        Forecast = parts.Controller.Planner.Learner.Weather.Forecast;
    }

    /// <summary>The start of a run, counted in its own unit.</summary>
    public static int StartOf(long startS, int unitS, string accepted) => startS % unitS == 0
        ? (int)(startS / unitS)
        : throw Refusals.Because("the start must be a multiple of " + Format.Integer(unitS / 60) + " minutes", accepted);

    public PriceRun BeginPrices(int firstQuarter, int slotMinutes)
    {
        if (slotMinutes is not (15 or 30 or 60))
        {
            throw Refusals.Because("a slot cannot last " + Format.Integer(slotMinutes) + " minutes", PriceRun.Accepts);
        }

        return new PriceRun(firstQuarter, slotMinutes / Prices.QuarterMinutes, RoomFrom(firstQuarter, QuarterS, Prices.MaxQuarters));
    }

    public ForecastRun BeginForecast(int firstHour) => new(firstHour, RoomFrom(firstHour, Units.HourS, Forecast.MaxHours));

    public void Put(PriceRun run)
    {
        run.PutInto(Prices);
        NoteChange();
    }

    public void Put(ForecastRun run)
    {
        run.PutInto(Forecast);
        NoteChange();
    }

    public void ClearPrices()
    {
        Prices.Clear();
        NoteChange();
    }

    public void ClearForecast()
    {
        Forecast.Clear();
        NoteChange();
    }

    /// <summary>A run may be no longer than the ring, and may not reach so far that it would push the present out of it.</summary>
    private int RoomFrom(int first, int unitS, int ringSize)
    {
        if (!parts.Sensors.Clock.IsKnown)
        {
            throw Refusals.TimeUnknown();
        }

        int now = (int)(parts.Sensors.Clock.UtcS / unitS);
        return Numbers.Min(ringSize, now + ringSize - first);
    }

    private void NoteChange()
    {
        parts.Controller.Planner.LookAgain();
        parts.History.NoteChange();
    }
}
