using StorageHeater.Thermal.Cooling;

namespace StorageHeater.Thermal.Stoves;

/// <summary>
/// A fan storage heater for a room. Boileau's rule (ch. V) is that the cheap hours buy the whole design day's heat. To it this adds
/// the heat that must stay behind: a core gives out (heat held)/(time constant), so it has to end the day still holding
/// load × time constant. Holds for a core at one temperature, whose output is in proportion to its excess over the room.
/// </summary>
/// <param name="Scale">Multiplies the core and its elements, but not the quick heat.</param>
internal sealed record FanStove(double SteadyW, double PeakW, CheapHours Hours, double StandingS, double BlowingS, double Scale = 1)
{
    /// <summary>The time constants of the simulator's reference stove, with the fan stopped and running.</summary>
    public const double UsualStandingS = 23 * Units.SecondsPerHour;
    public const double UsualBlowingS = 4.8 * Units.SecondsPerHour;

    public const int ChargeElements = 3;

    /// <summary>A larger step makes the lights flicker (IEC 61000-3-3).</summary>
    public const double LargestElementW = 4300;

    private const double ElementStepW = 50;
    private const double QuickHeatStepW = 250;

    public double DayJ => SteadyW * Units.HoursPerDay * Units.SecondsPerHour;

    public double CarriedJ => SteadyW * Hours.CarryS;

    public double LeftBehindJ => PeakW * BlowingS;

    /// <summary>Above room temperature, when full.</summary>
    public double CapacityJ => (CarriedJ + LeftBehindJ) * Scale;

    public double LeastChargeW => DayJ / Hours.PerDayS * Scale;

    public double ElementW => RoundUp(LeastChargeW / ChargeElements, ElementStepW);

    public double ChargeW => ElementW * ChargeElements;

    /// <summary>Enough to hold the room alone, should the core ever be empty.</summary>
    public double QuickHeatW => RoundUp(PeakW, QuickHeatStepW);

    /// <summary>How many stoves the power must be split between, for no element to be too large.</summary>
    public int Stoves => (int)Math.Ceiling(Math.Max(ElementW, QuickHeatW) / LargestElementW);

    public double StandingWPerK(StoveCore core) => OneNode.LossWPerK(core.CapacityJPerK, StandingS);

    /// <summary>What the fan adds to the standing loss.</summary>
    public double FanWPerK(StoveCore core) => OneNode.LossWPerK(core.CapacityJPerK, BlowingS) - StandingWPerK(core);

    // The allowance keeps rounding error in a unit conversion from adding a whole step.
    private static double RoundUp(double value, double step) => Math.Max(1, Math.Ceiling((value / step) - 1e-6)) * step;
}
