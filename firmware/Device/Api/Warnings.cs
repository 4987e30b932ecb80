using StorageHeater.Control;
using StorageHeater.Control.Charging;
using StorageHeater.Control.Charging.Learning;
using StorageHeater.Control.Configuration;
using StorageHeater.Control.Tariffs;
using StorageHeater.Control.Thermostats;
using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Core.Text;
using StorageHeater.Device.Drivers;

namespace StorageHeater.Device.Api;

/// <summary>What is worth knowing, but stops nothing and is no fault.</summary>
internal static class Warnings
{
    /// <summary>Their names with commas between, or none.</summary>
    public static string Find(Config config, Controller controller, WallClock clock)
    {
        Tariff tariff = controller.Tariff;
        Hygiene hygiene = controller.Regulator.Hygiene;
        Forecast forecast = controller.Planner.Learner.Weather.Forecast;
        string list = Add("", "hygiene-missed", hygiene.Missed || hygiene.IsLate(config, tariff.Now.UtcMinute));
        list = Add(list, "clock-chip", clock.IsKnown && clock.ChipFailed);
        list = Add(list, "no-prices", config.Mode == ChargeMode.Cheapest && !tariff.Ahead.Priced);
        list = Add(list, "forecast-ended", forecast.End != 0 && clock.UtcS / Units.HourS >= forecast.End);
        list = Add(list, "hours-differ", tariff.Supplier.DifferFromWindows);
        list = Add(list, "no-outdoor-probe", config.Rule == RuleChoice.Weather && !config.Installation.Has(Role.Outdoor));
        list = Add(list, "plan-failed", controller.Planner.Plan.Basis == PlanBasis.Fallback);
        list = Add(list, "charge-missed", controller.ChargeWatch.Missed);
        list = Add(list, "left-cold", controller.Planner.Supervisor.LeftCold);
        list = Add(list, "outside-heat", controller.Guard.Permit.OutsideHeat);
        list = Add(list, "room-hot", controller.Regulator.Demand.IsHeldForTheRoom || controller.Guard.Permit.RoomAtCeiling);
        list = Add(list, "power-limit", config.PowerSteps.LeavesADutyWithout);
        list = Add(list, "boost-waits", controller.Occupants.Wishes.BoostWaits);
        list = Add(list, "damper-idle", controller.Guard.Permit.DamperIsIdle);
        return list.Length == 0 ? "none" : list;
    }

    private static string Add(string list, string name, bool applies) => applies ? Format.Join(list, ",", name) : list;
}
