using StorageHeater.Core.Model;

namespace StorageHeater.Safety;

/// <summary>What the standing faults forbid in all, by the <see cref="FaultTable"/>.</summary>
internal sealed class Bans
{
    /// <summary>Elements that may not be on at all.</summary>
    public int Stopped;

    /// <summary>Elements that share a circuit with a shorted SSR.</summary>
    public int BesideAShort;

    /// <summary>Every element and the fan are only for frost protection.</summary>
    public bool AllButFrost;

    public bool Fan;
    public bool FullCharge;

    // The table is only read again when the faults or the elements change.
    private readonly FaultSet lastFaults = new();
    private Elements? lastElements;

    public void Update(FaultSet faults, Elements elements)
    {
        if (elements == lastElements && faults.IsSameAs(lastFaults))
        {
            return;
        }

        Stopped = BesideAShort = 0;
        Fan = FullCharge = AllButFrost = false;
        for (int i = 0; i < faults.Count; i++)
        {
            Add(FaultTable.At(faults, i).Forbids, faults.SubjectAt(i), elements);
        }

        lastElements = elements;
        lastFaults.CopyFrom(faults);
    }

    private void Add(Forbids forbids, int subject, Elements elements)
    {
        switch (forbids)
        {
            case Forbids.Nothing:
                break;
            case Forbids.ItsElements:
                Stopped |= elements.StoppedBy[subject];
                break;
            case Forbids.ItsCircuit:
                BesideAShort |= elements.OnCircuit[subject];
                break;
            case Forbids.QuickHeat:
                Stopped |= elements.Air;
                break;
            case Forbids.FullCharge:
                FullCharge = true;
                break;
            case Forbids.AllButFrost:
                AllButFrost = true;
                break;
            case Forbids.AllHeat:
                Stopped |= elements.All;
                break;
            case Forbids.AllHeatAndFan:
                Stopped |= elements.All;
                Fan = true;
                break;
        }
    }
}
