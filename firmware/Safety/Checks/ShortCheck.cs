using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// Listens to the current switch while every SSR is off. Current behind a closed contactor is a shorted SSR.
/// <code>
/// Quiet --current--> Heard --again, a contactor closed--> Heard, and that circuit has a short
///                          --again, all open------------> Stuck          No current: back to Quiet
/// </code>
/// </summary>
internal sealed class ShortCheck
{
    private State state;

    private enum State
    {
        Quiet,

        /// <summary>A current switch takes a moment to drop, so it must say so twice.</summary>
        Heard,

        /// <summary>It reports current that nothing could carry, so it can show no short.</summary>
        Stuck,

        /// <summary>Elements have been on since it was found stuck. The fault stands, and it must be heard twice again.</summary>
        WasStuck,
    }

    public bool CurrentIsStuck => state is State.Stuck or State.WasStuck;

    public void Update(Installation installation, Senses senses, Outputs pins, FaultSet faults)
    {
        if (!installation.HasCurrentSwitch)
        {
            state = State.Quiet;
        }
        else if (pins.Elements != 0)
        {
            state = CurrentIsStuck ? State.WasStuck : State.Quiet;
        }
        else if (!senses.Current)
        {
            state = State.Quiet;
        }
        else
        {
            HearStrayCurrent(pins.Contactors | (installation.HasFeedback ? senses.ContactorsClosed : 0), faults);
        }

        if (state is State.Stuck or State.WasStuck)
        {
            faults.Add(FaultKind.CurrentStuck);
        }
    }

    private void HearStrayCurrent(int closedCircuits, FaultSet faults)
    {
        switch (state)
        {
            case State.Quiet or State.WasStuck:
                state = State.Heard;
                break;
            case State.Heard when closedCircuits == 0:
                state = State.Stuck;
                break;
            case State.Heard:
                faults.AddEach(FaultKind.SsrShorted, closedCircuits);
                break;
            case State.Stuck:
                break;
        }
    }
}
