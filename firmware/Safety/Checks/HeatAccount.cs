using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Core.Records;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// Energy that goes in must show at the probe that is meant to stop it. Energy is counted as the kelvins by which it should warm
/// the store, and given to two checks: <see cref="FrozenCheck"/> for a reading that never changes, and <see cref="RiseCheck"/> for
/// a probe that has fallen out or is reversed.
/// <para>
/// A restart must not give a bad probe a fresh allowance. So until the probe has risen since the start, flash is told of a
/// little more energy than has gone in, before it goes in. Once it has risen, nothing more is saved, which spares the flash.
/// </para>
/// </summary>
internal sealed class HeatAccount
{
    /// <summary>No probe that has fallen out reads more than this.</summary>
    public const double WarmestCupboardC = 35;

    /// <summary>
    /// An allowance is this share of the way to the limit. A probe that fails after it has risen gets one allowance that a
    /// restart can hide, and one more after the restart. Two still fit under the limit.
    /// </summary>
    public const double ShareOfMargin = 0.45;

    // The smallest change of a reading that counts as a rise. Allowances are multiples of it.
    private const double StepK = 0.5;
    private const double ThermocoupleStepK = 2;

    // An upper immersion heater warms a quarter of the tank.
    private const double UpperShare = 0.25;

    // A room has no rating, so an hour of heat is counted as this much.
    private const double RoomKPerHour = 5;

    // Flash keeps the last reading in single precision.
    private const double SameReadingK = 0.01;

    private readonly int role;
    private readonly FrozenCheck frozen = new();
    private readonly RiseCheck rise = new();
    private Limits limits = null!;
    private double kPerJ;
    private double stepK;
    private State state;
    private double lastC;

    // What flash holds, and by how much that was put ahead of the true counts at the last save.
    private double savedDebtK;
    private double savedStillK;
    private double advanceK;

    public HeatAccount(int role) => this.role = role;

    /// <summary>Unread --first reading--> Unproved --a rise pays off all that went in--> Proved</summary>
    private enum State
    {
        Unread,
        Unproved,
        Proved,
    }

    /// <summary>Its elements must wait for the reading to move.</summary>
    public bool IsPaused => frozen.State != Stillness.Moving;

    public bool IsOverdrawn => rise.IsOverdrawn;

    /// <summary>A warm store cools, so there a live probe would have moved. A cold one can only be tried again.</summary>
    public bool StaysStuck => frozen.State == Stillness.Stuck && lastC > WarmestCupboardC;

    public void Configure(Limits changed)
    {
        limits = changed;
        double jPerK = HeatCapacityJPerK(changed.Installation);
        kPerJ = jPerK > 0 ? 1 / jPerK : 0;
        stepK = role == Role.Store && changed.Installation.HasThermocouple ? ThermocoupleStepK : StepK;
    }

    /// <param name="powerW">What went in since the last pass, or may have.</param>
    /// <returns>Flash must hear of this account before more heat goes in.</returns>
    public bool Update(Senses senses, int powerW, bool fanRuns, FaultSet faults)
    {
        bool mustSave = false;
        Reading reading = senses.Readings[role];
        if (reading.Known)
        {
            if (state == State.Unread || reading.C != lastC)
            {
                mustSave |= Follow(reading.C);
            }

            if (powerW > 0)
            {
                mustSave |= Spend(senses, powerW * senses.ElapsedS * kPerJ, fanRuns);
            }

            frozen.Judge(frozen.StillK > 0 && frozen.StillK >= StillAllowanceK(), senses.NowMs);
        }

        if (frozen.State == Stillness.Stuck)
        {
            faults.Add(FaultKind.ProbeStuck, role);
        }

        if (rise.IsOverdrawn)
        {
            faults.Add(FaultKind.NoRise, role);
        }

        return mustSave;
    }

    /// <summary>Someone has looked. They get a quarter of the allowance, so that clearing again and again adds little heat.</summary>
    public void ClearFaults()
    {
        const double KeptShare = 0.75;
        if (rise.IsOverdrawn)
        {
            rise.Clear(KeptShare * rise.AllowanceK(limits, stepK, lastC, state == State.Proved));
            savedDebtK = rise.DebtK;
        }

        if (frozen.State == Stillness.Stuck)
        {
            frozen.Restart(KeptShare * StillAllowanceK());
            savedStillK = frozen.StillK;
        }
    }

    public void Serialize(Archive archive)
    {
        bool overdrawn = archive.Flag(rise.IsOverdrawn);
        savedDebtK = archive.Real(savedDebtK, 0);
        savedStillK = archive.Real(savedStillK, 0);
        lastC = archive.Real(lastC);
        double lowC = archive.Real(rise.LowC);
        if (archive.IsReading)
        {
            rise.Restore(overdrawn, savedDebtK, lowC);
            frozen.Restart(savedStillK);
        }
    }

    private double HeatCapacityJPerK(Installation installation)
    {
        Elements elements = installation.Elements;
        if (role == Role.Room)
        {
            return elements.PowerW[elements.Air] * Units.HourS / RoomKPerHour;
        }

        bool stopsTheCharge = (elements.StoppedBy[role] & elements.Charge) != 0;
        return stopsTheCharge ? installation.StoreJPerK : installation.StoreJPerK * UpperShare;
    }

    private double StillAllowanceK()
    {
        double marginK = role == Role.Room ? Limits.None : ShareOfMargin * (limits.StoreLimitC - lastC);
        return Numbers.Clamp(marginK, FrozenCheck.LeastSteps * stepK, FrozenCheck.MostSteps * stepK);
    }

    /// <summary>Takes in a changed reading. Returns whether that has proved the probe.</summary>
    private bool Follow(double nowC)
    {
        if (Numbers.Abs(nowC - lastC) > SameReadingK)
        {
            frozen.NoteMove();
        }

        if (state == State.Unread)
        {
            state = State.Unproved;
            rise.Start(nowC);
            savedStillK = frozen.StillK;
        }

        lastC = nowC;
        bool paidOff = rise.Follow(nowC, stepK);
        bool heatWentIn = advanceK > 0;
        if (!paidOff || !heatWentIn || state == State.Proved)
        {
            return false;
        }

        state = State.Proved;
        savedDebtK = savedStillK = 0;
        return true;
    }

    /// <summary>Counts energy. Returns whether the count has overtaken what flash holds.</summary>
    private bool Spend(Senses senses, double spentK, bool fanRuns)
    {
        frozen.Spend(spentK);

        // A room may lose all that it gets, so only its stillness is judged.
        if (role != Role.Room)
        {
            rise.Spend(limits, senses, role, spentK, fanRuns);
            rise.Judge(limits, stepK, lastC, state == State.Proved);
        }

        if (state == State.Proved || (rise.DebtK <= savedDebtK && frozen.StillK <= savedStillK))
        {
            return false;
        }

        // The advance starts small, so that restarts in quick succession cost little, and doubles, so that writes are few.
        advanceK = Numbers.Clamp(2 * advanceK, stepK / 2, 4 * stepK);
        savedDebtK = rise.DebtK + advanceK;
        savedStillK = frozen.StillK + advanceK;
        return true;
    }
}
