namespace StorageHeater.Device.Ports;

/// <summary>
/// Optional, for a probe bus or a clock chip whose opening can fail. The firmware then opens it, tries again if it must, and
/// calls nothing else on it until it is open.
/// </summary>
public interface IOpenable
{
    /// <summary>Throws if the port will not open. Once it has returned, it is not called again.</summary>
    void Open();

    /// <summary>Called before each further try. Returns only when nothing that a failed try left behind can act any more.</summary>
    void CleanUp();
}
