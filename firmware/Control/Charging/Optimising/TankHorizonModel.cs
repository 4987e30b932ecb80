using StorageHeater.Control.Charging.Learning;
using StorageHeater.Control.Comfort;
using StorageHeater.Control.Configuration;
using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Control.Charging.Optimising;

/// <summary>
/// A tank under its household's usual draws. No day is usual, so each draw carries a chance of running cold, which grows as
/// the reserve shrinks.
/// <code>
/// cost = sum of (price × charge + cold price × draw × missing³) - left worth × heat at the end,    missing = 1 - heat / safe reserve
/// </code>
/// </summary>
internal sealed class TankHorizonModel : HorizonModel
{
    // What a kWh of cold tap counts for, against the typical price. It was fitted to one simulated year, so that taps ran cold
    // about as often as on a night timer.
    private const double ColdPriceRatio = 0.545;

    // Where every cheap hour costs the same, a smaller reserve saves next to nothing.
    private const double ColdPriceRatioInWindows = 2;

    // Heat left at the end is worth less than the typical price, or the plan would hoard it.
    private const double LeftWorthRatio = 0.5;

    // With a little more than a day's water in hand, and at least half a tank, the risk is gone.
    private const double SafeDays = 1.1;

    private const double FullShare = 0.99;

    // A good cylinder loses this share of its heat in an hour.
    private const double LossPerH = 0.008;

    private readonly Horizon horizon;
    private readonly TankModel tank;
    private readonly Programme programme;
    private readonly double[] drawKw = new double[Horizon.Slots];

    // Found going forward: the kWh of cold tap that one more kWh in the tank would save; and whether the tank is full.
    private readonly double[] riskPerKwh = new double[Horizon.Slots];
    private readonly bool[] full = new bool[Horizon.Slots];

    private Clocks clocks = null!;
    private double heldKwh;

    // The adjoint: what one more kWh in the tank would save from here on.
    private double worth;

    public TankHorizonModel(Horizon horizon, TankModel tank, Programme programme)
    {
        this.horizon = horizon;
        this.tank = tank;
        this.programme = programme;
    }

    public override void Configure(Config changed) => clocks = changed.Clocks;

    public override void Expect(int slot, int utcMinute)
    {
        int local = clocks.LocalMinuteAt(utcMinute);
        drawKw[slot] = programme.IsAwayAt(local) ? 0 : tank.DrawKw(local / 60 % 24);
    }

    public override void Begin(Senses senses)
    {
        // A charge that starts too late for its window cannot be made up, and one that starts early only ends early.
        heldKwh = tank.FullKwh - (horizon.Priced ? tank.LackKwh : tank.MostLackKwh);
        worth = LeftWorthRatio * horizon.PriceScale;
    }

    public override void Forward(int from, int to)
    {
        double fullKwh = tank.FullKwh;
        double safeKwh = Numbers.Max(SafeDays * tank.DailyKwh, fullKwh / 2);
        for (int slot = from; slot < to; slot++)
        {
            double hours = horizon.HoursOf(slot);
            double drawnKwh = drawKw[slot] * hours;
            heldKwh += (horizon.ChargeKw[slot] * hours) - drawnKwh;
            full[slot] = heldKwh >= FullShare * fullKwh;
            if (heldKwh > fullKwh)
            {
                // The thermostat would end this charge.
                horizon.ChargeKw[slot] = Numbers.Max(0, horizon.ChargeKw[slot] - ((heldKwh - fullKwh) / hours));
                heldKwh = fullKwh;
            }

            // The slope of draw × missing³.
            double missing = Numbers.Clamp(1 - (heldKwh / safeKwh), 0, 1);
            riskPerKwh[slot] = drawnKwh * 3 * missing * missing / safeKwh;
        }
    }

    public override void Backward(int from, int to)
    {
        // A cold tap is no worse on a dear day, so it is weighed against the prices of weeks.
        double coldPrice = (horizon.Priced ? ColdPriceRatio : ColdPriceRatioInWindows) * horizon.LastingPriceScale;
        for (int slot = to - 1; slot >= from; slot--)
        {
            double price = horizon.Price[slot];
            worth += coldPrice * riskPerKwh[slot];
            if (horizon.OpenThirds[slot] > 0)
            {
                horizon.Offer(slot, worth - price, full[slot]);
            }

            // Heat that comes before a full tank only saves the charge that filled it.
            if (full[slot] && horizon.ChargeKw[slot] > 0 && worth > price)
            {
                worth = price;
            }

            worth *= 1 - (LossPerH * Horizon.SlotH);
        }
    }
}
