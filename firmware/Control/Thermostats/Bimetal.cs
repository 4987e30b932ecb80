using StorageHeater.Control.Configuration;
using StorageHeater.Core.Model;

namespace StorageHeater.Control.Thermostats;

/// <summary>
/// A snap-action thermostat: it opens at one temperature and closes again a band below. While it is closed, the anticipator
/// warms the strip a little, so that it opens before a lagging probe would have let the heat overshoot.
/// </summary>
internal sealed class Bimetal
{
    private const double AnticipatorLagS = 300;

    public bool IsClosed;

    private double warmedK;
    private long lastMs;
    private long heldUntilMs;
    private bool armed;

    /// <summary>Lets it close once anywhere below its target, even inside the band.</summary>
    public void Arm() => armed = true;

    /// <summary>Opens at once, whatever the minimum on time.</summary>
    public void Trip(ThermostatConfig config, long nowMs)
    {
        if (IsClosed)
        {
            IsClosed = false;
            heldUntilMs = nowMs + config.MinOffMs;
        }
    }

    public bool Update(Reading reading, double opensAtC, double bandK, ThermostatConfig config, long nowMs)
    {
        if (!reading.Known)
        {
            Trip(config, nowMs);
            return false;
        }

        double elapsedS = (nowMs - lastMs) / 1000.0;
        lastMs = nowMs;
        if (config.AnticipatorK == 0)
        {
            warmedK = 0;
        }
        else
        {
            double towardsK = IsClosed ? config.AnticipatorK : 0;
            warmedK += (towardsK - warmedK) * elapsedS / (AnticipatorLagS + elapsedS);
        }

        if (nowMs < heldUntilMs)
        {
            return IsClosed;
        }

        double stripC = reading.C + warmedK;
        bool closed = IsClosed || armed ? stripC < opensAtC : stripC <= opensAtC - bandK;
        armed = false;
        if (closed != IsClosed)
        {
            IsClosed = closed;
            heldUntilMs = nowMs + (closed ? config.MinOnMs : config.MinOffMs);
        }

        return closed;
    }
}
