using StorageHeater.Control.Configuration;
using StorageHeater.Control.Demands;
using StorageHeater.Control.Planning;
using StorageHeater.Control.Safety;
using StorageHeater.Control.Schedule;
using StorageHeater.Control.Sensing;
using StorageHeater.Control.Staging;

namespace StorageHeater.Control;

/// <summary>Every decision of the firmware, once a second, in one direction. Each step is a folder.</summary>
internal sealed class Controller
{
    public readonly Senses Senses = new();
    public readonly Outputs Outputs = new();
    public readonly ChargeClock Clock;
    public readonly Planner Planner;
    public readonly Regulator Regulator;
    public readonly Stager Stager = new();
    public readonly Guard Guard = new();

    public Config Config = null!;

    private readonly SelfTest selfTest = new();

    public Controller(Config config, int boardId)
    {
        Clock = new ChargeClock(boardId);
        Regulator = new Regulator(Clock);
        Planner = new Planner(Clock, Regulator);
        Configure(config);
    }

    /// <summary>Turns <see cref="Senses"/> into <see cref="Outputs"/>.</summary>
    public void Pass()
    {
        Demand demand = Regulator.Demand;

        // Did the last pass's orders have the effect that they should?
        Guard.Watch(Senses, Outputs, selfTest, frost: demand.Reason == Reason.Frost);

        // Is charging allowed? How much, and when?
        Clock.Update(Senses, Planner.IsPriced(Senses));
        Planner.Update(Senses, Guard.DrawingElements, Outputs.Fan, trusted: (Guard.Faults & ~Fault.ClockPort) == 0);

        // What do the thermostats ask for?
        Regulator.Update(Senses, Planner.Plan);
        selfTest.Update(Config, Senses, demand, Outputs, mayHeat: Guard.Blocked == 0 && Regulator.MayHeatNow, cheap: Clock.MayCharge);

        // Which elements, and in what order?
        int dead = Clock.Supply ? 0 : Config.Elements.OnCircuit[Elements.StoreCircuit];
        Stager.Update(Senses, demand, ~(Guard.Blocked | dead), Guard.Switches.OpenElements, Outputs);
        Outputs.Heartbeat = !selfTest.WithholdsHeartbeat;
        Outputs.Lamp = LampIsLit();

        Guard.Restrict(Outputs);
    }

    public void Configure(Config config)
    {
        Config = config;
        Clock.Configure(config);
        Planner.Configure(config);
        Regulator.Configure(config);
        Stager.Configure(config);
        Guard.Configure(config);
    }

    /// <summary>Steady while heating, winking during a boost, and flashing for a fault or a board that is not set up.</summary>
    private bool LampIsLit()
    {
        long nowMs = Senses.NowMs;
        Requests requests = Regulator.Requests;
        return nowMs < requests.TestUntilMs && requests.TestLamp ? true
            : Guard.Faults != 0 || Config.Missing.Length != 0 ? !Outputs.Lamp
            : nowMs < requests.BoostUntilMs ? nowMs / 1000 % 4 != 3
            : Outputs.Elements != 0;
    }
}
