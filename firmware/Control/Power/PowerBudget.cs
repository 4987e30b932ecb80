using StorageHeater.Control.Configuration;
using StorageHeater.Control.Tariffs;
using StorageHeater.Control.Thermostats;
using StorageHeater.Core.Model;
using StorageHeater.Safety;

namespace StorageHeater.Control.Power;

/// <summary>The power that there is in this pass, and the elements that can use it.</summary>
internal sealed class PowerBudget
{
    /// <summary>One bit for each set of elements that fits the limits, in all and on each phase.</summary>
    public int AllowedSets;

    /// <summary>What the elements that are not urgent may draw in all.</summary>
    public int ChargeLimitW;

    /// <summary>Elements that the guard does not permit for what is wanted now.</summary>
    public int HeldBack;

    /// <summary>Elements that are worth switching: their circuit is live, and they are not held back.</summary>
    public int Usable;

    /// <summary>Elements that seem to be broken. They only get the power that the others leave.</summary>
    public int Suspect;

    public void Update(Config config, TariffNow tariff, Demand demand, Permit permit)
    {
        AllowedSets = config.PowerSteps.AllowedSets;
        ChargeLimitW = demand.ChargeLimitW;
        Suspect = permit.Suspect;
        HeldBack = demand.IsForFrost ? permit.Blocked : permit.Blocked | permit.FrostOnly;
        Usable = config.Elements.All & ~HeldBack;
        if (!tariff.Supply)
        {
            Usable &= ~config.Elements.OnCircuit[Elements.StoreCircuit];
        }
    }
}
