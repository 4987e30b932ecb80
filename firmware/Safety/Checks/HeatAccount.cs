using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Core.Records;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// Energy that goes in must show at the probe that is meant to stop it. Energy is counted as the kelvins by which it should warm
/// the store, and given to three checks.
/// <code>
/// Check        Finds a probe that     Its count is lowered by                                  At its allowance
/// FrozenCheck  never changes          any change                                               pause, then probe-stuck
/// RiseCheck    is out, or reversed    any rise of a step, four times over                      no-rise
/// ClimbCheck   is out, and wanders    a move while hot, a long climb, or a top that vouches    no-rise; a pause if the heat is denied
/// </code>
/// <para>
/// A restart must not give a bad probe a fresh allowance. So until the probe has risen since the start, flash is told of a
/// little more energy than has gone in, before it goes in. Once it has risen, little more is saved, which spares the flash.
/// </para>
/// </summary>
internal sealed class HeatAccount
{
    /// <summary>
    /// An allowance is this share of the way to the limit. A probe that fails after it has risen gets one allowance that a
    /// restart can hide, and one more after the restart. Two still fit under the limit.
    /// </summary>
    public const double ShareOfMargin = 0.45;

    /// <summary>Elements that seem to draw nothing are tried again this often, once their allowance is used up.</summary>
    public const int RetryMs = 10 * Units.MinuteMs;

    /// <summary>Flash keeps the last reading in single precision.</summary>
    public const double SameReadingK = 0.01;

    // The smallest change of a reading that counts as a rise. Allowances are multiples of it.
    private const double StepK = 0.5;
    private const double ThermocoupleStepK = 2;

    // An upper immersion heater warms a quarter of the tank.
    private const double UpperShare = 0.25;

    // A room has no rating, so an hour of heat is counted as this much.
    private const double RoomKPerHour = 5;

    // While taps could be taking the heat, the debt grows this many times more slowly.
    private const double PatienceWithDraws = 4;
    private const double TopOverTargetK = 2;

    private readonly int role;
    private readonly FrozenCheck frozen = new();
    private readonly RiseCheck rise = new();

    // A room may lose all that it gets, so only its stillness is judged, and it has none.
    private readonly ClimbCheck? climb;
    private Limits limits = null!;
    private double kPerJ;
    private double stepK;
    private double inStoreFromC;
    private double sureLossKPerS;
    private State state;
    private bool topIsDoubted;
    private bool pumpIsDoubted;
    private bool isDrained;
    private double lastC;
    private double lastTopC;
    private long retryAtMs;

    // What flash holds, and by how much that was put ahead of the true counts at the last save.
    private double savedDebtK;
    private double savedStillK;
    private double advanceK;
    private bool savedStuck;

    public HeatAccount(int role)
    {
        this.role = role;
        climb = role == Role.Room ? null : new ClimbCheck();
    }

    /// <summary>Unread --first reading--> Unproved --a rise pays off all that went in--> Proved</summary>
    private enum State
    {
        Unread,
        Unproved,
        Proved,
    }

    /// <summary>Its elements must wait: for the reading to move, or for their next try.</summary>
    public bool IsPaused => frozen.State != Stillness.Moving || retryAtMs != 0;

    public bool IsOverdrawn => rise.IsOverdrawn;

    /// <summary>A warm store cools, so there a live probe would have moved. A cold one can only be tried again.</summary>
    public bool StaysStuck => frozen.State == Stillness.Stuck && IsWarm;

    private bool IsWarm => lastC > StorePhysics.WarmestCupboardC;

    private bool IsHot => lastC >= inStoreFromC;

    public static double StepOf(Installation installation, int role) => role == Role.Store && installation.HasThermocouple ? ThermocoupleStepK : StepK;

    public void Configure(Limits changed)
    {
        limits = changed;
        double jPerK = HeatCapacityJPerK(changed.Installation);
        kPerJ = jPerK > 0 ? 1 / jPerK : 0;
        stepK = StepOf(changed.Installation, role);
        inStoreFromC = StorePhysics.InStoreFromC(changed);
        sureLossKPerS = StorePhysics.SureLossKPerS(changed);
    }

    /// <summary>A top probe that is stuck or misplaced vouches for nothing, and nor does a pump that warms no room.</summary>
    public void NoteDoubts(bool top, bool pump)
    {
        topIsDoubted = top;
        pumpIsDoubted = pump;
    }

    /// <param name="powerW">Of the elements that have been on since the last pass.</param>
    /// <returns>Flash must hear of this account before more heat goes in.</returns>
    public bool Update(Senses senses, int powerW, Flow flow, bool fanRuns, FaultSet faults)
    {
        bool mustSave = false;
        Reading reading = senses.Readings[role];
        if (reading.Known)
        {
            if (state == State.Unread || reading.C != lastC)
            {
                mustSave |= Follow(reading.C, heating: powerW > 0 && flow != Flow.Denied);
            }

            if (powerW > 0)
            {
                mustSave |= Spend(senses, powerW * senses.ElapsedS * kPerJ, flow, fanRuns);
            }
            else
            {
                climb?.Rest(senses.ElapsedS);
            }

            frozen.Judge(frozen.StillK > 0 && frozen.StillK >= StillAllowanceK(), senses.NowMs);
            if (frozen.State == Stillness.Stuck && !savedStuck)
            {
                // It stays stuck through a restart, for as long as the reading is the same.
                savedStillK = frozen.StillK;
                mustSave = true;
            }

            savedStuck = frozen.State == Stillness.Stuck;
        }

        if (climb != null)
        {
            mustSave |= SettleClimb(climb, senses, discharges: fanRuns && !pumpIsDoubted && powerW == 0 && reading.Known);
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
        retryAtMs = 0;
        if (rise.IsOverdrawn)
        {
            rise.Clear(KeptShare * RiseAllowanceK());
            savedDebtK = rise.DebtK;
            climb?.Clear(KeptShare * ClimbAllowanceK(climb));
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

    /// <summary>It is read after the counts.</summary>
    public void SerializeStuck(Archive archive)
    {
        savedStuck = archive.Flag(frozen.State == Stillness.Stuck);
        if (archive.IsReading && savedStuck)
        {
            frozen.RestoreStuck();
        }
    }

    public void SerializeClimb(Archive archive) => climb?.Serialize(archive);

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
        double hiddenK = role == Role.Room ? 0 : StorePhysics.HiddenK(limits.Installation, StorePhysics.MostShareBelowProbe, lastC);
        hiddenK = Numbers.Min(hiddenK, FrozenCheck.MostShareForColdWater * (limits.StoreLimitC - limits.HottestAimC));
        return Numbers.Clamp(marginK, FrozenCheck.LeastSteps * stepK, Numbers.Max(FrozenCheck.MostSteps * stepK, hiddenK));
    }

    private double HiddenK() =>
        StorePhysics.HiddenK(limits.Installation, role == Role.Top ? StorePhysics.MostShareBelowProbe : StorePhysics.UsualShareBelowProbe, lastC);

    private double RiseAllowanceK() => Numbers.Max(rise.AllowanceK(limits, stepK, state == State.Proved), HiddenK());

    private double ClimbAllowanceK(ClimbCheck check) => IsHot ? RiseAllowanceK() : Numbers.Max(check.AllowanceK(limits, stepK, isDrained), HiddenK());

    /// <summary>Takes in a changed reading. Returns whether that has proved the probe.</summary>
    private bool Follow(double nowC, bool heating)
    {
        bool moved = Numbers.Abs(nowC - lastC) > SameReadingK;
        if (moved)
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
        if (climb != null && moved)
        {
            FollowClimb(climb, heating);
        }

        bool paidOff = rise.Follow(nowC, stepK, mayFall: limits.Installation.HoldsWater || !heating);
        bool heatWentIn = advanceK > 0;
        if (!paidOff || !heatWentIn || state == State.Proved)
        {
            return false;
        }

        state = State.Proved;
        savedDebtK = savedStillK = 0;
        return true;
    }

    /// <summary>A hot reading that moves is in the store. In a core it must not be plunging, since that takes many minutes there.</summary>
    private void FollowClimb(ClimbCheck check, bool heating)
    {
        bool rose = check.Follow(lastC, stepK);
        if (IsHot && rose && heating)
        {
            check.NoteHeatedTo(lastC);
        }

        if (IsHot && (rose || limits.Installation.HoldsWater || OwnThermostat.MayBeOpen(limits.Installation, rise.PeakC, lastC)))
        {
            check.Reset();
        }
    }

    /// <summary>Counts energy. Returns whether the count has overtaken what flash holds.</summary>
    private bool Spend(Senses senses, double spentK, Flow flow, bool fanRuns)
    {
        if (climb != null)
        {
            double owedK = spentK - StorePhysics.MostLossK(limits.Installation, senses, lastC, fanRuns);

            // With no current switch to ask, that is the likeliest reason for a warm store to have stopped rising.
            if (flow != Flow.Assumed || !OwnThermostat.MayBeOpen(limits.Installation, rise.PeakC, lastC))
            {
                SpendUnseen(climb, senses, spentK, pumpIsDoubted && !IsHot ? spentK : owedK, flow);
                SpendAgainstRise(senses.Readings[Role.Top], owedK, flow);
            }

            if (flow == Flow.Denied)
            {
                return false;
            }
        }

        frozen.Spend(spentK);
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

    private void SpendAgainstRise(Reading top, double owedK, Flow flow)
    {
        if (flow == Flow.Denied)
        {
            return;
        }

        // Taps can take all that goes in. That is believable while the top is not overheating, or else while this probe is warm.
        bool mayBeDrawn = role == Role.Store && top.Known && !topIsDoubted ? top.C < limits.StoreTargetC + TopOverTargetK : IsWarm;
        rise.Spend(limits.Installation.HoldsWater && mayBeDrawn ? owedK / PatienceWithDraws : owedK);
        if (rise.DebtK > stepK && rise.DebtK > RiseAllowanceK())
        {
            rise.Overdraw();
        }
    }

    private void SpendUnseen(ClimbCheck check, Senses senses, double spentK, double owedK, Flow flow)
    {
        // A top probe vouches for the tank only while it shows that it works: it moves, and is warmer than any cupboard.
        Reading top = senses.Readings[Role.Top];
        bool hasTop = role == Role.Store && top.Known && !topIsDoubted;
        isDrained = hasTop && top.C < inStoreFromC;
        if (hasTop && top.C != lastTopC)
        {
            if (lastTopC != 0 && !isDrained && top.C < limits.StoreTargetC + TopOverTargetK)
            {
                check.Reset();
            }

            lastTopC = top.C;
        }

        check.Spend(spentK, owedK, flow);
        if (check.UnseenK <= stepK || check.UnseenK <= ClimbAllowanceK(check))
        {
            return;
        }

        if (flow == Flow.Denied || FrostCheck.FindsInWater(limits, senses))
        {
            // Most likely nothing flows, or the frost takes it all. What the store would surely lose may still go in.
            retryAtMs = senses.NowMs + RetryMs;
        }
        else if (!IsHot)
        {
            rise.Overdraw();
        }
    }

    private bool SettleClimb(ClimbCheck check, Senses senses, bool discharges)
    {
        if (check.UnseenK > 0)
        {
            // A store that lives at a cupboard's warmth gives the night's charge out by day.
            double givenK = discharges ? StorePhysics.MostLossK(limits.Installation, senses, lastC, fanRuns: true) : 0;
            check.Forgive(Numbers.Max(givenK, sureLossKPerS * senses.ElapsedS));
        }

        if (senses.NowMs >= retryAtMs)
        {
            retryAtMs = 0;
        }

        return check.MustSave(limits, stepK, IsHot);
    }
}
