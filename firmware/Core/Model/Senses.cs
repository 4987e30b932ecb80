namespace StorageHeater.Core.Model;

/// <summary>All that one pass knows of the world.</summary>
internal sealed class Senses
{
    /// <summary>By <see cref="Role"/>.</summary>
    public readonly Reading[] Readings = { new(), new(), new(), new(), new(), new() };

    /// <summary>What the drivers and the flash have found wrong.</summary>
    public readonly FaultSet DeviceFaults = new();

    /// <summary>Monotonic. Every duration is measured on this.</summary>
    public long NowMs;

    /// <summary>Since the pass before.</summary>
    public double ElapsedS;

    public bool TimeKnown;
    public long UtcS;

    public bool ContactClosed;
    public bool SupplyPresent;
    public bool Current;

    /// <summary>One bit for each circuit whose contactor reports that it is closed.</summary>
    public int ContactorsClosed;
}
