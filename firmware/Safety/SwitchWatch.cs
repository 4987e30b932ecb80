using StorageHeater.Core.Model;
using StorageHeater.Safety.Checks;

namespace StorageHeater.Safety;

/// <summary>The guard's checks of the contactors, the SSRs and the elements, and of the inputs that tell of them.</summary>
internal sealed class SwitchWatch
{
    public readonly ContactorCheck Contactors = new();
    public readonly ShortCheck Shorts = new();
    public readonly DeadSwitchCheck DeadSwitch = new();
    public readonly SupplyCheck Supply = new();
    public readonly ElementCheck ElementCheck = new();

    /// <summary>A current switch is fitted, and is not known to be stuck or dead.</summary>
    public bool HearsCurrent;

    /// <summary>The elements that cannot be drawing, by an input that has not been caught out.</summary>
    public int Denied;

    public void Update(Installation installation, Senses senses, Outputs pins, FaultSet latched, FaultSet faults)
    {
        Contactors.Update(installation, senses, pins, faults);
        Shorts.Update(installation, senses, pins, latched, faults);
        DeadSwitch.Update(installation, senses, pins, faults);
        HearsCurrent = installation.HasCurrentSwitch && !Shorts.CurrentIsStuck && !DeadSwitch.IsDead;
        Supply.Update(installation, senses, pins, HearsCurrent, faults);
        ElementCheck.Update(installation, senses, pins, HearsCurrent, Contactors.FailsToClose, faults);

        Denied = 0;
        if (HearsCurrent && !senses.Current)
        {
            Denied = installation.Elements.All;
        }
        else if (installation.HasSupplyInput && !senses.SupplyPresent && !Supply.IsWrong)
        {
            Denied = installation.Elements.OnCircuit[Elements.StoreCircuit];
        }
    }
}
