using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>What holds for any store, however it is built. Energy is in kelvins of the store's temperature.</summary>
internal static class StorePhysics
{
    /// <summary>Water that is warmer than this is warmer than its cupboard, and so cools.</summary>
    public const double WarmestCupboardC = 35;

    /// <summary>No probe that has fallen out reads this much, even on an airing cupboard's warmest day.</summary>
    public const double HottestFallenC = 44;

    /// <summary>The time constants of the best insulated cylinder of 200 litres and the best core, with a quarter to spare.</summary>
    public const double SlowestWaterLeakS = 300.0 * Units.HourS;
    public const double SlowestCoreLeakS = 50.0 * Units.HourS;

    /// <summary>
    /// Cold water between an element and its probe has to be warmed before the probe sees anything. Of what the element heats,
    /// that is usually less than the first share. Above an upper element, or with a probe that sits high, it is up to the second.
    /// </summary>
    public const double UsualShareBelowProbe = 0.3;
    public const double MostShareBelowProbe = 0.8;

    // The quickest that any store gives up its heat, as time constants.
    private const double FanDischargeS = 1.5 * Units.HourS;
    private const double PumpDischargeS = 0.5 * Units.HourS;
    private const double QuickestCoreLeakS = 5 * Units.HourS;
    private const double QuickestWaterLeakS = 24 * Units.HourS;

    private const double MixingK = 2;

    // A larger tank has less surface for its volume. Its time constant grows by no more than an eighth for each further cylinder's worth.
    private const double CylinderJPerK = 200 * 4186;
    private const double SlowerPerCylinder = 1 / 8.0;

    // With a low target, the thermostat's band is as warm as the store ever gets.
    private const double NearTargetK = 3;

    // A store counts as warm this far above the room, or a fifth of the way to its target if that is more.
    private const double WarmK = 15;

    /// <summary>The most that it may have given out since the last pass. It goes by the reading, so a probe that lies in the room earns nothing.</summary>
    public static double MostLossK(Installation installation, Senses senses, double nowC, bool fanRuns)
    {
        Reading room = senses.Readings[Role.Room];
        double aboveRoomK = Numbers.Max(0, nowC - (room.Known ? room.C : Installation.EmptyC));
        if (fanRuns)
        {
            return aboveRoomK * senses.ElapsedS / (installation.HoldsWater ? PumpDischargeS : FanDischargeS);
        }

        return aboveRoomK * senses.ElapsedS / (installation.HoldsWater ? QuickestWaterLeakS : QuickestCoreLeakS);
    }

    /// <summary>What it would surely lose if it were at its limit. Energy that comes no faster can never take it there.</summary>
    public static double SureLossKPerS(Limits limits)
    {
        double furtherCylinders = Numbers.Max(0, (limits.Installation.StoreJPerK / CylinderJPerK) - 1);
        double leakS = limits.Installation.HoldsWater ? SlowestWaterLeakS * (1 + (SlowerPerCylinder * furtherCylinders)) : SlowestCoreLeakS;
        return Numbers.Max(0, limits.StoreLimitC - Installation.EmptyC) / leakS;
    }

    /// <summary>A reading that moves at this warmth or more is taken to be in the store.</summary>
    public static double InStoreFromC(Limits limits) => Numbers.Clamp(limits.StoreTargetC - NearTargetK, WarmestCupboardC, HottestFallenC);

    /// <summary>The energy that may go in before a probe can see any of it.</summary>
    public static double HiddenK(Installation installation, double shareBelow, double nowC) =>
        installation.HoldsWater ? MixingK + (shareBelow * (nowC - Installation.ColdWaterC)) : 0;

    /// <summary>Warm enough for its fan, damper or pump to make a plain difference.</summary>
    public static bool IsWarm(Limits limits, Senses senses)
    {
        Reading store = senses.Readings[Role.Store];
        Reading room = senses.Readings[Role.Room];
        return store.Known && room.Known && store.C - room.C > Numbers.Max(WarmK, (limits.StoreTargetC - Installation.EmptyC) / 5);
    }
}
