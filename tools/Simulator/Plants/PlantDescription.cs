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

    public Inputs Inputs { get; init; } = Inputs.Current | Inputs.Supply | Inputs.Feedback;

    public ProbeErrors ProbeErrors { get; init; } = new();

    /// <summary>Seeds the wind, the window, the gains and the probes' noise.</summary>
    public int Seed { get; init; }

    /// <summary>The board keeps its factory settings, where it would otherwise be made a plain timer.</summary>
    public bool FactorySettings { get; init; }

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
    double PowerW, ElementDuty Duty = ElementDuty.Charge, Circuit Circuit = Circuit.Store, int Phase = 1, int Layer = 0)
{
    /// <summary>The power that the board is told.</summary>
    public double RatedW { get; init; } = PowerW;
}

/// <param name="RoomNearHeaterK">The room probe reads this much high while the heater gives all that it can.</param>
/// <param name="OutdoorInSunK">The outdoor probe reads this much high in full sun.</param>
/// <param name="NoiseSteps">Each reading of each probe is off by up to so many of its chip's steps.</param>
internal sealed record ProbeErrors(double RoomNearHeaterK = 0, double OutdoorInSunK = 0, int NoiseSteps = 0);

/// <summary>The board's optional inputs that are wired.</summary>
[Flags]
internal enum Inputs
{
    None = 0,
    Current = 1,
    Supply = 2,
    Feedback = 4,
}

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
