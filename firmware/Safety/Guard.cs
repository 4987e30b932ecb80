using StorageHeater.Core.Model;
using StorageHeater.Core.Records;
using StorageHeater.Safety.Checks;

namespace StorageHeater.Safety;

/// <summary>
/// The last word on the outputs. It can only switch things off, and knows nothing of plans or thermostats.
/// <see cref="Watch"/> runs the checks, which compare the senses with what was driven, and turns their faults into a
/// <see cref="Permit"/>. <see cref="Restrict"/> lets through only what the permit allows. docs/safety.md has the table.
/// </summary>
internal sealed class Guard
{
    public readonly Permit Permit = new();

    private readonly FaultSet latched = new();
    private readonly Bans bans = new();
    private readonly bool[] latchingKinds = FaultTable.LatchingKinds();

    private readonly ContactorCheck contactors = new();
    private readonly ShortCheck shorts = new();
    private readonly ElementCheck elementCheck = new();
    private readonly AirflowCheck airflow = new();
    private readonly Ceiling ceiling = new();
    private readonly LongChargeBreak longCharge = new();

    // By role, for the three whose probes stop elements.
    private readonly HeatAccount[] accounts = { new(Role.Store), new(Role.Top), new(Role.Room) };

    private Limits limits = null!;
    private bool accountsUnsaved;

    /// <summary>A latch has been set or cleared since the last save.</summary>
    public bool LatchesUnsaved { get; private set; }

    /// <summary>Flash must hear of the guard's state before more heat goes in.</summary>
    public bool IsUnsaved => LatchesUnsaved || accountsUnsaved;

    /// <summary>By the faults as they are now, which may have been cleared since the last pass.</summary>
    public bool HoldsTheFanOff
    {
        get
        {
            bans.Update(Permit.Faults, limits.Installation.Elements);
            return bans.Fan;
        }
    }

    public void Configure(Limits changed)
    {
        limits = changed;
        foreach (HeatAccount account in accounts)
        {
            account.Configure(changed);
        }
    }

    /// <param name="pins">As they have stood since the last pass.</param>
    /// <param name="proved">The faults that the last pass's proofs of the switchgear found. They can only add to the guard's own.</param>
    public void Watch(Senses senses, Outputs pins, FaultSet proved)
    {
        FaultSet faults = Permit.Faults;
        faults.CopyFrom(senses.DeviceFaults);
        LimitCheck.FindLostProbes(senses, faults);
        LimitCheck.FindPassed(limits, senses, faults);
        contactors.Update(limits.Installation, senses, pins, faults);
        shorts.Update(limits.Installation, senses, pins, faults);
        elementCheck.Update(limits.Installation, senses, pins, contactors.FailsToClose, faults);
        airflow.Update(limits, senses, pins, faults);
        int paused = UpdateAccounts(senses, pins, faults);
        TakeProofs(proved, faults);

        LatchNewFaults(senses, pins, faults);
        FillPermit(senses, pins, paused);
    }

    /// <summary>pins = wanted and permitted. They come in as the last pass left them.</summary>
    public void Restrict(Outputs wanted, Outputs pins)
    {
        Elements elements = limits.Installation.Elements;
        int permitted = elements.All & ~Permit.Blocked;
        pins.Fan = wanted.Fan && !Permit.FanBlocked;

        // A contactor with nothing left to feed stays closed for one more pass, so that the SSRs break the load.
        pins.Contactors = wanted.Contactors == 0 ? 0 : wanted.Contactors & elements.CircuitsOf(permitted | pins.Elements);

        // Quick heat in a fan stove would burn in still air.
        int on = wanted.Elements & permitted;
        if (limits.Installation.Fan == FanKind.Fan && !pins.Fan)
        {
            on &= ~elements.Air;
        }

        pins.Elements = on == 0 || limits.Allows(on) ? on : 0;
        pins.Lamp = wanted.Lamp;
        pins.Heartbeat = wanted.Heartbeat;
    }

    /// <summary>For what is found outside a pass, such as a crash loop. Only <see cref="ClearFaults"/> lifts it.</summary>
    public void Latch(FaultKind kind, int subject = 0)
    {
        if (latched.Add(kind, subject))
        {
            LatchesUnsaved = true;
        }

        Permit.Faults.Add(kind, subject);
    }

    /// <summary>Clears all or nothing. Returns the faults whose cause still stands, which are none if it has cleared.</summary>
    public FaultSet ClearFaults(Senses senses)
    {
        FaultSet standing = FindStanding(senses);
        if (standing.Count > 0)
        {
            return standing;
        }

        foreach (HeatAccount account in accounts)
        {
            account.ClearFaults();
        }

        elementCheck.ClearFaults();
        airflow.ClearFaults();
        for (int i = 0; i < latched.Count; i++)
        {
            Permit.Faults.Remove(latched.KindAt(i));
            LatchesUnsaved = true;
        }

        latched.Clear();
        Permit.Faults.Remove(FaultKind.ProbeStuck);
        Permit.Faults.Remove(FaultKind.ElementOpen);
        Permit.Faults.Remove(FaultKind.FanStalled);
        Permit.Faults.Remove(FaultKind.Covered);
        return standing;
    }

    public void MarkSaved() => LatchesUnsaved = accountsUnsaved = false;

    /// <summary>A kind and a subject for each.</summary>
    public void WriteLatches(Archive archive)
    {
        for (int i = 0; i < latched.Count; i++)
        {
            archive.Whole((int)latched.KindAt(i));
            archive.Whole(latched.SubjectAt(i));
        }
    }

    /// <summary>False if one of them is a fault that this release does not know.</summary>
    public bool ReadLatches(Archive archive)
    {
        bool knowsAll = true;
        while (archive.BytesLeft > 0)
        {
            int kind = archive.Whole(-1);
            int subject = archive.Whole(-1);
            if (FaultTable.Knows(kind, subject))
            {
                Latch((FaultKind)kind, subject);
            }
            else
            {
                knowsAll = false;
            }
        }

        return knowsAll;
    }

    public void SerializeAccounts(Archive archive)
    {
        for (int role = 0; role < accounts.Length; role++)
        {
            accounts[role].Serialize(archive);
            if (archive.IsReading && accounts[role].IsOverdrawn)
            {
                Latch(FaultKind.NoRise, role);
            }
        }
    }

    /// <summary>Returns the elements that must wait for their probe: it has no reading, or the reading stands still.</summary>
    private int UpdateAccounts(Senses senses, Outputs pins, FaultSet faults)
    {
        Elements elements = limits.Installation.Elements;
        int heating = MayBeHeating(senses, pins);
        int paused = 0;
        for (int role = 0; role < accounts.Length; role++)
        {
            int stopped = elements.StoppedBy[role];
            if (stopped == 0)
            {
                continue;
            }

            HeatAccount account = accounts[role];
            accountsUnsaved |= account.Update(senses, elements.PowerW[heating & stopped], pins.Fan, faults);
            if (!senses.Readings[role].Known || account.IsPaused)
            {
                paused |= stopped;
            }
        }

        return paused;
    }

    /// <summary>An element that is on counts as heating, unless an input shows that it cannot be.</summary>
    private int MayBeHeating(Senses senses, Outputs pins)
    {
        Installation installation = limits.Installation;
        if (installation.HasCurrentSwitch && !senses.Current)
        {
            return 0;
        }

        if (installation.HasSupplyInput && !senses.SupplyPresent)
        {
            return pins.Elements & ~installation.Elements.OnCircuit[Elements.StoreCircuit];
        }

        return pins.Elements;
    }

    private void TakeProofs(FaultSet proved, FaultSet faults)
    {
        for (int i = 0; i < proved.Count; i++)
        {
            // A welded contactor stays in without the heartbeat too, which says nothing of the enable circuit.
            bool explained = proved.KindAt(i) == FaultKind.EnableStuck
                && (faults.Has(FaultKind.ContactorWelded) || latched.Has(FaultKind.ContactorWelded));
            if (!explained)
            {
                faults.Add(proved.KindAt(i), proved.SubjectAt(i));
            }
        }
    }

    private void LatchNewFaults(Senses senses, Outputs pins, FaultSet faults)
    {
        if (faults.Count + latched.Count == 0)
        {
            return;
        }

        // An overheated casing or outlet latches together with its likely cause.
        bool outletIsNew = faults.Has(FaultKind.OutletLimit) && !latched.Has(FaultKind.OutletLimit);
        bool casingIsNew = faults.Has(FaultKind.CasingLimit) && !latched.Has(FaultKind.CasingLimit);
        if (outletIsNew && LimitCheck.OutletShowsAStalledFan(senses, pins))
        {
            Latch(FaultKind.FanStalled);
        }
        else if (outletIsNew || casingIsNew)
        {
            Latch(FaultKind.Covered);
        }

        for (int i = 0; i < faults.Count; i++)
        {
            if (latchingKinds[(int)faults.KindAt(i)])
            {
                Latch(faults.KindAt(i), faults.SubjectAt(i));
            }
        }

        faults.AddAll(latched);
    }

    private void FillPermit(Senses senses, Outputs pins, int paused)
    {
        Elements elements = limits.Installation.Elements;
        bans.Update(Permit.Faults, elements);
        int blocked = bans.Stopped | paused;
        if (ceiling.IsReached(limits, senses, bans.FullCharge))
        {
            blocked |= elements.Charge | elements.Boost;
        }

        if (!limits.IsCommissioned)
        {
            blocked |= elements.All;
        }

        if (bans.BesideAShort != 0 && !MayRunBesideAShort(senses, blocked))
        {
            blocked |= bans.BesideAShort;
        }

        if (longCharge.IsDue(limits.Installation, senses, pins))
        {
            blocked |= elements.All;
        }

        Permit.Blocked = blocked;
        Permit.FrostOnly = bans.BesideAShort & ~blocked;
        Permit.FanBlocked = bans.Fan || !limits.IsCommissioned;
        Permit.Suspect = elementCheck.OpenElements;
        Permit.Silent = elementCheck.IsSilent;
    }

    /// <summary>
    /// Only against frost. The contactor is then the only switch, so it must be sound, and any element of its circuit may draw:
    /// none of them may be blocked, and the power limit must bear them all.
    /// </summary>
    private bool MayRunBesideAShort(Senses senses, int blocked) =>
        FrostCheck.FindsFrost(limits, senses)
        && !Permit.Faults.Has(FaultKind.ContactorWelded)
        && (blocked & bans.BesideAShort) == 0
        && limits.Allows(limits.Installation.Elements.All);

    /// <summary>The faults that may not be cleared: their cause is still there, or cannot be seen to have gone.</summary>
    private FaultSet FindStanding(Senses senses)
    {
        // After a crash loop no probe is read. A limit that is still passed then latches again before any heat.
        var standing = new FaultSet();
        if (latched.Has(FaultKind.CrashLoop))
        {
            return standing;
        }

        var causes = new FaultSet();
        LimitCheck.FindPassed(limits, senses, causes);
        LimitCheck.FindUnseen(limits, senses, causes);
        if (contactors.IsWelded)
        {
            causes.Add(FaultKind.ContactorWelded);
        }

        // A current switch that is stuck on could not show the short again.
        if (shorts.CurrentIsStuck)
        {
            causes.Add(FaultKind.SsrShorted);
        }

        foreach (HeatAccount account in accounts)
        {
            if (account.StaysStuck)
            {
                causes.Add(FaultKind.ProbeStuck);
            }
        }

        for (int i = 0; i < causes.Count; i++)
        {
            if (Permit.Faults.Has(causes.KindAt(i)))
            {
                standing.Add(causes.KindAt(i));
            }
        }

        return standing;
    }
}
