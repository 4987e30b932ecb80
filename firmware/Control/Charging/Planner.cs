using System;
using StorageHeater.Control.Charging.Learning;
using StorageHeater.Control.Charging.Rules;
using StorageHeater.Control.Comfort;
using StorageHeater.Control.Configuration;
using StorageHeater.Control.Power;
using StorageHeater.Control.Tariffs;
using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Safety;

namespace StorageHeater.Control.Charging;

/// <summary>
/// Has the chosen rule decide how much to charge and when, and supervises it. It learns under every rule, so that a change of
/// rule starts well. If the rule or the learning throws, a plain charge stands in, and the rest of the pass goes on. If the
/// rule leaves the home cold, the fixed rule does. docs/planner.md has the models.
/// </summary>
internal sealed class Planner
{
    private const int RetryAfterMs = Units.HourMs;

    public readonly Plan Plan = new();
    public readonly Learner Learner = new();
    public readonly Supervisor Supervisor = new();

    private readonly TariffAhead ahead;
    private readonly Programme programme;
    private Config config = null!;
    private ChargeRule? rule;

    // Kept through changes of settings, since its plan takes minutes to make.
    private LearnedRule? learned;
    private long retryAtMs;
    private bool isOverruled;
    private int supervisedMinute;

    // As they were when the rule last decided.
    private bool couldCharge;
    private bool couldTopUp;
    private bool storeWasKnown;

    public Planner(TariffAhead ahead, Programme programme)
    {
        this.ahead = ahead;
        this.programme = programme;
    }

    public void Configure(Config changed)
    {
        config = changed;
        rule = null;
        retryAtMs = 0;
        Plan.PowerW = Limits.None;
        Learner.Configure(changed);
        learned?.Configure(changed);
    }

    /// <summary>Prices or the forecast have changed.</summary>
    public void LookAgain() => learned?.LookAgain();

    public Plan Update(Senses senses, EnergyMeter meter, TariffNow tariff, Wishes wishes, Permit permit)
    {
        if (senses.NowMs >= retryAtMs)
        {
            try
            {
                Learner.Update(senses, meter, tariff, wishes, permit);
                Supervise(senses, tariff, wishes, permit);
                FollowRule(senses, tariff);
            }
            catch (Exception)
            {
                // The rule's state may be half changed, so the next try makes a new one. What was learned took weeks, and is kept.
                rule = learned = null;
                retryAtMs = senses.NowMs + RetryAfterMs;
            }
        }

        if (senses.NowMs < retryAtMs)
        {
            ChargePlainly(tariff);
        }

        return Plan;
    }

    private void Supervise(Senses senses, TariffNow tariff, Wishes wishes, Permit permit)
    {
        // By the monotonic clock, since a contact may release the charge while the time is lost.
        int minute = (int)(senses.NowMs / Units.MinuteMs);
        if (minute == supervisedMinute)
        {
            return;
        }

        supervisedMinute = minute;
        Supervisor.Update(config, senses, tariff, wishes, Plan, permit);
        if (isOverruled != (Supervisor.LeftCold || Supervisor.DoubtsRoom))
        {
            isOverruled = !isOverruled;
            rule = null;
        }
    }

    private void FollowRule(Senses senses, TariffNow tariff)
    {
        bool storeKnown = senses.Readings[Role.Store].Known;
        if (rule != null && !tariff.Changed && storeKnown == storeWasKnown)
        {
            rule.Think(senses);
            return;
        }

        Plan.Mode = ModeInForce();
        Plan.TopsUp = tariff.MayTopUp && !tariff.MayCharge;
        Plan.FanSetpointC = 0;
        if (Plan.Mode != ChargeMode.Spread || !tariff.MayCharge)
        {
            Plan.PowerW = Limits.None;
        }

        rule ??= isOverruled ? new FixedRule(config, ahead, Learner) : ChooseRule();
        rule.Decide(senses, Plan, couldCharge, couldTopUp);
        Plan.IsCheap = !ahead.Priced || Plan.Charges;
        couldCharge = tariff.MayCharge;
        couldTopUp = tariff.MayTopUp;
        storeWasKnown = storeKnown;
    }

    /// <summary>Whatever a mode lacks, a simpler one stands in.</summary>
    private ChargeMode ModeInForce()
    {
        // A cold home does not wait for the end of the window. With prices every hour is open, so there it still picks its hours.
        if (!ahead.IsKnown || (isOverruled && !ahead.Priced))
        {
            return ChargeMode.Forward;
        }

        return config.Mode == ChargeMode.Cheapest && !ahead.Priced ? ChargeMode.Backward : config.Mode;
    }

    private ChargeRule ChooseRule() => config.Rule switch
    {
        RuleChoice.Fixed => new FixedRule(config, ahead, Learner),
        RuleChoice.Weather => new CurveRule(config, ahead, Learner),
        RuleChoice.Learned => config.Elements.Charge == 0
            ? new CurveRule(config, ahead, Learner)
            : learned ??= new LearnedRule(config, ahead, programme, Learner),
    };

    /// <summary>To the store's target, whenever charging is allowed. It uses nothing that could have failed.</summary>
    private void ChargePlainly(TariffNow tariff)
    {
        Plan.Basis = PlanBasis.Fallback;
        Plan.Mode = ChargeMode.Forward;
        Plan.Charges = Plan.IsCheap = tariff.MayCharge;
        Plan.TopsUp = false;
        Plan.TargetC = Plan.GoalC = config.Limits.StoreTargetC;
        Plan.PowerW = Limits.None;
        Plan.FanSetpointC = Plan.Kwh = 0;
        Plan.StartUtcMinute = Plan.Unknown;
    }
}
