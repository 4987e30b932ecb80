using StorageHeater.Control.Configuration;

namespace StorageHeater.Control.Tariffs;

/// <summary>The one place that says which hours are cheap, now or ahead.</summary>
internal static class Releases
{
    /// <param name="byClock">A charge window is open, or prices stand in for the windows.</param>
    /// <param name="bySupplier">The supplier's contact is closed.</param>
    public static bool IsReleased(Release release, bool byClock, bool bySupplier) => release switch
    {
        Release.Clock => byClock,
        Release.Contact => bySupplier,
        Release.Either => byClock || bySupplier,
        Release.Both => byClock && bySupplier,
    };

    /// <summary>With the time lost, a release that needs both makes do with the contact.</summary>
    public static Release InForce(Release release, bool timeKnown) => release == Release.Both && !timeKnown ? Release.Contact : release;
}
