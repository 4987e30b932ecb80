using StorageHeater.Control.Configuration;
using StorageHeater.Core.Model;
using StorageHeater.Safety;

namespace NFUnitTest.Rigs;

/// <summary>What one check or proof is shown, set by hand. Two charge elements are on the store's circuit; a boost and an air element on the other.</summary>
internal sealed class Scene
{
    public readonly Senses Senses = new() { ElapsedS = 1, SupplyPresent = true };
    public readonly Outputs On = new() { Heartbeat = true };
    public readonly Config Config = new();
    public readonly Limits Limits;
    public readonly Installation Installation;

    public Scene()
    {
        Limits = Config.Limits;
        Limits.IsCommissioned = true;
        Limits.StoreTargetC = 60;
        Limits.StoreLimitC = 90;
        Limits.OutletLimitC = 70;
        Limits.CasingLimitC = 120;
        Limits.FrostC = 7;
        Installation = Config.Installation;
        Installation.HoldsWater = Installation.HasCurrentSwitch = Installation.HasSupplyInput = true;
        Installation.Fan = FanKind.Fan;
        Installation.StoreJPerK = 1e6;
        Config.Elements.Add(0, 3000, Duty.Charge, Role.Store, 0, Elements.StoreCircuit);
        Config.Elements.Add(1, 3000, Duty.Charge, Role.Store, 0, Elements.StoreCircuit);
        Config.Elements.Add(2, 1000, Duty.Boost, Role.Top, 0, Elements.DirectCircuit);
        Config.Elements.Add(3, 1000, Duty.Air, Role.Room, 0, Elements.DirectCircuit);
        Config.PowerSteps = new PowerSteps(Limits);
        for (int role = 0; role < Role.Count; role++)
        {
            Read(role, role < Role.Room ? 30 : 20);
        }
    }

    public void Read(int role, double valueC)
    {
        Reading reading = Senses.Readings[role];
        reading.Known = true;
        reading.C = reading.ConfirmedC = valueC;
    }

    public void Lose(int role, bool lost)
    {
        Senses.Readings[role].Known = !lost;
        Senses.Readings[role].Lost = lost;
    }
}
