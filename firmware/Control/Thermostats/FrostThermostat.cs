using StorageHeater.Control.Configuration;
using StorageHeater.Core.Model;

namespace StorageHeater.Control.Thermostats;

/// <summary>Keeps the water and the room from freezing. It needs no plan, no window and no clock.</summary>
internal sealed class FrostThermostat
{
    private const double WaterBandK = 2;
    private const double RoomBandK = 1;

    private readonly Bimetal water = new();
    private readonly Bimetal room = new();

    /// <summary>Returns the elements that it calls for.</summary>
    public int Update(Config config, Senses senses)
    {
        Reading store = senses.Readings[Role.Store];
        double frostC = config.Limits.FrostC;
        int elements = 0;
        if (config.Installation.HoldsWater && water.Update(store, frostC + WaterBandK, WaterBandK, config.StoreThermostat, senses.NowMs))
        {
            elements = config.Elements.Charge;
        }

        // The room's own thermostat holds it at the frost temperature. This one acts where that was not enough, or not allowed.
        if (config.Appliance != Appliance.Tank && room.Update(senses.Readings[Role.Room], frostC, RoomBandK, config.RoomThermostat, senses.NowMs))
        {
            double targetC = config.Limits.StoreTargetC;
            bool storeIsLow = store.Known && store.C < (Installation.EmptyC + targetC) / 2 && store.C < targetC;
            elements |= storeIsLow ? config.Elements.Air | config.Elements.Charge : config.Elements.Air;
        }

        return elements;
    }
}
