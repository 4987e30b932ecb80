using StorageHeater.Core.Model;

namespace StorageHeater.Control.Comfort;

/// <summary>What the household wants in this pass.</summary>
internal sealed class Wishes
{
    /// <summary>For the room: by the programme, or by a boost.</summary>
    public double SetpointC;

    /// <summary>The same by the programme alone.</summary>
    public double ProgrammeC;

    public bool IsAway;
    public bool IsBoosting;

    /// <summary>The boost may not heat now, so its time does not run.</summary>
    public bool BoostWaits;

    /// <summary>The one-shot has started, and the store has not reached its temperature.</summary>
    public bool OnceIsRunning;

    /// <summary>The outputs that an installer is testing; null if none is.</summary>
    public Outputs? Test;
}
