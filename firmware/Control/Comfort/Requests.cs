using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Core.Records;
using StorageHeater.Core.Time;

namespace StorageHeater.Control.Comfort;

/// <summary>What people have asked for, at the button or the console. Away and the one-shot outlast a restart.</summary>
internal sealed class Requests
{
    // Time for the contactor and the current check, and then a few seconds of heat.
    private const int TestMs = 8000;

    // A boost that has waited this long runs out, lest it start days later.
    private const int LongestBoostWaitMs = 12 * Units.HourMs;

    private const double HottestOnceC = 1000;

    public long BoostUntilMs;

    /// <summary>The local day on which the household is back; 0 if it is at home.</summary>
    public int AwayUntilDay;

    /// <summary>The local minute at which the one-shot starts; 0 if there is none.</summary>
    public int OnceMinute;
    public double OnceC;

    public long TestUntilMs;
    public Outputs? Test;

    /// <summary>Something has ended by itself, and flash does not know yet.</summary>
    public bool IsUnsaved;

    private long boostWaitedMs;

    public bool IsAway(int localMinute) => localMinute < AwayUntilDay * Calendar.MinutesPerDay;

    public void SetBoost(long untilMs)
    {
        BoostUntilMs = untilMs;
        boostWaitedMs = 0;
    }

    public void PutOffBoost(long byMs)
    {
        if (boostWaitedMs < LongestBoostWaitMs)
        {
            boostWaitedMs += byMs;
            BoostUntilMs += byMs;
        }
    }

    public void SetAway(int untilDay) => AwayUntilDay = untilDay;

    public void SetOnce(int localMinute, double stopC)
    {
        OnceMinute = localMinute;
        OnceC = stopC;
    }

    public void EndOnce()
    {
        OnceMinute = 0;
        IsUnsaved = true;
    }

    public void StartTest(Outputs outputs, long nowMs)
    {
        Test = outputs;
        TestUntilMs = nowMs + TestMs;
    }

    public void MarkSaved() => IsUnsaved = false;

    public void Serialize(Archive archive)
    {
        AwayUntilDay = archive.Whole(AwayUntilDay, 0, Calendar.LastDay);
        OnceMinute = archive.Whole(OnceMinute, 0, Calendar.LastDay * Calendar.MinutesPerDay);
        OnceC = archive.Real(OnceC, 0, HottestOnceC);
    }
}
