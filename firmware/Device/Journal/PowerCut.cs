using StorageHeater.Device.Drivers;

namespace StorageHeater.Device.Journal;

/// <summary>At a start, works out whether the power was off, and for how long. A reset from outside looks like a short cut.</summary>
internal sealed class PowerCut
{
    // A restart takes seconds. If the board was away for longer than this, the power went as well.
    private const int LongestRestartS = 120;

    private readonly bool hasRunBefore;
    private readonly bool wasRestarted;
    private readonly long lastRowS;

    /// <param name="log">As the last run left it.</param>
    public PowerCut(Log log)
    {
        hasRunBefore = log.UsedBytes > 0 || log.ClosedPages > 0;
        if (log.UsedBytes > 0)
        {
            int last = log.LastRow();
            wasRestarted = (LogEvent)LogRow.EventOf(log.Rows, last) is LogEvent.Restart or LogEvent.Crash;
            lastRowS = LogRow.TimeOf(log.Rows, last);
        }
    }

    /// <param name="stampS">The last run's last stamp in the clock chip, or 0.</param>
    /// <param name="wasStamping">Nothing is known that would have kept that run from stamping.</param>
    public void AddTo(Log log, long utcS, long stampS, bool wasStamping)
    {
        long aliveS = stampS > lastRowS ? stampS : lastRowS;
        bool isTimed = aliveS != 0 && utcS >= aliveS;
        long goneS = utcS - aliveS;
        if (!hasRunBefore || (wasRestarted && (!isTimed || goneS <= LongestRestartS)))
        {
            return;
        }

        // A row well after the stamp shows that the stamps had stopped before the power did.
        bool stampIsFresh = wasStamping && stampS != 0 && lastRowS - stampS <= WallClock.StampEveryS;
        if (!isTimed)
        {
            log.Add(utcS, LogEvent.PowerCutUntimed);
        }
        else if (stampIsFresh && goneS >= 2 * WallClock.StampEveryS)
        {
            log.Add(utcS, LogEvent.PowerCut, (int)(goneS / 60));
        }
        else
        {
            log.Add(utcS, LogEvent.PowerCutAtMost, (int)(goneS / 60) + 1);
        }
    }
}
