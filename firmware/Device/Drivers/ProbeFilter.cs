using StorageHeater.Core.Model;

namespace StorageHeater.Device.Drivers;

/// <summary>Keeps one role's <see cref="Reading"/>. A frame has to be plausible to become its value, and a value grows old.</summary>
internal sealed class ProbeFilter
{
    /// <summary>Long enough to ride through a bad frame with six probes on the bus.</summary>
    public const int MaxAgeMs = 20_000;

    // A reversed thermocouple reads ever lower as the core warms.
    private const double LowestC = -50;
    private const double LowestThermocoupleC = -25;
    private const double HighestC = 1100;

    // A bath takes a tank's probe down by 2 K a second, and quick heat without its fan takes the outlet up by 5.
    private const double JumpK = 3;
    private const double FastestKPerS = 2.5;
    private const double FastestInAirOrCoreKPerS = 10;

    public readonly Reading Reading;

    private double lowestC;
    private double fastestKPerS;
    private bool hasCandidate;
    private long valueMs;
    private long knownMs;

    public ProbeFilter(Reading reading) => Reading = reading;

    /// <summary>Starts afresh, with another probe or with none.</summary>
    public void Bind(int role, bool thermocouple, long nowMs)
    {
        Reading.Known = Reading.Lost = hasCandidate = false;
        Reading.Status = ProbeStatus.Starting;
        knownMs = nowMs;
        lowestC = thermocouple ? LowestThermocoupleC : LowestC;
        fastestKPerS = thermocouple || role == Role.Outlet ? FastestInAirOrCoreKPerS : FastestKPerS;
    }

    public void Reject(ProbeStatus status) => Reading.Status = status;

    public void Offer(double valueC, long nowMs)
    {
        Reading reading = Reading;
        if (valueC < lowestC || valueC > HighestC)
        {
            reading.Status = ProbeStatus.OutOfRange;
            return;
        }

        double ageS = (nowMs - valueMs + 1) / 1000.0;
        double changeK = valueC - reading.C;
        double allowedK = JumpK + (fastestKPerS * ageS);
        bool follows = hasCandidate && changeK <= allowedK && -changeK <= allowedK && nowMs - valueMs <= MaxAgeMs;
        if (reading.Known && !follows)
        {
            reading.Status = ProbeStatus.Jumped;
            return;
        }

        // With nothing to compare it to, a value waits for a second one that agrees.
        if (follows)
        {
            reading.Known = true;
            reading.Lost = false;
            reading.Status = ProbeStatus.Good;
            reading.RateKPerS = changeK / ageS;
            reading.ConfirmedC = changeK > 0 ? reading.C : valueC;
            knownMs = nowMs;
        }

        hasCandidate = true;
        reading.C = valueC;
        valueMs = nowMs;
    }

    /// <summary>In every pass, while a probe is bound.</summary>
    public void Age(long nowMs)
    {
        if (!Reading.Lost && nowMs - knownMs > MaxAgeMs)
        {
            Reading.Known = hasCandidate = false;
            Reading.Lost = true;
        }
    }
}
