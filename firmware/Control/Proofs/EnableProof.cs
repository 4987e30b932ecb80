using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Control.Proofs;

/// <summary>Closes a contactor, and then withholds the heartbeat. The enable circuit must drop the contactor.</summary>
internal sealed class EnableProof
{
    private const int FirstAfterMs = 10 * Units.MinuteMs;
    private const int CloseMs = 3000;

    // The enable holds for under 4 s.
    private const int DropMs = 6000;

    private long dueMs = FirstAfterMs;
    private bool running;
    private long startedMs;

    public bool IsDue(long nowMs) => nowMs >= dueMs;

    public void Stop() => running = false;

    /// <param name="circuits">Those that the guard lets close.</param>
    public void Run(int circuits, Senses senses, Outputs asked, FaultSet findings)
    {
        if (!running)
        {
            running = true;
            startedMs = senses.NowMs;
        }

        // One contactor will do, so it is the first.
        int circuit = circuits & -circuits;
        bool closed = (senses.ContactorsClosed & circuit) != 0;
        long elapsedMs = senses.NowMs - startedMs;
        if (elapsedMs < CloseMs)
        {
            asked.Contactors = circuit;
        }
        else if (closed && elapsedMs < CloseMs + DropMs)
        {
            asked.Contactors = circuit;
            asked.Heartbeat = false;
        }
        else
        {
            if (closed)
            {
                findings.Add(FaultKind.EnableStuck);
            }

            dueMs = senses.NowMs + Units.DayMs;
            running = false;
        }
    }
}
