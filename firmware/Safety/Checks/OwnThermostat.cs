using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>The appliance's own thermostat is in series with the elements. When it opens, the heat stops and nothing is wrong.</summary>
internal static class OwnThermostat
{
    // Nobody sets one lower.
    private const double LowestC = 44;
    private const double LowestInACoreC = 150;

    // It closes again within this, or within a tenth of its setting.
    private const double WidestBandK = 10;

    /// <summary>It may have opened at <paramref name="openedAtC"/>, and not have closed again yet.</summary>
    public static bool MayBeOpen(Installation installation, double openedAtC, double nowC) =>
        openedAtC >= (installation.HasThermocouple ? LowestInACoreC : LowestC)
        && nowC > openedAtC - Numbers.Max(WidestBandK, openedAtC / 10)
        && nowC > StorePhysics.WarmestCupboardC;
}
