using System.Globalization;
using StorageHeater.Client;
using StorageHeater.Simulator.Boards;

namespace StorageHeater.Simulator.Benches;

/// <summary>Somebody who lives in the home, and asks the board for its status when they have been cold for long.</summary>
internal static class Resident
{
    /// <summary>Longer than a healthy heater takes to recover from setback and an open window.</summary>
    public const int PatienceMinutes = 4 * 60;

    private const int LookEveryMs = 15 * 60 * 1000;

    // A lost probe is named 21 s after a start.
    private const int StartingS = 60;

    // These stand for months in a warm home, so they tell nobody why it is cold today.
    private static readonly string[] StandingWarnings = ["no-outdoor-probe", "no-prices", "forecast-ended"];

    public static void Watch(VirtualBoard board, long ms)
    {
        long endMs = board.Clock.NowMs + ms;
        while (board.Clock.NowMs < endMs)
        {
            long lookMs = ((board.Clock.NowMs / LookEveryMs) + 1) * LookEveryMs;
            board.AdvanceTo(Math.Min(endMs, lookMs));
            if (lookMs <= endMs && board.Comfort.ColdMinutes > PatienceMinutes)
            {
                Look(board.Ask("status"), board.Comfort);
            }
        }
    }

    private static void Look(Reply status, ComfortMeter comfort)
    {
        // A board that gives no answer, or has only just started, does not yet claim that all is well.
        if (!status.IsOk || long.Parse(status.Field("uptime_s")!, CultureInfo.InvariantCulture) <= StartingS || status.Names("fault").Length > 0)
        {
            return;
        }

        switch (status.Names("warning").Except(StandingWarnings).ToArray())
        {
            case []:
                comfort.SilentLooks++;
                break;
            case ["too-cold"]:
                comfort.UnexplainedLooks++;
                break;
        }
    }
}
