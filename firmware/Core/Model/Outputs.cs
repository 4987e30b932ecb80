namespace StorageHeater.Core.Model;

/// <summary>A level for each output: as wanted, or as driven.</summary>
internal sealed class Outputs
{
    /// <summary>One bit for each SSR.</summary>
    public int Elements;

    /// <summary>One bit for each circuit.</summary>
    public int Contactors;

    public bool Fan;
    public bool Lamp;

    /// <summary>The heartbeat runs. False only while the enable circuit is being proved.</summary>
    public bool Heartbeat;
}
