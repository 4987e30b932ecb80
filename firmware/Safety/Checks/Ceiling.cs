using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>Stops the elements short of the store's limit and the room's, with no fault, so that it takes a second failure to reach one.</summary>
internal sealed class Ceiling
{
    // The store runs ahead of its probe by what goes in during the probe's lag, and may be 15 % smaller than rated.
    private const double WaterLagS = 120;
    private const double CoreLagS = 600;
    private const double RatingError = 1.15;
    private const double LeastShortK = 2;
    private const double LeastThermocoupleShortK = 10;

    private const double RoomShortK = 1;

    public bool StoreIsThere;
    public bool RoomIsThere;

    /// <summary>Where the store's elements stop, whatever the target.</summary>
    public double StoreC;

    private Limits limits = null!;
    private double shortK;

    public static double ShortOfLimitK(Limits limits)
    {
        Installation installation = limits.Installation;
        if (installation.StoreJPerK == 0)
        {
            return LeastShortK;
        }

        double kPerS = RatingError * installation.Elements.PowerW[installation.Elements.Charge] / installation.StoreJPerK;
        if (installation.HoldsWater)
        {
            return Numbers.Max(LeastShortK, kPerS * WaterLagS);
        }

        // A tiny core with strong elements must still be able to hold a charge.
        double coreShortK = Numbers.Max(installation.HasThermocouple ? LeastThermocoupleShortK : 0, LeastShortK + (kPerS * CoreLagS));
        return Numbers.Min(coreShortK, Numbers.Max(LeastShortK, (limits.StoreLimitC - Installation.EmptyC) / 4));
    }

    public void Configure(Limits changed)
    {
        limits = changed;
        shortK = ShortOfLimitK(changed);
        StoreC = changed.StoreLimitC - shortK;
    }

    public void Update(Senses senses, bool halfChargeOnly)
    {
        double ceilingC = halfChargeOnly ? Numbers.Min(StoreC, (Installation.EmptyC + limits.StoreTargetC) / 2) : StoreC;

        // Once it is reached, it must cool by as much again.
        if (StoreIsThere)
        {
            ceilingC -= shortK;
        }

        Reading store = senses.Readings[Role.Store];
        Reading top = senses.Readings[Role.Top];
        Reading room = senses.Readings[Role.Room];
        StoreIsThere = (store.Known && store.C >= ceilingC) || (top.Known && top.C >= ceilingC);
        RoomIsThere = room.Known && room.C >= limits.RoomLimitC - (RoomIsThere ? 2 * RoomShortK : RoomShortK);
    }
}
