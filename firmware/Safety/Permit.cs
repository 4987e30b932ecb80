using StorageHeater.Core.Model;

namespace StorageHeater.Safety;

/// <summary>What the guard allows in this pass, and why. Only the guard writes it.</summary>
internal sealed class Permit
{
    /// <summary>All that stand, latched or not.</summary>
    public readonly FaultSet Faults = new();

    /// <summary>Elements that may not be on.</summary>
    public int Blocked;

    /// <summary>Elements under a fault that are not blocked, only because the guard finds frost. They are for nothing else.</summary>
    public int FrostOnly;

    public bool FanBlocked;

    /// <summary>Elements that seem to be broken. They may be on, and that is how they are found to be mended.</summary>
    public int Suspect;

    /// <summary>Elements are on, and no current flows.</summary>
    public bool Silent;

    /// <summary>A current switch is fitted, and is not known to be stuck or dead.</summary>
    public bool HearsCurrent;

    /// <summary>The store or the room is as near to its limit as it may come.</summary>
    public bool StoreAtCeiling;
    public bool RoomAtCeiling;

    /// <summary>It is heat from elsewhere that holds one of them there.</summary>
    public bool OutsideHeat;

    /// <summary>How long the room's reading has not moved at all.</summary>
    public int RoomStillS;

    /// <summary>The guard asks for the fan to be switched the other way, to see whether that reading follows.</summary>
    public bool TriesFan;

    /// <summary>The damper makes no difference, and has never been seen to.</summary>
    public bool DamperIsIdle;
}
