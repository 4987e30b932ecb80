using StorageHeater.Core.Model;
using StorageHeater.Core.Records;
using StorageHeater.Safety.Checks;

namespace StorageHeater.Safety;

/// <summary>The guard's checks of the probes that answer: whether each shows what it must.</summary>
internal sealed class ProbeWatch
{
    // The checks that take hours need not run in every pass.
    private const int SlowEveryS = 10;

    public readonly StillCheck Still = new();

    /// <summary>Elements that must wait for their probe: it has no reading, or does not answer the heat.</summary>
    public int Paused;

    /// <summary>The roles whose readings are not to be believed, one bit each.</summary>
    public int Doubted;

    /// <summary>Flash must hear of the accounts before more heat goes in, or of a new finding.</summary>
    public bool IsUnsaved;

    private readonly PlaceCheck places = new();
    private readonly PumpDoubt pump = new();

    // By role, for the three whose probes stop elements.
    private readonly HeatAccount[] accounts = { new(Role.Store), new(Role.Top), new(Role.Room) };

    private Limits limits = null!;
    private long slowDueMs;

    /// <summary>A reading that must have moved has not. Only a change of it shows that it is mended.</summary>
    public bool StaysStuck =>
        accounts[Role.Store].StaysStuck || accounts[Role.Top].StaysStuck || accounts[Role.Room].StaysStuck || (Still.Stuck & (1 << Role.Store)) != 0;

    public void Configure(Limits changed)
    {
        limits = changed;
        foreach (HeatAccount account in accounts)
        {
            account.Configure(changed);
        }
    }

    /// <param name="denied">The elements that an input says cannot be drawing.</param>
    /// <param name="flow">Of the others.</param>
    public void Update(Senses senses, Outputs pins, int denied, Flow flow, AirflowCheck airflow, FaultSet faults)
    {
        UpdateAccounts(senses, pins.Elements, denied, flow, fanRuns: pins.Fan && !airflow.IsStalled, faults);
        if (senses.NowMs >= slowDueMs)
        {
            slowDueMs = senses.NowMs + (1000 * SlowEveryS);
            bool fanMovesHeat = airflow.MovesHeat(limits.Installation.Fan);
            pump.Update(limits.Installation, senses, pins.Fan);
            accounts[Role.Store].NoteDoubts(top: (Doubted & (1 << Role.Top)) != 0, pump.Stands);
            int stuck = Still.Stuck;
            int misplaced = places.Misplaced;
            Still.Update(limits, senses, pins, fanMovesHeat, SlowEveryS);
            places.Update(limits, senses, pins.Fan && fanMovesHeat, storeMoved: Still.StillS(Role.Store) == 0, SlowEveryS);
            IsUnsaved |= stuck != Still.Stuck || misplaced != places.Misplaced;
        }

        if ((Still.Stuck | places.Misplaced) != 0)
        {
            faults.AddEach(FaultKind.ProbeStuck, Still.Stuck);
            faults.AddEach(FaultKind.ProbeMisplaced, places.Misplaced);
        }

        Doubted = faults.Count == 0 ? 0 : faults.SubjectsOf(FaultKind.ProbeStuck) | places.Misplaced;
    }

    public void ClearFaults()
    {
        places.ClearFaults();
        foreach (HeatAccount account in accounts)
        {
            account.ClearFaults();
        }
    }

    public void MarkSaved() => IsUnsaved = false;

    /// <summary>Returns the roles whose accounts are overdrawn, one bit each.</summary>
    public int SerializeAccounts(Archive archive)
    {
        int overdrawn = 0;
        for (int role = 0; role < accounts.Length; role++)
        {
            accounts[role].Serialize(archive);
            if (accounts[role].IsOverdrawn)
            {
                overdrawn |= 1 << role;
            }
        }

        return overdrawn;
    }

    public void SerializeClimbs(Archive archive)
    {
        foreach (HeatAccount account in accounts)
        {
            account.SerializeClimb(archive);
        }
    }

    public void SerializeFindings(Archive archive)
    {
        Still.Serialize(archive);
        places.Serialize(archive);
        foreach (HeatAccount account in accounts)
        {
            account.SerializeStuck(archive);
        }
    }

    private void UpdateAccounts(Senses senses, int elementsOn, int denied, Flow flow, bool fanRuns, FaultSet faults)
    {
        Elements elements = limits.Installation.Elements;
        Paused = 0;
        for (int role = 0; role < accounts.Length; role++)
        {
            int stopped = elements.StoppedBy[role];
            if (stopped == 0)
            {
                continue;
            }

            // Where only some of its elements are denied, the others are what heats.
            int on = elementsOn & stopped;
            int heating = on & ~denied;
            HeatAccount account = accounts[role];
            IsUnsaved |= heating != 0
                ? account.Update(senses, elements.PowerW[heating], flow, fanRuns, faults)
                : account.Update(senses, elements.PowerW[on], Flow.Denied, fanRuns, faults);
            if (!senses.Readings[role].Known || account.IsPaused)
            {
                Paused |= stopped;
            }
        }
    }
}
