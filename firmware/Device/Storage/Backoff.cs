using StorageHeater.Core;

namespace StorageHeater.Device.Storage;

/// <summary>Says when to try a failed write again: soon at first, and then seldom, so that a worn flash is not hammered.</summary>
internal sealed class Backoff
{
    private const int FirstWaitMs = 5000;
    private const int LongestWaitMs = 5 * Units.MinuteMs;

    // 0 while all is well.
    private int waitMs;
    private long dueMs;

    /// <summary>True once for each try.</summary>
    public bool IsDue(bool hasFailed, long nowMs)
    {
        if (!hasFailed)
        {
            waitMs = 0;
            return false;
        }

        bool isFirstFailure = waitMs == 0;
        if (!isFirstFailure && nowMs < dueMs)
        {
            return false;
        }

        waitMs = isFirstFailure ? FirstWaitMs : Numbers.Min(2 * waitMs, LongestWaitMs);
        dueMs = nowMs + waitMs;
        return !isFirstFailure;
    }
}
