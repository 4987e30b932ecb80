using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// Finds a current switch that stays open: the store warms under its elements, and no current is reported. A spell is a time
/// in which the charge elements stay on, or stay off.
/// </summary>
internal sealed class DeadSwitchCheck
{
    // A probe goes on rising for a while after the appliance's own thermostat has opened.
    private const int WaterSettleMs = 2 * Units.MinuteMs;
    private const int CoreSettleMs = 10 * Units.MinuteMs;

    // The store must rise by this many of its probe's steps, on at most four times the energy that they should take.
    private const int RiseSteps = 4;
    private const int MostSpentSteps = 4 * RiseSteps;

    // While the elements are off, half a step in this time is heat from elsewhere, such as a solar coil.
    private const int DriftMs = 10 * Units.MinuteMs;

    public bool IsDead;

    private bool spellHeats;
    private bool warmsByItself;
    private long spellMs;
    private long startMs;
    private double startC;
    private double spentJ;

    public void Update(Installation installation, Senses senses, Outputs pins, FaultSet faults)
    {
        if (senses.Current || !installation.HasCurrentSwitch)
        {
            IsDead = false;
            spellMs = senses.NowMs;
        }
        else if (!IsDead)
        {
            FollowStore(installation, senses, pins.Elements & installation.Elements.Charge);
        }

        if (IsDead)
        {
            faults.Add(FaultKind.CurrentDead);
        }
    }

    private void FollowStore(Installation installation, Senses senses, int heating)
    {
        Reading store = senses.Readings[Role.Store];
        if (!store.Known || spellHeats != (heating != 0))
        {
            spellHeats = heating != 0;
            spellMs = senses.NowMs;
        }

        if (senses.NowMs - spellMs <= (installation.HoldsWater ? WaterSettleMs : CoreSettleMs))
        {
            StartMeasuring(store.C, senses.NowMs);
        }
        else if (spellHeats)
        {
            double stepK = HeatAccount.StepOf(installation, Role.Store);
            spentJ += installation.Elements.PowerW[heating] * senses.ElapsedS;
            IsDead = !warmsByItself && store.C - startC >= RiseSteps * stepK;
            if (store.C < startC || spentJ > MostSpentSteps * stepK * installation.StoreJPerK)
            {
                StartMeasuring(store.C, senses.NowMs);
            }
        }
        else if (senses.NowMs - startMs >= DriftMs)
        {
            warmsByItself = store.C - startC >= HeatAccount.StepOf(installation, Role.Store) / 2;
            StartMeasuring(store.C, senses.NowMs);
        }
    }

    private void StartMeasuring(double nowC, long nowMs)
    {
        startC = nowC;
        startMs = nowMs;
        spentJ = 0;
    }
}
