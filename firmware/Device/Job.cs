namespace StorageHeater.Device;

/// <summary>Work that is too long for one step. Each call does a bounded slice, and returns true once all is done. It may throw a refusal.</summary>
internal delegate bool Job();

/// <summary>Does what is quick, and returns the job that is left, if any.</summary>
internal delegate Job? JobStart();

internal static class Jobs
{
    public static Job InTurn(Job first, JobStart then)
    {
        Job? second = null;
        return () =>
        {
            if (second != null)
            {
                return second();
            }

            if (!first())
            {
                return false;
            }

            second = then();
            return second == null;
        };
    }

    /// <summary>For a start or a restart, when no heartbeat is waiting, and for jobs that are known to be small.</summary>
    public static void Finish(Job job)
    {
        while (!job())
        {
            // Each call has done its slice.
        }
    }
}
