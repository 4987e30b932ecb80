namespace StorageHeater.Device.Journal;

/// <summary>Flash holds these as numbers, so a new one goes at the end. A set of them is a bit for each.</summary>
internal enum Warning
{
    HygieneMissed,
    ChargeMissed,
    LeftCold,
    OutsideHeat,
    RoomHot,
    PowerLimit,
    BoostWaits,
    PlanFailed,
    NoPrices,
    HoursDiffer,
    ClockChip,
    ForecastEnded,
    NoOutdoorProbe,
}

internal static class WarningNames
{
    public const int Count = (int)Warning.NoOutdoorProbe + 1;

    public static string Of(Warning warning) => warning switch
    {
        Warning.HygieneMissed => "hygiene-missed",
        Warning.ChargeMissed => "charge-missed",
        Warning.LeftCold => "left-cold",
        Warning.OutsideHeat => "outside-heat",
        Warning.RoomHot => "room-hot",
        Warning.PowerLimit => "power-limit",
        Warning.BoostWaits => "boost-waits",
        Warning.PlanFailed => "plan-failed",
        Warning.NoPrices => "no-prices",
        Warning.HoursDiffer => "hours-differ",
        Warning.ClockChip => "clock-chip",
        Warning.ForecastEnded => "forecast-ended",
        Warning.NoOutdoorProbe => "no-outdoor-probe",
    };
}
