namespace StorageHeater.Device;

/// <summary>Work that is too long for one step. Each call does a bounded slice, and returns true once all is done. It may throw a refusal.</summary>
internal delegate bool Job();

/// <summary>Does what is quick, and returns the job that is left, if any.</summary>
internal delegate Job? JobStart();

internal static class Jobs
{
    /// <param name="first">Null if there is nothing to wait for.</param>
    public static Job InTurn(Job? first, JobStart then)
    {
        Job? second = null;
        return () =>
        {
            if (second != null)
            {
                return second();
            }

            if (first != null && !first())
            {
                return false;
            }

            // What it holds, such as a long line, is free from here on.
            first = null;
            second = then();
            return second == null;
        };
    }

    /// <summary>For a start or a restart, when no heartbeat is waiting.</summary>
    public static void Finish(Job job)
    {
        while (!job())
        {
            // Each call has done its slice.
        }
    }
}
