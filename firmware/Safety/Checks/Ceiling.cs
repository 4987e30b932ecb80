using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>Stops the store's elements short of the limit, with no fault, so that it takes a second failure to reach the limit.</summary>
internal sealed class Ceiling
{
    // A core runs further ahead of its probe than water does.
    private const double ShortOfLimitK = 2;
    private const double CoreShortOfLimitK = 10;

    private bool reached;

    public bool IsReached(Limits limits, Senses senses, bool halfChargeOnly)
    {
        double shortK = limits.Installation.HasThermocouple ? CoreShortOfLimitK : ShortOfLimitK;
        double ceilingC = halfChargeOnly
            ? (Installation.EmptyC + limits.StoreTargetC) / 2
            : limits.StoreLimitC - Numbers.Min(shortK, (limits.StoreLimitC - limits.StoreTargetC) / 2);

        // Once it is reached, the store must cool by as much again.
        if (reached)
        {
            ceilingC -= shortK;
        }

        Reading store = senses.Readings[Role.Store];
        Reading top = senses.Readings[Role.Top];
        reached = (store.Known && store.C >= ceilingC) || (top.Known && top.C >= ceilingC);
        return reached;
    }
}
