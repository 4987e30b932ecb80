using StorageHeater.Control.Comfort;
using StorageHeater.Core.Model;

namespace StorageHeater.Control;

internal static class Lamp
{
    /// <summary>Steady while heating, off for one second in four during a boost, and flashing for trouble.</summary>
    public static bool IsLit(long nowMs, Wishes wishes, bool trouble, Outputs staged, Outputs pins)
    {
        if (wishes.Test is { Lamp: true })
        {
            return true;
        }

        if (trouble)
        {
            return !pins.Lamp;
        }

        return wishes.IsBoosting ? nowMs / 1000 % 4 != 3 : staged.Elements != 0;
    }
}
