using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>The guard's own test for frost. It is wide enough for the frost thermostats to work through their whole band.</summary>
internal sealed class FrostCheck
{
    private const double WaterBandK = 2;

    // Keeps a fan that may only run against frost from chattering.
    private const double RoomBandK = 1;

    public bool InRoom;

    public static bool FindsInWater(Limits limits, Senses senses)
    {
        Reading water = senses.Readings[Role.Store];
        return limits.Installation.HoldsWater && water.Known && water.C < limits.FrostC + WaterBandK;
    }

    /// <summary>Returns whether there is frost in the room or in the water.</summary>
    public bool Update(Limits limits, Senses senses)
    {
        Reading room = senses.Readings[Role.Room];
        InRoom = room.Known && room.C < (InRoom ? limits.FrostC + RoomBandK : limits.FrostC);
        return InRoom || FindsInWater(limits, senses);
    }
}
