using StorageHeater.Core;
using StorageHeater.Core.Records;
using StorageHeater.Core.Time;

namespace StorageHeater.Device.Settings;

/// <summary>
/// How far a sealed clock has been moved in a day. It may be trimmed, but not walked round to the cheap hours. Each direction
/// has its own allowance, and neither refunds the other: a power cut may stop a move that has already been counted.
/// </summary>
internal sealed class ClockTrims
{
    public const int DailyS = 120;

    // Setting the chip starts its second afresh. That loses the fraction that had passed, and the time that the save took.
    private const int SlipS = 2;

    // The sum of the moves since that minute of UTC, and the sum of those that went forward.
    private int netS;
    private int forwardS;
    private int sinceMinute;

    /// <summary>The count with one more move in it. Null if the day's allowance does not cover that.</summary>
    public ClockTrims? After(long byS, int utcMinute)
    {
        int usedForwardS = Numbers.Max(forwardS, netS);
        int usedBackS = usedForwardS - netS;

        // Moving the clock forward must not bring the next day nearer. Far back it can only have been set while unsealed.
        int passedMinutes = utcMinute - sinceMinute - (usedForwardS / 60);
        bool isNewDay = passedMinutes is >= Calendar.MinutesPerDay or <= -Calendar.MinutesPerDay;
        if (isNewDay)
        {
            // The last move's slip may have overdrawn the day before.
            usedForwardS = 0;
            usedBackS = passedMinutes < 2 * Calendar.MinutesPerDay && usedBackS > DailyS ? Numbers.Min(usedBackS - DailyS, SlipS) : 0;
        }

        bool maySlipBack = byS < SlipS;
        if (usedForwardS + byS > DailyS || (maySlipBack && (usedBackS >= DailyS || usedBackS - byS > DailyS)))
        {
            return null;
        }

        usedForwardS += Numbers.Max(0, (int)byS);
        usedBackS += Numbers.Max(0, SlipS - (int)byS);
        return new ClockTrims { netS = usedForwardS - usedBackS, forwardS = usedForwardS, sinceMinute = isNewDay ? utcMinute : sinceMinute };
    }

    public void Serialize(Archive archive)
    {
        netS = archive.Whole(netS, -2 * DailyS, DailyS);
        sinceMinute = archive.Whole(sinceMinute, 0);
    }

    /// <summary>An entry of its own, which the flash of earlier releases lacks.</summary>
    public void SerializeForward(Archive archive) => forwardS = archive.Whole(forwardS, 0, DailyS);
}
