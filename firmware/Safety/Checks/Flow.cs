namespace StorageHeater.Safety.Checks;

/// <summary>What the inputs say of the elements that are on.</summary>
internal enum Flow
{
    /// <summary>A sound current switch reports current.</summary>
    Heard,

    /// <summary>No input can tell, so they are taken to heat.</summary>
    Assumed,

    /// <summary>An input says that they draw nothing. It may be the input that has failed.</summary>
    Denied,
}
