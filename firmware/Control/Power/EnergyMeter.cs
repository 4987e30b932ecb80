using StorageHeater.Core.Model;

namespace StorageHeater.Control.Power;

/// <summary>
/// What has run since the last pass, for the energy registers and for learning. It is the best guess. The guard makes its own,
/// because its safe side is the other one: it must not miss heat, where this must not bill for heat that never came.
/// </summary>
internal sealed class EnergyMeter
{
    /// <summary>The elements that have drawn current.</summary>
    public int Drawing;

    public bool FanRan;

    public void Update(Installation installation, Senses senses, Outputs pins)
    {
        FanRan = pins.Fan;
        Drawing = pins.Elements;
        if (installation.HasCurrentSwitch && !senses.Current)
        {
            Drawing = 0;
        }
        else if (installation.HasSupplyInput && !senses.SupplyPresent)
        {
            Drawing &= ~installation.Elements.OnCircuit[Elements.StoreCircuit];
        }
    }
}
