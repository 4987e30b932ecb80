using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// Tells a limit that our own heat has reached from one that the sun, a solar coil or a wood boiler has. Only water and a room
/// can be heated from elsewhere. A latch would not stop that heat, and would leave the home cold after it.
/// </summary>
internal sealed class OutsideHeatCheck
{
    // A contactor that closes for less than this, with no current, is only being proved.
    private const int ProofMs = 15_000;

    // The probes lag, so a limit that shows this soon after a contactor has opened was reached while it was closed.
    private const int WaterLagMs = 3 * Units.MinuteMs;
    private const int RoomLagMs = 5 * Units.MinuteMs;

    // Our own heat overshoots the ceiling by less than this.
    private const double OvershootK = 1;

    private const long LongAgoMs = -Units.DayMs;

    /// <summary>Heat from elsewhere holds the store or the room at its limit.</summary>
    public bool IsThere;

    private long openMs;
    private long heatedMs = LongAgoMs;
    private long fannedMs = LongAgoMs;

    /// <summary>Takes the limits that are not ours out of the faults.</summary>
    public void Update(Installation installation, Senses senses, Outputs pins, bool hearsCurrent, Ceiling ceiling, FaultSet faults)
    {
        long nowMs = senses.NowMs;
        bool closed = pins.Contactors != 0 || (installation.HasFeedback && senses.ContactorsClosed != 0);
        if (!closed)
        {
            openMs = nowMs;
        }

        if (pins.Elements != 0 || nowMs - openMs >= ProofMs || (hearsCurrent && senses.Current))
        {
            heatedMs = nowMs;
        }

        if (pins.Fan)
        {
            fannedMs = nowMs;
        }

        if (!ceiling.StoreIsThere && !ceiling.RoomIsThere)
        {
            IsThere = false;
        }
        else if (!closed)
        {
            IsThere |= installation.HoldsWater && ExcuseWater(senses, ceiling.StoreC, faults);
            IsThere |= ExcuseRoom(nowMs, faults);
        }
    }

    private bool ExcuseWater(Senses senses, double ceilingC, FaultSet faults)
    {
        // A lower element cannot overheat the top and leave the store probe cool, so there the lag does not count.
        Reading store = senses.Readings[Role.Store];
        Reading top = senses.Readings[Role.Top];
        bool onlyTheTop = store.Known && store.C < ceilingC;
        if (senses.NowMs - heatedMs <= (onlyTheTop ? ProofMs : WaterLagMs))
        {
            return false;
        }

        faults.Remove(FaultKind.StoreLimit);
        return (store.Known && store.C > ceilingC + OvershootK) || (top.Known && top.C > ceilingC + OvershootK);
    }

    private bool ExcuseRoom(long nowMs, FaultSet faults)
    {
        if (!faults.Has(FaultKind.RoomLimit) || nowMs - heatedMs <= RoomLagMs || nowMs - fannedMs <= RoomLagMs)
        {
            return false;
        }

        faults.Remove(FaultKind.RoomLimit);
        return true;
    }
}
