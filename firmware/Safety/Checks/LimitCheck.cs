using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>Compares each probe with its limit.</summary>
internal static class LimitCheck
{
    // An outlet that warms faster than this has no air moving through it.
    private const double StalledOutletKPerS = 1;

    public static void FindLostProbes(Senses senses, FaultSet faults)
    {
        for (int role = 0; role < Role.Count; role++)
        {
            if (senses.Readings[role].Lost)
            {
                faults.Add(FaultKind.ProbeLost, role);
            }
        }
    }

    public static void FindPassed(Limits limits, Senses senses, FaultSet faults)
    {
        Reading[] readings = senses.Readings;
        Compare(readings[Role.Store], limits.StoreLimitC, FaultKind.StoreLimit, faults);
        Compare(readings[Role.Top], limits.StoreLimitC, FaultKind.StoreLimit, faults);
        Compare(readings[Role.Casing], limits.CasingLimitC, FaultKind.CasingLimit, faults);
        Compare(readings[Role.Outlet], limits.OutletLimitC, FaultKind.OutletLimit, faults);
        Compare(readings[Role.Room], limits.RoomLimitC, FaultKind.RoomLimit, faults);
    }

    /// <summary>The limits whose probe cannot be read. Unplugging a probe does not show that its limit is kept.</summary>
    public static void FindUnseen(Limits limits, Senses senses, FaultSet faults)
    {
        Look(limits, senses, Role.Store, FaultKind.StoreLimit, faults);
        Look(limits, senses, Role.Top, FaultKind.StoreLimit, faults);
        Look(limits, senses, Role.Casing, FaultKind.CasingLimit, faults);
        Look(limits, senses, Role.Outlet, FaultKind.OutletLimit, faults);
        Look(limits, senses, Role.Room, FaultKind.RoomLimit, faults);
    }

    /// <summary>A covered stove warms slowly. With a stalled fan, quick heat sends the outlet up at once.</summary>
    public static bool OutletShowsAStalledFan(Senses senses, Outputs pins) => pins.Fan && senses.Readings[Role.Outlet].RateKPerS > StalledOutletKPerS;

    private static void Compare(Reading reading, double limitC, FaultKind kind, FaultSet faults)
    {
        if (reading.Known && reading.ConfirmedC >= limitC)
        {
            faults.Add(kind);
        }
    }

    private static void Look(Limits limits, Senses senses, int role, FaultKind kind, FaultSet faults)
    {
        if (limits.Installation.Has(role) && !senses.Readings[role].Known)
        {
            faults.Add(kind);
        }
    }
}
