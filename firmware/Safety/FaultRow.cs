namespace StorageHeater.Safety;

/// <summary>What a fault forbids for as long as it stands.</summary>
internal enum Forbids
{
    Nothing,

    /// <summary>The elements that the subject's probe is meant to stop.</summary>
    ItsElements,

    /// <summary>The subject's whole circuit, unless there is frost.</summary>
    ItsCircuit,

    QuickHeat,

    /// <summary>More than half a charge, which a towel over the stove cannot make dangerous.</summary>
    FullCharge,

    /// <summary>Every element and the fan, unless there is frost.</summary>
    AllButFrost,

    /// <summary>The fan goes on, since it takes heat away.</summary>
    AllHeat,

    /// <summary>Here the fan would feed the danger.</summary>
    AllHeatAndFan,
}

/// <summary>One row of the <see cref="FaultTable"/>.</summary>
internal sealed class FaultRow
{
    public readonly string Name;
    public readonly Forbids Forbids;

    /// <summary>It stands until someone clears it, also through a restart.</summary>
    public readonly bool Latches;

    /// <summary>What it means, and what to do.</summary>
    public readonly string Advice;

    public FaultRow(string name, Forbids forbids, bool latches, string advice)
    {
        Name = name;
        Forbids = forbids;
        Latches = latches;
        Advice = advice;
    }

    public bool StopsAllHeat => Forbids is Forbids.AllHeat or Forbids.AllHeatAndFan;
}
