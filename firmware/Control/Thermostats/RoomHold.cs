using StorageHeater.Control.Configuration;
using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Safety;

namespace StorageHeater.Control.Thermostats;

/// <summary>
/// A stove gives off its heat whether or not the room wants it, for a day after the charge. So a room that is already hot
/// lowers the level to which anything may charge it, long before room.limit.
/// </summary>
internal sealed class RoomHold
{
    // From a full charge to none, as the room warms from the first of these below its limit to the second. What is left
    // is for the walls, which go on warming after the charge, and for the sun.
    private const double StartsBelowLimitK = 13;
    private const double EndsBelowLimitK = 7;

    // The level follows a room that cools only in steps of this, so that the probe's noise does not work the contactor.
    private const double BandK = 0.5;

    // Enough of a charge to move any room's reading that is alive.
    private const double TrialShare = 0.6;

    private double roomC;

    /// <summary>The most that the store may be charged to, or <see cref="Limits.None"/>.</summary>
    public double MostStoreC(Config config, Reading room, double setpointC, bool isDoubted)
    {
        double limitC = config.Limits.RoomLimitC;
        if (room.C > roomC || room.C < roomC - BandK)
        {
            roomC = room.C;
        }

        if (config.Installation.HoldsWater || !room.Known || roomC < limitC - StartsBelowLimitK)
        {
            return Limits.None;
        }

        // Under a low limit, the warmth that is asked for still comes first.
        double comfortC = Numbers.Max(config.WarmestProgrammeC, setpointC);
        double endsC = Numbers.Max(limitC - EndsBelowLimitK, (comfortC + limitC) / 2);
        double startsC = Numbers.Max(limitC - StartsBelowLimitK, (comfortC + endsC) / 2);
        if (roomC <= startsC)
        {
            return Limits.None;
        }

        double share = Numbers.Max(0, (endsC - roomC) / (endsC - startsC));
        if (isDoubted)
        {
            share = Numbers.Max(share, TrialShare);
        }

        return Installation.EmptyC + (share * (config.Limits.StoreTargetC - Installation.EmptyC));
    }
}
