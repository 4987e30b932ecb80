using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>Counts energy as a debt that only a rise of the reading pays off. Too much debt, and the probe is not in the store.</summary>
internal sealed class RiseCheck
{
    // A probe that shows a quarter of the expected rise is in touch with the store.
    private const double CreditPerRiseK = 4;

    // The bounds of the allowance, in the probe's steps: 2 to 15 K, or 8 to 60 K with a thermocouple.
    private const int LeastSteps = 4;
    private const int MostSteps = 30;

    // A shallower fall than this, in a core that is being charged, is a loose probe that wanders.
    private const int DeepFallSteps = 15;

    public bool IsOverdrawn;
    public double DebtK;

    /// <summary>The next rise is measured from here.</summary>
    public double LowC;

    /// <summary>The reading at the last rise.</summary>
    public double PeakC;

    // The reading has truly fallen since its last rise.
    private bool isFalling;

    public void Start(double nowC)
    {
        PeakC = nowC;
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

    public void Overdraw() => IsOverdrawn = true;

    public void Clear(double mostDebtK)
    {
        DebtK = Numbers.Min(DebtK, mostDebtK);
        IsOverdrawn = false;
    }

    /// <summary>Returns whether the reading has risen, and left no debt.</summary>
    /// <param name="mayFall">Taps, or a time without heat, explain a fall of any size.</param>
    public bool Follow(double nowC, double stepK, bool mayFall)
    {
        if (nowC < LowC && (isFalling || mayFall || DebtK == 0 || LowC - nowC > DeepFallSteps * stepK))
        {
            LowC = nowC;
            isFalling = true;
        }

        if (nowC < LowC + stepK)
        {
            return false;
        }

        DebtK = Numbers.Max(0, DebtK - (CreditPerRiseK * (nowC - LowC)));
        LowC = PeakC = nowC;
        isFalling = false;
        return DebtK == 0;
    }

    public void Spend(double owedK) => DebtK = Numbers.Max(DebtK + owedK, 0);

    public double AllowanceK(Limits limits, double stepK, bool proved)
    {
        // Water above the probe may be at the target whatever it reads, and so may a core whose probe is not yet proved.
        double hottestC = proved && !limits.Installation.HoldsWater ? PeakC : Numbers.Max(PeakC, limits.HottestAimC);
        return Numbers.Clamp(HeatAccount.ShareOfMargin * (limits.StoreLimitC - hottestC), LeastSteps * stepK, MostSteps * stepK);
    }
}
