namespace StorageHeater.Simulator.Plants;

/// <summary>An appliance, the room it heats and the tariff it runs on: numbers only, shared by the physics and the bound.</summary>
internal sealed record PlantDescription
{
    public const int MaxElements = 4;

    public required string Name { get; init; }

    /// <summary>The firmware's <c>appliance</c> setting.</summary>
    public required string Appliance { get; init; }

    public required StoreDescription Store { get; init; }

    public required IReadOnlyList<ElementDescription> Elements { get; init; }

    public required FanKind Fan { get; init; }

    /// <summary>Null for an appliance that heats no room.</summary>
    public RoomDescription? Room { get; init; }

    public required IReadOnlyList<ProbeRole> Probes { get; init; }

    public required Tariff Tariff { get; init; }

    public Supply Supply { get; init; }

    /// <summary>Further board settings, sent after those that follow from the description.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Settings { get; init; } = [];

    public double PowerW(ElementDuty duty) => Elements.Where(element => element.Duty == duty).Sum(element => element.PowerW);

    /// <summary>The probe that stops an element.</summary>
    public static ProbeRole ProbeOf(ElementDescription element) => element.Duty switch
    {
        ElementDuty.Air => ProbeRole.Room,
        ElementDuty.Boost => ProbeRole.Top,
        ElementDuty.Charge => ProbeRole.Store,
    };
}

/// <param name="Layer">In a water store, the layer that it heats; 0 is the lowest.</param>
internal sealed record ElementDescription(
    double PowerW, ElementDuty Duty = ElementDuty.Charge, Circuit Circuit = Circuit.Store, int Phase = 1, int Layer = 0);

internal enum ElementDuty
{
    Charge,
    Boost,
    Air,
}

internal enum Circuit
{
    Store,
    Direct,
}

/// <summary>What the fan output works.</summary>
internal enum FanKind
{
    None,
    Fan,
    Damper,
    Pump,
}

internal enum ProbeRole
{
    Store,
    Top,
    Room,
    Outdoor,
    Casing,
    Outlet,
}

/// <summary>What the supplier switches off outside the cheap hours.</summary>
internal enum Supply
{
    /// <summary>Nothing.</summary>
    Permanent,

    /// <summary>The store's circuit.</summary>
    StoreOffPeak,

    /// <summary>Everything, the board included.</summary>
    AllOffPeak,
}
