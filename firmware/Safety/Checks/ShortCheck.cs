using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// Listens to the current switch while every SSR is off. Current behind a closed contactor is a shorted SSR, or a switch that
/// has stuck. Opening the contactor tells which.
/// <code>
/// Quiet --current--> Heard --again, a contactor closed--> Suspect --it stops with the contactor--> Quiet, and that circuit has a short
///                          --again, all open--> Stuck &lt;--it goes on--'                           No current: back to Quiet
/// </code>
/// </summary>
internal sealed class ShortCheck
{
    // Time for a contactor and the current switch to drop.
    private const int DropMs = 2900;

    private State state;
    private int suspectCircuits;
    private long closedAtMs;

    private enum State
    {
        Quiet,

        /// <summary>A current switch takes a moment to drop, so it must say so twice.</summary>
        Heard,

        /// <summary>The contactors are being opened, to see whether the current follows them.</summary>
        Suspect,

        /// <summary>It reports current that nothing could carry, so it can show no short.</summary>
        Stuck,
    }

    public bool CurrentIsStuck => state == State.Stuck;

    public bool NeedsAllOpen => state == State.Suspect;

    /// <param name="latched">A short that is known already explains the current of its circuit.</param>
    public void Update(Installation installation, Senses senses, Outputs pins, FaultSet latched, FaultSet faults)
    {
        if (!installation.HasCurrentSwitch)
        {
            state = State.Quiet;
        }
        else if (!senses.Current)
        {
            if (state == State.Suspect && pins.Contactors == 0)
            {
                faults.AddEach(FaultKind.SsrShorted, suspectCircuits);
            }

            state = State.Quiet;
        }
        else
        {
            HearCurrent(installation.HasFeedback ? senses.ContactorsClosed : 0, senses.NowMs, pins, latched, faults);
        }

        if (state == State.Stuck)
        {
            faults.Add(FaultKind.CurrentStuck);
        }
    }

    private void HearCurrent(int reportedClosed, long nowMs, Outputs pins, FaultSet latched, FaultSet faults)
    {
        int closed = pins.Contactors | reportedClosed;
        switch (state)
        {
            case State.Quiet or State.Heard when pins.Elements != 0:
                state = State.Quiet;
                break;
            case State.Quiet:
                state = State.Heard;
                break;
            case State.Heard when closed == 0:
                state = State.Stuck;
                break;
            case State.Heard when (closed & latched.SubjectsOf(FaultKind.SsrShorted)) == 0:
                state = State.Suspect;
                suspectCircuits = closed;
                closedAtMs = nowMs;
                break;
            case State.Suspect when nowMs - closedAtMs >= DropMs:
                // Behind a welded contactor the current may well be real.
                faults.AddEach(FaultKind.SsrShorted, reportedClosed);
                state = State.Stuck;
                break;
            case State.Heard or State.Suspect or State.Stuck:
                break;
        }
    }
}
