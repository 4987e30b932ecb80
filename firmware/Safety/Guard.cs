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

    private readonly SwitchWatch switches = new();
    private readonly ProbeWatch probes = new();
    private readonly AirflowCheck airflow = new();
    private readonly Ceiling ceiling = new();
    private readonly LongChargeBreak longCharge = new();
    private readonly OutsideHeatCheck outsideHeat = new();
    private readonly FrostCheck frost = new();
    private readonly Senses believed = Senses.NewView();

    private Limits limits = null!;

    /// <summary>A latch has been set or cleared since the last save.</summary>
    public bool LatchesUnsaved { get; private set; }

    /// <summary>Flash must hear of the guard's state before more heat goes in.</summary>
    public bool IsUnsaved => LatchesUnsaved || probes.IsUnsaved || airflow.IsUnsaved;

    /// <summary>By the faults as they are now, which may have been cleared since the last pass.</summary>
    public bool HoldsTheFanOff()
    {
        bans.Update(Permit.Faults, limits.Installation.Elements);
        return BlocksTheFan() || ceiling.RoomIsThere;
    }

    public void Configure(Limits changed)
    {
        limits = changed;
        ceiling.Configure(changed);
        probes.Configure(changed);
    }

    /// <param name="pins">As they have stood since the last pass.</param>
    /// <param name="proved">The faults that the last pass's proofs of the switchgear found. They can only add to the guard's own.</param>
    public void Watch(Senses senses, Outputs pins, FaultSet proved)
    {
        FaultSet faults = Permit.Faults;
        faults.CopyFrom(senses.DeviceFaults);
        LimitCheck.FindLostProbes(senses, faults);
        switches.Update(limits.Installation, senses, pins, latched, faults);
        probes.Update(senses, pins, switches.Denied, switches.HearsCurrent ? Flow.Heard : Flow.Assumed, airflow, faults);

        // A probe that is stuck at a high reading must not hold the heat off for ever.
        Senses trusted = Believed(senses);
        airflow.Update(limits, trusted, pins, faults);
        LimitCheck.FindPassed(limits, trusted, faults);
        ceiling.Update(trusted, halfChargeOnly: bans.FullCharge);
        outsideHeat.Update(limits.Installation, trusted, pins, switches.HearsCurrent, ceiling, faults);
        TakeProofs(proved, faults);

        LatchNewFaults(senses, pins, faults);
        FillPermit(senses, pins);
    }

    /// <summary>The senses for every later step: a probe that is stuck or misplaced is lost, and an input that is caught out is not fitted.</summary>
    public Senses Believed(Senses senses)
    {
        if (probes.Doubted == 0 && !switches.DeadSwitch.IsDead && !switches.Supply.IsWrong)
        {
            return senses;
        }

        believed.View(senses, probes.Doubted, switches.DeadSwitch.IsDead, switches.Supply.IsWrong);
        return believed;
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

        probes.ClearFaults();
        switches.ElementCheck.ClearFaults();
        airflow.ClearFaults();
        for (int i = 0; i < latched.Count; i++)
        {
            Permit.Faults.Remove(latched.KindAt(i));
            LatchesUnsaved = true;
        }

        latched.Clear();
        Permit.Faults.Remove(FaultKind.ProbeStuck);
        Permit.Faults.Remove(FaultKind.ProbeMisplaced);
        Permit.Faults.Remove(FaultKind.ElementOpen);
        Permit.Faults.Remove(FaultKind.FanStalled);
        Permit.Faults.Remove(FaultKind.Covered);
        return standing;
    }

    public void MarkSaved()
    {
        LatchesUnsaved = false;
        probes.MarkSaved();
        airflow.MarkSaved();
    }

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
        int overdrawn = probes.SerializeAccounts(archive);
        for (int role = 0; archive.IsReading && role < Role.Count; role++)
        {
            if ((overdrawn & (1 << role)) != 0)
            {
                Latch(FaultKind.NoRise, role);
            }
        }
    }

    public void SerializeClimbs(Archive archive) => probes.SerializeClimbs(archive);

    /// <summary>The faults that clear themselves, but would take hours to find again after a restart.</summary>
    public void SerializeFindings(Archive archive)
    {
        probes.SerializeFindings(archive);
        airflow.Serialize(archive);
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

    private void FillPermit(Senses senses, Outputs pins)
    {
        Elements elements = limits.Installation.Elements;
        bans.Update(Permit.Faults, elements);
        int blocked = bans.Stopped | probes.Paused;
        if (ceiling.StoreIsThere || switches.DeadSwitch.NeedsARest)
        {
            blocked |= elements.Charge | elements.Boost;
        }

        bool takesABreak = longCharge.IsDue(limits.Installation, senses, pins, switches.HearsCurrent);
        if (!limits.IsCommissioned || ceiling.RoomIsThere || takesABreak || switches.Shorts.NeedsAllOpen)
        {
            blocked |= elements.All;
        }

        int frostOnly = bans.AllButFrost ? elements.All : bans.BesideAShort;
        if (frostOnly != 0)
        {
            blocked |= frost.Update(limits, senses) ? UnsafeBesideAShort(blocked) : frostOnly;
        }

        Permit.Blocked = blocked;
        Permit.FrostOnly = frostOnly & ~blocked;
        Permit.FanBlocked = BlocksTheFan() || ceiling.RoomIsThere || !limits.IsCommissioned;
        Permit.Suspect = switches.ElementCheck.OpenElements;
        Permit.Silent = switches.ElementCheck.IsSilent;
        Permit.HearsCurrent = switches.HearsCurrent;
        Permit.StoreAtCeiling = ceiling.StoreIsThere;
        Permit.RoomAtCeiling = ceiling.RoomIsThere;
        Permit.OutsideHeat = outsideHeat.IsThere;
        Permit.RoomStillS = probes.Still.StillS(Role.Room);
        Permit.TriesFan = probes.Still.TriesFan;
        Permit.DamperIsIdle = airflow.DamperIsIdle;
    }

    private bool BlocksTheFan() => bans.Fan || (bans.AllButFrost && !frost.InRoom);

    /// <summary>
    /// Beside a short the contactor is the only switch, so it must be sound, and any element of its circuit may draw: none of
    /// them may be blocked, and the power limit must bear them all. Returns the elements that must stay off even in frost.
    /// </summary>
    private int UnsafeBesideAShort(int blocked)
    {
        bool mayRun = !Permit.Faults.Has(FaultKind.ContactorWelded)
            && (blocked & bans.BesideAShort) == 0
            && limits.Allows(limits.Installation.Elements.All);
        return mayRun ? 0 : bans.BesideAShort;
    }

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
        if (switches.Contactors.IsWelded)
        {
            causes.Add(FaultKind.ContactorWelded);
        }

        // A current switch that is stuck on could not show the short again.
        if (switches.Shorts.CurrentIsStuck)
        {
            causes.Add(FaultKind.SsrShorted);
        }

        if (probes.StaysStuck)
        {
            causes.Add(FaultKind.ProbeStuck);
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
