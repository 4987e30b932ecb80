using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// Finds a current switch that stays open: the store warms under its elements, and no current is reported. Water may be warmed
/// by the sun instead, so there the rise must also stop with the elements, and come back with them. A spell is a time in which
/// the charge elements stay on, or stay off.
/// <code>
/// Sound --a rise--> Resting --it stops--> Suspect --a rise--> Dead      Current, or a rise at rest: back to Sound
/// </code>
/// </summary>
internal sealed class DeadSwitchCheck
{
    // A probe goes on rising for a while after the appliance's own thermostat has opened.
    private const int WaterSettleMs = 2 * Units.MinuteMs;
    private const int CoreSettleMs = 10 * Units.MinuteMs;

    // The store must rise by this many of its probe's steps, on at most four times the energy that they should take.
    private const int RiseSteps = 4;
    private const int MostSpentSteps = 4 * RiseSteps;

    // While the elements are off, half a step in this time is heat from elsewhere.
    private const int DriftMs = 6 * Units.MinuteMs;

    private readonly Smoother store = new();
    private State state;
    private bool spellHeats;
    private bool warmsByItself;
    private long spellMs;
    private long startMs;
    private double startC;
    private double spentJ;

    private enum State
    {
        Sound,
        Resting,
        Suspect,
        Dead,
    }

    public bool IsDead => state == State.Dead;

    /// <summary>The store's elements must stay off for a few minutes.</summary>
    public bool NeedsARest => state == State.Resting;

    public void Update(Installation installation, Senses senses, Outputs pins, FaultSet faults)
    {
        Reading reading = senses.Readings[Role.Store];
        if (senses.Current || !installation.HasCurrentSwitch || (state == State.Resting && !reading.Known))
        {
            state = State.Sound;
            spellMs = senses.NowMs;
        }
        else if (state == State.Dead)
        {
            faults.Add(FaultKind.CurrentDead);
        }
        else
        {
            FollowStore(installation, senses, reading, pins.Elements & installation.Elements.Charge);
        }
    }

    private void FollowStore(Installation installation, Senses senses, Reading reading, int heating)
    {
        store.Update(reading.C, senses.NowMs);
        if (!reading.Known || spellHeats != (heating != 0))
        {
            spellHeats = heating != 0;
            spellMs = senses.NowMs;
        }

        if (senses.NowMs - spellMs <= (installation.HoldsWater ? WaterSettleMs : CoreSettleMs))
        {
            StartMeasuring(senses.NowMs);
        }
        else if (spellHeats)
        {
            spentJ += installation.Elements.PowerW[heating] * senses.ElapsedS;
            JudgeRise(installation, senses.NowMs);
        }
        else if (installation.HoldsWater && senses.NowMs - startMs >= DriftMs)
        {
            JudgeRest(installation);
            StartMeasuring(senses.NowMs);
        }
    }

    private void JudgeRise(Installation installation, long nowMs)
    {
        double stepK = HeatAccount.StepOf(installation, Role.Store);
        if (!warmsByItself && store.C - startC >= RiseSteps * stepK)
        {
            state = state == State.Suspect || !installation.HoldsWater ? State.Dead : State.Resting;
        }
        else if (store.C < startC || spentJ > MostSpentSteps * stepK * installation.StoreJPerK)
        {
            StartMeasuring(nowMs);
        }
    }

    private void JudgeRest(Installation installation)
    {
        warmsByItself = store.C - startC >= HeatAccount.StepOf(installation, Role.Store) / 2;
        if (warmsByItself)
        {
            state = State.Sound;
        }
        else if (state == State.Resting)
        {
            state = State.Suspect;
        }
    }

    private void StartMeasuring(long nowMs)
    {
        startC = store.C;
        startMs = nowMs;
        spentJ = 0;
    }
}
