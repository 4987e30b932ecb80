using StorageHeater.Control;
using StorageHeater.Control.Configuration;
using StorageHeater.Control.Demands;
using StorageHeater.Control.Planning;
using StorageHeater.Control.Safety;
using StorageHeater.Control.Schedule;
using StorageHeater.Control.Sensing;
using StorageHeater.Control.Text;

namespace StorageHeater.Device.Console;

/// <summary>Puts the controller's decisions into words. Times are local.</summary>
internal sealed class Explanation
{
    private readonly Controller controller;
    private readonly Config config;
    private readonly ChargeClock clock;

    public Explanation(Controller controller)
    {
        this.controller = controller;
        config = controller.Config;
        clock = controller.Clock;
    }

    public string OfOutputs(int faults)
    {
        Demand demand = controller.Regulator.Demand;
        int blocked = controller.Guard.Blocked;
        int gravest = (faults & Fault.StopAllHeat) != 0 ? faults & Fault.StopAllHeat : faults & ~(Fault.ClockUnknown | Fault.ClockPort);

        // A bus that will not open is the cause of its lost probes.
        gravest = (gravest & Fault.ProbePort) != 0 ? Fault.ProbePort : gravest;
        gravest &= -gravest;
        if ((faults & Fault.StopAllHeat) != 0 || (gravest != 0 && blocked != 0 && controller.Outputs.Elements == 0 && config.Missing.Length == 0))
        {
            return "stopped by " + Fault.Name(gravest) + ": " + Fault.Advice(gravest);
        }

        return config.Missing.Length != 0 ? "not commissioned: set " + config.Missing
            : blocked != 0 && controller.Outputs.Elements == 0 && !controller.Senses.Readings[config.Elements.Charge != 0 ? Role.Store : Role.Room].Known ? "waiting for the probes"
            : OfDemand(demand.Reason) + (demand.Elements == 0 ? "" : Hindrance(demand.Elements, blocked));
    }

    /// <summary>How much, from when, and why.</summary>
    public string OfPlan()
    {
        Planner planner = controller.Planner;
        Plan plan = planner.Plan;
        if (config.Elements.Charge == 0 || config.Missing.Length != 0)
        {
            return "none";
        }

        string from = plan.StartUtcMinute == Plan.Unknown ? (plan.Mode == ChargeMode.Cheapest ? " in the cheapest slots" : " in the next window")
            : plan.StartUtcMinute <= clock.UtcMinute ? " from now"
            : " from " + Format.TimeOfDay(clock.LocalMinuteAt(plan.StartUtcMinute) % Calendar.MinutesPerDay);
        string what = plan.Kwh < 0.05 ? "no charge needed" : Format.Rounded(plan.Kwh, 1) + " kWh" + from;
        string fallback = plan.Mode == config.Mode ? ""
            : plan.Mode == ChargeMode.Forward ? "; forward until the hours are known"
            : "; no prices, so by the windows";
        return what + ": " + WhyThisMuch(planner) + fallback;
    }

    private string WhyThisMuch(Planner planner)
    {
        if (planner.IsOptimising)
        {
            return config.Appliance == Appliance.Tank
                ? "the household takes " + Format.Rounded(planner.Household.DailyKwh, 1) + " kWh a day, learned over " + Format.Integer(planner.Household.DaysLearned) + " days"
                : "the room loses " + Format.Rounded(1000 * planner.Building.LossKwPerK, 0) + " W/K, learned over " + Format.Integer(planner.Building.HoursLearned / 24)
                    + " days, and " + Format.Rounded(planner.Weather.ExpectedC(clock.UtcMinute + 720), 1) + " C is expected in 12 hours";
        }

        string level = "up to " + Format.Rounded(planner.Plan.GoalC, 1) + " C, ";
        return config.Rule == ChargeRule.Fixed || config.Appliance == Appliance.Tank || !planner.Weather.IsMeasured
            ? level + (planner.Plan.TopsUp ? "to last until the next window" : "the store's target")
            : level + "by the curve for a day of " + Format.Rounded(planner.Weather.MeanC, 1) + " C";
    }

    private string OfDemand(Reason reason) => reason switch
    {
        Reason.TimeUnknown => "time unknown, so frost protection only; set it as: time 2026-01-12T22:00:00Z",
        Reason.Peak => "peak window" + Until(config.PeakWindows.NextClosed(clock.TariffMinute)),
        Reason.Away => "away, so frost protection only",
        Reason.WindowClosed => config.ChargeWindows.IsEmpty ? "window closed: charge.windows is none" : "window closed" + Until(config.ChargeWindows.NextOpen(clock.TariffMinute)),
        Reason.NotReleased => "waiting for the supplier's release",
        Reason.SupplyDead => "the store's circuit is dead",
        Reason.StartDelay => "start delay of " + Format.Integer(clock.StartDelayMs / 1000) + " s",
        Reason.Planned => "waiting, as planned",
        Reason.AtTarget => "store at target",
        Reason.RoomWarm => "room at setpoint",
        Reason.Charging => "charging",
        Reason.ToppingUp => "topping up",
        Reason.Hygiene => "hygiene cycle",
        Reason.QuickHeat => "room below setpoint",
        Reason.Once => "one-shot charge",
        Reason.Boost => "boost",
        Reason.Frost => "frost protection",
        _ => "output test",
    };

    private string Hindrance(int wanted, int blocked)
    {
        int chosen = controller.Stager.Chosen;
        return (wanted & blocked) != 0 ? ", held back by the guard"
            : (wanted & config.Elements.OnCircuit[Elements.StoreCircuit]) != 0 && !clock.Supply ? ", but the store's circuit is dead"
            : controller.Guard.Switches.Silent ? ", but no current flows: the appliance's own thermostat may be open"
            : chosen != controller.Outputs.Elements ? ", elements starting one at a time"
            : chosen != wanted && !config.Allows(wanted) ? ", held to the power limit"
            : "";
    }

    private string Until(int tariffMinute)
    {
        int minutes = clock.MinutesUntil(tariffMinute);
        if (minutes == Windows.Never)
        {
            return "";
        }

        int local = clock.LocalMinuteAt(clock.UtcMinute + minutes);
        string day = minutes < Calendar.MinutesPerDay ? "" : Calendar.WeekdayName(Calendar.Weekday(local / Calendar.MinutesPerDay)) + " ";
        return " until " + day + Format.TimeOfDay(local % Calendar.MinutesPerDay);
    }
}
