using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>Counts energy as a debt that only a rise of the reading pays off. Too much debt, and the probe is not in the store.</summary>
internal sealed class RiseCheck
{
    // A probe that shows a quarter of the expected rise is in touch with the store.
    private const double CreditPerRiseK = 4;

    // The quickest that any store gives up its heat, as time constants.
    private const double DischargeS = 1.5 * Units.HourS;
    private const double CoreLeakS = 5 * Units.HourS;
    private const double WaterLeakS = 24 * Units.HourS;

    // While taps could be taking the heat, the debt grows this many times more slowly.
    private const double PatienceWithDraws = 4;
    private const double TopOverTargetK = 2;

    // The bounds of the allowance, in the probe's steps: 2 to 15 K, or 8 to 60 K with a thermocouple.
    private const int LeastSteps = 4;
    private const int MostSteps = 30;

    // Cold water below the probe, which is up to this share of the tank, has to be warmed before the probe sees anything.
    private const double ShareBelowProbe = 0.3;
    private const double MixingK = 2;

    public bool IsOverdrawn;
    public double DebtK;

    /// <summary>The lowest reading since the last rise was paid. The next rise is measured from here.</summary>
    public double LowC;

    // The reading at the last rise.
    private double peakC;

    public void Start(double nowC)
    {
        peakC = nowC;
        if (DebtK == 0)
        {
            LowC = nowC;
        }
    }

    public void Restore(bool overdrawn, double debtK, double lowC)
    {
        IsOverdrawn = overdrawn;
        DebtK = debtK;
        LowC = lowC;
    }

    public void Clear(double mostDebtK)
    {
        DebtK = Numbers.Min(DebtK, mostDebtK);
        IsOverdrawn = false;
    }

    /// <summary>Returns whether the reading has risen, and left no debt.</summary>
    public bool Follow(double nowC, double stepK)
    {
        if (nowC < LowC)
        {
            LowC = nowC;
        }

        if (nowC < LowC + stepK)
        {
            return false;
        }

        DebtK = Numbers.Max(0, DebtK - (CreditPerRiseK * (nowC - LowC)));
        LowC = peakC = nowC;
        return DebtK == 0;
    }

    public void Spend(Limits limits, Senses senses, int role, double spentK, bool fanRuns)
    {
        double nowC = senses.Readings[role].C;
        if (MayBeHeldByItsOwnThermostat(limits.Installation, nowC))
        {
            return;
        }

        // What the store may be giving out goes by the reading, so a probe that lies in the room earns nothing here.
        Reading room = senses.Readings[Role.Room];
        double aboveRoomK = nowC - (room.Known ? room.C : Installation.EmptyC);
        double owedK = spentK;
        if (aboveRoomK > 0)
        {
            owedK -= aboveRoomK * senses.ElapsedS / QuickestLossS(limits.Installation, fanRuns);
        }

        if (limits.Installation.HoldsWater && role == Role.Store && MayBeDrawn(limits, senses.Readings[Role.Top], nowC))
        {
            owedK /= PatienceWithDraws;
        }

        DebtK = Numbers.Max(DebtK + owedK, 0);
    }

    public void Judge(Limits limits, double stepK, double nowC, bool proved)
    {
        if (DebtK > stepK && !MayBeHeldByItsOwnThermostat(limits.Installation, nowC) && DebtK > AllowanceK(limits, stepK, nowC, proved))
        {
            IsOverdrawn = true;
        }
    }

    public double AllowanceK(Limits limits, double stepK, double nowC, bool proved)
    {
        // Water above the probe may be at the target whatever it reads, and so may a core whose probe is not yet proved.
        bool water = limits.Installation.HoldsWater;
        double hottestC = proved && !water ? peakC : Numbers.Max(peakC, limits.StoreTargetC);
        double allowanceK = Numbers.Clamp(HeatAccount.ShareOfMargin * (limits.StoreLimitC - hottestC), LeastSteps * stepK, MostSteps * stepK);
        return water ? Numbers.Max(allowanceK, MixingK + (ShareBelowProbe * (nowC - Installation.ColdWaterC))) : allowanceK;
    }

    private static double QuickestLossS(Installation installation, bool fanRuns)
    {
        if (fanRuns)
        {
            return DischargeS;
        }

        return installation.HoldsWater ? WaterLeakS : CoreLeakS;
    }

    /// <summary>Taps can take all that goes in. That is believable while the top is not overheating, or with no top probe, while this one is warm.</summary>
    private static bool MayBeDrawn(Limits limits, Reading top, double nowC) =>
        top.Known ? top.C < limits.StoreTargetC + TopOverTargetK : nowC > HeatAccount.WarmestCupboardC;

    /// <summary>Without a current switch, that is the likeliest reason for a warm store to have stopped rising.</summary>
    private bool MayBeHeldByItsOwnThermostat(Installation installation, double nowC) =>
        !installation.HasCurrentSwitch && OwnThermostat.MayBeOpen(installation, peakC, nowC);
}
