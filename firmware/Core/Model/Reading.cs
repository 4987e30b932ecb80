namespace StorageHeater.Core.Model;

/// <summary>One role's temperature. A bound probe is neither known nor lost for its first few seconds.</summary>
internal sealed class Reading
{
    /// <summary>Only while this is true does <see cref="C"/> mean anything.</summary>
    public bool Known;

    /// <summary>A probe is bound, and has had its time to answer.</summary>
    public bool Lost;

    public double C;
    public ProbeStatus Status;

    /// <summary>Between the last two values.</summary>
    public double RateKPerS;

    /// <summary>The lower of the last two values: what a limit goes by, so that no single frame latches it.</summary>
    public double ConfirmedC;

    public static Reading OfALostProbe() => new() { Lost = true };
}
