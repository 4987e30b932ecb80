using StorageHeater.Core.Model;

namespace StorageHeater.Safety;

/// <summary>What the guard allows in this pass, and why. Only the guard writes it.</summary>
internal sealed class Permit
{
    /// <summary>All that stand, latched or not.</summary>
    public readonly FaultSet Faults = new();

    /// <summary>Elements that may not be on.</summary>
    public int Blocked;

    /// <summary>Elements behind a shorted SSR that are not blocked, only because the guard finds frost. They are for nothing else.</summary>
    public int FrostOnly;

    public bool FanBlocked;

    /// <summary>Elements that seem to be broken. They may be on, and that is how they are found to be mended.</summary>
    public int Suspect;

    /// <summary>Elements are on, and no current flows.</summary>
    public bool Silent;
}
