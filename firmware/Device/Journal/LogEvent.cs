namespace StorageHeater.Device.Journal;

/// <summary>Flash holds these as numbers, so a new one goes at the end.</summary>
internal enum LogEvent
{
    None,
    Boot,
    Crash,

    /// <summary>Its value is a page of <see cref="FaultBits"/>.</summary>
    Fault,
    FaultGone,

    /// <summary>Its value is a key.</summary>
    Set,
    SetSeveral,

    /// <summary>Its value is in Wh.</summary>
    Charge,
    TimeSet,
    Sealed,
    Unsealed,
    WrongPin,
    Restart,
    HygieneMissed,
}
