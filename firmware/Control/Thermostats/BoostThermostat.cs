using StorageHeater.Control.Configuration;
using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Control.Thermostats;

internal enum BoostState
{
    Off,
    Heating,
    AtTarget,
}

/// <summary>Heats the store to its target during a boost.</summary>
internal sealed class BoostThermostat
{
    private readonly Bimetal bimetal = new();
    private bool wasBoosting;

    /// <summary>From the top if it can. A stove with quick heat boosts its room instead, and so has none.</summary>
    public static int ElementsOf(Elements elements)
    {
        if (elements.Boost != 0)
        {
            return elements.Boost;
        }

        return elements.Air != 0 ? 0 : elements.Charge;
    }

    public BoostState Update(Config config, Senses senses, bool boosting, double mostC)
    {
        ThermostatConfig thermostat = config.StoreThermostat;
        if (boosting && !wasBoosting)
        {
            bimetal.Arm();
        }

        Reading reading = senses.Readings[config.Elements.Boost != 0 ? Role.Top : Role.Store];
        wasBoosting = boosting && reading.Known;
        if (!boosting || ElementsOf(config.Elements) == 0)
        {
            bimetal.Trip(thermostat, senses.NowMs);
            return BoostState.Off;
        }

        double targetC = Numbers.Min(config.Limits.StoreTargetC, mostC);
        return bimetal.Update(reading, targetC, thermostat.BandK, thermostat, senses.NowMs) ? BoostState.Heating : BoostState.AtTarget;
    }
}
