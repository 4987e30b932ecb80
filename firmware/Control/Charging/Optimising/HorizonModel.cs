using StorageHeater.Control.Configuration;
using StorageHeater.Core.Model;

namespace StorageHeater.Control.Charging.Optimising;

/// <summary>
/// A model that is run over the horizon: forwards to see where the plan leads, and then its adjoint backwards, to find what a
/// kWh in the store is worth in each slot. Both go a few slots a call, so that no pass is held up.
/// </summary>
internal abstract class HorizonModel
{
    public abstract void Configure(Config changed);

    /// <summary>Takes in what is expected of one slot, after its price and its most power are in the horizon.</summary>
    public abstract void Expect(int slot, int utcMinute);

    /// <summary>The present slot is over.</summary>
    public virtual void Shift()
    {
    }

    /// <summary>Starts a round from the temperatures as they are now.</summary>
    public abstract void Begin(Senses senses);

    public abstract void Forward(int from, int to);

    /// <summary>From the slot before <paramref name="to"/> down to <paramref name="from"/>. It offers each slot's gain to the horizon.</summary>
    public abstract void Backward(int from, int to);
}
