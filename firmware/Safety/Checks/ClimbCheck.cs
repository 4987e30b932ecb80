using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Core.Records;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// Bounds the energy that goes in while nothing shows that the probe is in the store. A probe that lies in a cupboard wanders,
/// and <see cref="RiseCheck"/> would pay it for every small rise. Here only its longest climb counts, so climbing the same few
/// degrees again pays nothing. Energy that an input denies is counted too, until the current switch has shown that it works.
/// </summary>
internal sealed class ClimbCheck
{
    // The store may have been at its target. This share of the way to the limit may go in unseen, and a restart can hide one
    // stride more.
    private const double ShareOfMargin = 0.75;
    private const double StrideShareOfMargin = 0.1;

    // A target may have been lowered while the store was hot, so that is at most 25 K, or 100 K with a thermocouple.
    private const int MostSteps = 50;

    // A store that is 15 % larger than rated, with elements that are 15 % weaker, needs 1.35 K of energy for each kelvin.
    private const double EnergyPerClimbK = 1.5;

    // The energy that a lagging probe needs before it starts to climb.
    private const double LagK = 2;
    private const double ThermocoupleLagK = 16;

    // No cupboard swings this far in step with the elements. Nor does any part of a store warm this many times faster than the whole.
    private const double ProvingClimbK = 15;
    private const double FastestClimbRatio = 8;

    // After a quiet rest, a climb of this much, on at most twice its energy, clears the charges before. A tank that is kept lukewarm
    // climbs the same few degrees every night.
    private const double NightsClimbK = 5;
    private const double MostEnergyPerClimbK = 2;

    public double UnseenK;

    private readonly RestWatch rest = new();

    // The part of the count that went in before a quiet rest.
    private double earlierK;

    // The part that an input denied.
    private double deniedK;

    // Where our own heat last took a warm reading, as a one-shot may beyond the target.
    private double heatedToC;

    private double climbK;
    private double climbSpentK;
    private double longestClimbK;
    private double lastStepC;
    private double sinceStepK;

    // What flash holds is kept ahead of the true count.
    private bool wasResetSinceStart;
    private double savedK;
    private double advanceK;

    /// <summary>The probe is seen to be in the store, or the store is seen not to overheat.</summary>
    public void Reset()
    {
        UnseenK = deniedK = earlierK = climbK = climbSpentK = longestClimbK = 0;
        wasResetSinceStart = true;
    }

    public void NoteHeatedTo(double nowC) => heatedToC = nowC;

    /// <summary>Takes in a changed reading. Returns whether it has risen by a step.</summary>
    public bool Follow(double nowC, double stepK)
    {
        double riseK = nowC - lastStepC;

        // It takes two steps down to end a climb, since a noisy probe makes one.
        if (riseK < stepK && riseK > -2 * stepK)
        {
            return false;
        }

        rest.NoteStep(riseK);
        if (riseK < 0)
        {
            climbK = climbSpentK = 0;
        }
        else
        {
            // What went in before the first step has warmed the water below the probe.
            climbSpentK = climbK == 0 ? riseK : climbSpentK + sinceStepK;
            climbK += Numbers.Min(riseK, FastestClimbRatio * sinceStepK);
        }

        longestClimbK = Numbers.Max(longestClimbK, climbK);
        lastStepC = nowC;
        sinceStepK = 0;
        if (climbK >= ProvingClimbK)
        {
            Reset();
        }
        else if (climbK >= NightsClimbK && climbSpentK <= MostEnergyPerClimbK * climbK)
        {
            Forgive(earlierK);
        }

        return riseK > 0;
    }

    /// <param name="owedK">What is left of the energy after the most that the store may have given out.</param>
    public void Spend(double spentK, double owedK, Flow flow)
    {
        if (rest.End())
        {
            earlierK = UnseenK;
            climbK = 0;
        }

        sinceStepK += spentK;
        switch (flow)
        {
            case Flow.Heard:
                // The switch works, so what it denied did not go in.
                UnseenK -= deniedK;
                deniedK = 0;
                break;
            case Flow.Assumed:
                deniedK = 0;
                break;
            case Flow.Denied:
                deniedK = Numbers.Max(0, deniedK + owedK);
                break;
        }

        UnseenK = Numbers.Max(0, UnseenK + owedK);
    }

    public void Forgive(double lostK)
    {
        UnseenK = Numbers.Max(0, UnseenK - lostK);
        deniedK = Numbers.Min(deniedK, UnseenK);
        earlierK = Numbers.Max(0, earlierK - lostK);
    }

    public void Rest(double elapsedS) => rest.Rest(elapsedS);

    /// <param name="isDrained">A second probe agrees that the tank is cold, so it is no longer taken to be at its target.</param>
    public double AllowanceK(Limits limits, double stepK, bool isDrained)
    {
        double marginK = isDrained
            ? ShareOfMargin * (limits.StoreLimitC - StorePhysics.WarmestCupboardC)
            : Numbers.Min(MostSteps * stepK, ShareOfMargin * (limits.StoreLimitC - Numbers.Max(limits.HottestAimC, heatedToC)));
        double lagK = limits.Installation.HasThermocouple ? ThermocoupleLagK : LagK;
        return Numbers.Max(marginK, lagK + (EnergyPerClimbK * longestClimbK));
    }

    /// <summary>Moves what flash is to hold, if the count has overtaken it or fallen far behind. Returns whether it has.</summary>
    /// <param name="warm">Then the other checks, or a smaller allowance, leave room for what a restart hides.</param>
    public bool MustSave(Limits limits, double stepK, bool warm)
    {
        if (UnseenK == 0 && savedK == 0)
        {
            return false;
        }

        double strideK = Numbers.Max(2 * stepK, StrideShareOfMargin * (limits.StoreLimitC - limits.HottestAimC));
        if (UnseenK == 0 || savedK > UnseenK + (2 * strideK))
        {
            savedK = UnseenK == 0 ? 0 : UnseenK + strideK;
            return true;
        }

        if (UnseenK <= savedK || (wasResetSinceStart && (warm || UnseenK < strideK)))
        {
            return false;
        }

        // After a start the advance begins small, so that restarts in quick succession cost little.
        advanceK = wasResetSinceStart ? strideK : Numbers.Clamp(2 * advanceK, stepK / 4, strideK);
        savedK = UnseenK + advanceK;
        return true;
    }

    public void Clear(double mostUnseenK)
    {
        Forgive(Numbers.Max(0, UnseenK - mostUnseenK));
        savedK = UnseenK;
    }

    public void Serialize(Archive archive)
    {
        savedK = archive.Real(savedK, 0);
        double heardK = archive.Real(UnseenK - deniedK, 0);
        bool wasDenied = archive.Flag(deniedK > 0);
        climbK = archive.Real(climbK, 0);
        longestClimbK = archive.Real(longestClimbK, 0);
        lastStepC = archive.Real(lastStepC);
        heatedToC = archive.Real(heatedToC);
        double aheadK = archive.Real(Numbers.Max(0, savedK - UnseenK), 0);
        if (archive.IsReading)
        {
            UnseenK = savedK;
            deniedK = wasDenied ? Numbers.Max(0, savedK - heardK) : 0;
            sinceStepK = aheadK;
        }
    }
}
