using StorageHeater.Control;
using StorageHeater.Control.Comfort;
using StorageHeater.Control.Configuration;
using StorageHeater.Control.Tariffs;
using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Core.Text;
using StorageHeater.Core.Time;
using StorageHeater.Device.Drivers;
using StorageHeater.Device.Journal;

namespace StorageHeater.Device.Api;

/// <summary>Boost, away, the one-shot and the output test. They only ask: the pass decides.</summary>
internal sealed class RequestApi
{
    public const string BoostAccepts = "use boost 30m, boost 1h30m or boost off, for at most 12h";
    public const string AwayAccepts = "use the day of return, as away 2026-02-14, or away off";

    private const int LongestBoostS = 12 * Units.HourS;
    private const int LongestAwayDays = 366;

    // A one-shot ends before the guard would stop it: this far below the limit, or at the target if that is nearer.
    private const double OnceMarginK = 5;
    private const double CoreOnceMarginK = 15;

    private readonly Parts parts;
    private readonly Config config;
    private readonly Requests requests;
    private readonly WallClock clock;

    public RequestApi(Parts parts)
    {
        this.parts = parts;
        config = parts.Settings.Config;
        requests = parts.Controller.Occupants.Requests;
        clock = parts.Sensors.Clock;
    }

    public int UsualBoostS => config.BoostMinutes * 60;

    public string OnceAccepts => "use a local hour and a temperature of at most " + Format.Rounded(HottestOnceC, 1) + ", as once 05:00 60, or once off";

    /// <summary>A boost would have to wait for its elements.</summary>
    public bool IsBoostBarred => parts.Controller.Occupants.IsBoostBarred(parts.Controller.Tariff.Now);

    private bool IsBoosting => parts.Uptime.NowMs < requests.BoostUntilMs;

    private double HottestOnceC =>
        Numbers.Max(config.Limits.StoreTargetC, config.Limits.StoreLimitC - (config.Installation.HasThermocouple ? CoreOnceMarginK : OnceMarginK));

    public void Boost(long seconds)
    {
        if (seconds is < 1 or > LongestBoostS)
        {
            throw Refusals.Because("that duration is out of range", BoostAccepts);
        }

        RequireCommissioned();
        if (!clock.IsKnown && config.Release == Release.Clock)
        {
            throw Refusals.TimeUnknown();
        }

        SetBoost(LogEvent.Boost, (int)seconds);
    }

    public void EndBoost()
    {
        if (IsBoosting)
        {
            SetBoost(LogEvent.Boost, 0);
        }
    }

    /// <summary>For the button, which cannot be told of a refusal.</summary>
    public void ToggleBoost() => SetBoost(LogEvent.ButtonBoost, IsBoosting ? 0 : UsualBoostS);

    /// <param name="untilDay">The local day of return, counted from 1970.</param>
    public void GoAway(int untilDay)
    {
        if (untilDay - (LocalMinute() / Calendar.MinutesPerDay) is < 1 or > LongestAwayDays)
        {
            throw Refusals.Because("that day is not within the coming year", AwayAccepts);
        }

        Save(untilDay, requests.OnceMinute, requests.OnceC);
        Note(LogEvent.Away, untilDay);
    }

    public void ComeHome()
    {
        bool wasAway = clock.IsKnown ? requests.IsAway(LocalMinute()) : requests.AwayUntilDay != 0;
        Save(0, requests.OnceMinute, requests.OnceC);
        if (wasAway)
        {
            Note(LogEvent.Away);
        }
    }

    /// <param name="startMinuteOfDay">In local time. It starts the next time that the clock reads this.</param>
    public void ChargeOnce(int startMinuteOfDay, double stopC)
    {
        RequireCommissioned();
        if (config.Elements.Charge == 0)
        {
            throw Refusals.Because("this appliance has no store", OnceAccepts);
        }

        if (stopC < Installation.ColdWaterC || stopC > HottestOnceC)
        {
            throw Refusals.Because("that temperature is out of range", OnceAccepts);
        }

        const int Day = Calendar.MinutesPerDay;
        int now = LocalMinute();
        Save(requests.AwayUntilDay, now + ((startMinuteOfDay + Day - (now % Day)) % Day), stopC);
        Note(LogEvent.Once, startMinuteOfDay, LogRow.TailOf((int)((stopC * 10) + 0.5)));
    }

    public void CancelOnce()
    {
        bool wasSet = requests.OnceMinute != 0;
        Save(requests.AwayUntilDay, 0, 0);
        if (wasSet)
        {
            Note(LogEvent.OnceOff);
        }
    }

    /// <summary>Switches one output for a few seconds.</summary>
    public void Test(Outputs outputs)
    {
        if (!outputs.Lamp)
        {
            RequireCommissioned();
            if (WhyNotTestable(outputs) is string cause)
            {
                throw new RefusedException(cause);
            }
        }

        requests.StartTest(outputs, parts.Uptime.NowMs);
    }

    private string? WhyNotTestable(Outputs outputs)
    {
        Controller controller = parts.Controller;
        if (outputs.Fan)
        {
            return controller.Guard.HoldsTheFanOff() ? "the guard holds the fan off; see: faults" : null;
        }

        int concerned = outputs.Elements | config.Elements.OnCircuits(outputs.Contactors);
        if ((concerned & config.Elements.All) == 0)
        {
            return "no element is set up on that output";
        }

        if ((concerned & ~controller.Budget.HeldBack) == 0)
        {
            return "the guard holds that output off; see: status";
        }

        if (!config.PowerSteps.Allows(outputs.Elements))
        {
            return "that element alone would pass the power limit";
        }

        TariffNow tariff = controller.Tariff.Now;
        if (outputs.Elements != 0 && !tariff.MayHeat)
        {
            return "no heat is allowed now; see: status";
        }

        return (outputs.Elements & config.Elements.OnCircuit[Elements.StoreCircuit]) != 0 && !tariff.Supply ? "the store's circuit is dead" : null;
    }

    /// <param name="seconds">0 ends it.</param>
    private void SetBoost(LogEvent askedBy, int seconds)
    {
        requests.SetBoost(seconds == 0 ? 0 : parts.Uptime.NowMs + (seconds * 1000L));
        Note(askedBy, seconds);
    }

    private void Note(LogEvent what, int value = 0, byte[]? tail = null)
    {
        parts.Recorder.Log.Add(clock.UtcS, what, value, tail: tail);
        parts.History.NoteNews(parts.Uptime.NowMs, isEveryday: true);
    }

    private void RequireCommissioned()
    {
        if (!config.Limits.IsCommissioned)
        {
            throw new RefusedException("the board is not commissioned; set " + config.Missing);
        }
    }

    private int LocalMinute() => clock.IsKnown ? config.Clocks.LocalMinuteAt((int)(clock.UtcS / 60)) : throw Refusals.TimeUnknown();

    private void Save(int awayUntilDay, int onceMinute, double onceC)
    {
        int oldDay = requests.AwayUntilDay;
        int oldMinute = requests.OnceMinute;
        double oldC = requests.OnceC;
        requests.SetAway(awayUntilDay);
        requests.SetOnce(onceMinute, onceC);
        if (!parts.State.Save(bothCopies: true))
        {
            requests.SetAway(oldDay);
            requests.SetOnce(oldMinute, oldC);
            throw Refusals.FlashTakesNoData();
        }

        parts.Recorder.NoteRequests();

        // The programme and the plan both depend on these.
        parts.Controller.Configure(config);
    }
}
