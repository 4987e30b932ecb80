namespace StorageHeater.Core.Model;

/// <summary>What was made of a probe's last frame.</summary>
internal enum ProbeStatus
{
    Starting,
    Good,
    Missing,
    AllZeros,
    BadCrc,
    Malformed,
    PowerOn,
    OpenCircuit,
    ShortCircuit,
    OutOfRange,
    Jumped,
}

internal static class ProbeStatusText
{
    public static string Of(ProbeStatus status) => status switch
    {
        ProbeStatus.Starting => "starting",
        ProbeStatus.Good => "good",
        ProbeStatus.Missing => "missing",
        ProbeStatus.AllZeros => "all-zeros",
        ProbeStatus.BadCrc => "bad-crc",
        ProbeStatus.Malformed => "malformed",
        ProbeStatus.PowerOn => "power-on-value",
        ProbeStatus.OpenCircuit => "open-circuit",
        ProbeStatus.ShortCircuit => "short-circuit",
        ProbeStatus.OutOfRange => "out-of-range",
        ProbeStatus.Jumped => "jumped",
    };
}
