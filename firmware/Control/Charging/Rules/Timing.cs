using StorageHeater.Control.Charging.Learning;
using StorageHeater.Control.Configuration;
using StorageHeater.Control.Tariffs;
using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Core.Time;

namespace StorageHeater.Control.Charging.Rules;

/// <summary>Given the level to reach, decides when to charge: forward, backward, spread or in the cheapest slots.</summary>
internal sealed class Timing
{
    private const int Day = Calendar.MinutesPerDay;

    // For the contactor, the start delay's jitter and the probe's lag. Two spacings of the elements' starts come on top.
    private const int SpareMinutes = 4;
    private const double SpareSpacings = 2;

    // With no programme and no windows, the heat is needed at seven.
    private const int DefaultDeadlineMinute = 7 * 60;

    // A tank's leak is not learned. A good cylinder's time constant is about this.
    private const double TankLeakH = 100;

    // The store probe has about this share of a tank below it.
    private const double ShareBelowProbe = 0.2;

    // Stands in for a charge that the losses would swallow whole.
    private const double LeastNetKw = 0.01;

    private readonly Config config;
    private readonly TariffAhead ahead;
    private readonly Learner learner;

    // The charge is under way: in this window, or in the cheapest mode, in this quarter of an hour.
    private bool started;
    private int deadlineUtcMinute;

    public Timing(Config config, TariffAhead ahead, Learner learner)
    {
        this.config = config;
        this.ahead = ahead;
        this.learner = learner;
    }

    private double LeakKwPerK => config.Appliance == Appliance.Tank ? learner.Room.StoreKwhPerK / TankLeakH : learner.Room.LeakKwPerK;

    /// <summary>Takes the plan's target, and fills in its energy, its start and its power.</summary>
    public void Decide(Senses senses, Plan plan)
    {
        TariffNow now = ahead.Now;
        plan.Kwh = NeedKwh(senses, plan.TargetC);
        plan.Charges = now.MayCharge || plan.TopsUp;
        plan.StartUtcMinute = plan.Charges ? now.UtcMinute : Plan.Unknown;
        if (!now.MayCharge)
        {
            started = false;
            return;
        }

        switch (plan.Mode)
        {
            case ChargeMode.Forward:
                break;
            case ChargeMode.Backward:
                StartAsLateAsWillDo(plan, MinutesNeeded(senses, plan));
                break;
            case ChargeMode.Spread:
                TakeTheLeastPower(plan, LossKw(senses, plan));
                break;
            case ChargeMode.Cheapest:
                TakeTheCheapestQuarters(plan, MinutesNeeded(senses, plan));
                break;
        }
    }

    /// <summary>The energy that takes the store to a temperature, losses apart.</summary>
    private double NeedKwh(Senses senses, double goalC)
    {
        Reading store = senses.Readings[Role.Store];
        Reading top = senses.Readings[Role.Top];
        if (!store.Known || store.C >= goalC)
        {
            return 0;
        }

        // Where the top is warmer, water has been drawn, and what lies below the probe is colder than it reads.
        double hiddenK = 0;
        if (config.Installation.HoldsWater && top.Known)
        {
            hiddenK = Numbers.Clamp(top.C - store.C, 0, ShareBelowProbe * Numbers.Abs(store.C - Installation.ColdWaterC));
        }

        return (goalC - store.C + hiddenK) * learner.Room.StoreKwhPerK;
    }

    /// <summary>What the store gives out halfway through the charge.</summary>
    private double LossKw(Senses senses, Plan plan)
    {
        double halfwayC = (senses.Readings[Role.Store].C + plan.TargetC) / 2;
        return (LeakKwPerK + (learner.RecentFanShare * learner.Room.FanKwPerK)) * Numbers.Max(0, halfwayC - Installation.EmptyC);
    }

    private double MinutesNeeded(Senses senses, Plan plan)
    {
        double stagingMinutes = Flicker.SpacingMs(config.PowerSteps.LeastChargeW) / (Units.MinuteMs / SpareSpacings);
        double netKw = Numbers.Max(LeastNetKw, (config.PowerSteps.FullChargeW / 1000.0) - LossKw(senses, plan));
        return SpareMinutes + stagingMinutes + (60 * plan.Kwh / netKw);
    }

    private void StartAsLateAsWillDo(Plan plan, double minutesNeeded)
    {
        int minutesLeft = ahead.MinutesLeft();
        started |= minutesNeeded >= minutesLeft;
        plan.Charges = started;
        if (!started)
        {
            plan.StartUtcMinute = ahead.Now.UtcMinute + minutesLeft - (int)minutesNeeded;
        }
    }

    private void TakeTheLeastPower(Plan plan, double lossKw)
    {
        int minutes = Numbers.Max(1, ahead.MinutesLeft() - (2 * SpareMinutes));
        Spread.SetPower(plan, config.PowerSteps.ChargeW(1000 * (lossKw + (60 * plan.Kwh / minutes))), isFirst: !started, ahead.Now);
        started = true;
    }

    private void TakeTheCheapestQuarters(Plan plan, double minutesNeeded)
    {
        int utcMinute = ahead.Now.UtcMinute;
        if (deadlineUtcMinute <= utcMinute || deadlineUtcMinute > utcMinute + Day)
        {
            deadlineUtcMinute = utcMinute + Numbers.Min(MinutesUntilNeeded(), Day);
        }

        // Once begun, a charge runs to the end of its quarter.
        bool finishesQuarter = started && utcMinute % Prices.QuarterMinutes != 0;
        started = finishesQuarter || !HasEnoughCheaperQuarters(minutesNeeded);
        plan.Charges = started;
        plan.StartUtcMinute = started ? utcMinute : Plan.Unknown;
    }

    /// <summary>Heat that is bought now costs more by what the store loses until a later quarter.</summary>
    private bool HasEnoughCheaperQuarters(double minutesNeeded)
    {
        double lossPerH = LeakKwPerK / learner.Room.StoreKwhPerK;
        int now = ahead.Now.UtcMinute / Prices.QuarterMinutes;
        int last = (deadlineUtcMinute - 1) / Prices.QuarterMinutes;
        double price = ahead.Prices.At(now);
        double lostPerH = Numbers.Abs(price) * lossPerH;
        int cheaperMinutes = 0;
        for (int quarter = now + 1; quarter <= last && cheaperMinutes < minutesNeeded; quarter++)
        {
            if (ahead.Prices.At(quarter) < price + (lostPerH * (quarter - now) / 4) && ahead.IsOpen(quarter * Prices.QuarterMinutes))
            {
                cheaperMinutes += Prices.QuarterMinutes;
            }
        }

        return cheaperMinutes >= minutesNeeded;
    }

    /// <summary>The heat is needed when the next comfort period starts, or else when the next charge window ends, or else at seven.</summary>
    private int MinutesUntilNeeded()
    {
        TariffNow now = ahead.Now;
        int comfortEnds = config.Programme.NextClosed(now.LocalMinute);
        int comfortStarts = comfortEnds == Windows.Never ? Windows.Never : config.Programme.NextOpen(comfortEnds);
        if (comfortStarts != Windows.Never)
        {
            return comfortStarts - now.LocalMinute;
        }

        int windowOpens = config.ChargeWindows.NextOpen(now.TariffMinute);
        int windowCloses = windowOpens == Windows.Never ? Windows.Never : config.ChargeWindows.NextClosed(windowOpens);
        if (windowCloses != Windows.Never)
        {
            return windowCloses - now.TariffMinute;
        }

        return Day - ((now.LocalMinute + Day - DefaultDeadlineMinute) % Day);
    }
}
