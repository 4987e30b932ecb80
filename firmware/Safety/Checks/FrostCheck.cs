using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>The guard's own test for frost. It is wide enough for the frost thermostats to work through their whole band.</summary>
internal static class FrostCheck
{
    private const double WaterBandK = 2;

    public static bool FindsFrost(Limits limits, Senses senses)
    {
        Reading water = senses.Readings[Role.Store];
        Reading room = senses.Readings[Role.Room];
        return (limits.Installation.HoldsWater && water.Known && water.C < limits.FrostC + WaterBandK)
            || (room.Known && room.C < limits.FrostC);
    }
}
