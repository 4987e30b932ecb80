namespace StorageHeater.Core.Model;

/// <summary>What the fan output works. Flash holds these as numbers, so a new one goes at the end.</summary>
internal enum FanKind
{
    None,
    Fan,
    Damper,
    Pump,
}

/// <summary>What the board is wired to, as the settings describe it. It never changes: new settings make a new one.</summary>
internal sealed class Installation
{
    /// <summary>A core counts as empty at this temperature.</summary>
    public const double EmptyC = 20;

    public const double ColdWaterC = 10;

    public readonly Elements Elements = new();

    /// <summary>The ROM id of each role's probe; null where none is bound.</summary>
    public readonly byte[]?[] Probes = new byte[Role.Count][];

    public FanKind Fan;
    public bool HoldsWater;
    public double StoreJPerK;

    /// <summary>The store's probe is one. It reads in coarser steps than a DS18B20, and lags further.</summary>
    public bool HasThermocouple;

    public bool HasCurrentSwitch;
    public bool HasSupplyInput;

    /// <summary>The contactors' auxiliary contacts are wired.</summary>
    public bool HasFeedback;

    public bool Has(int role) => Probes[role] != null;
}
