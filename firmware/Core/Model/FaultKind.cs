namespace StorageHeater.Core.Model;

/// <summary>Flash holds these numbers, so they never change. The guard's FaultTable says what each means and forbids.</summary>
internal enum FaultKind
{
    /// <summary>Of a role. It has a name for each, and so the log keeps the numbers 0 to 5 for it.</summary>
    ProbeLost = 0,
    ProbeBus = 6,
    StoreLimit = 7,
    CasingLimit = 8,
    OutletLimit = 9,
    RoomLimit = 10,

    /// <summary>Of a role.</summary>
    NoRise = 11,

    /// <summary>Of a role.</summary>
    ProbeStuck = 12,

    /// <summary>Of a circuit.</summary>
    SsrShorted = 13,

    /// <summary>Of an element.</summary>
    ElementOpen = 14,
    ContactorWelded = 15,
    ContactorOpen = 16,
    EnableStuck = 17,
    FanStalled = 18,
    Covered = 19,
    ClockUnknown = 20,
    SettingsLost = 21,
    SettingsNewer = 22,
    FlashFailed = 23,
    CrashLoop = 24,
    LatchesLost = 25,
    CurrentStuck = 26,
    ProbePort = 27,
    ClockPort = 28,
    CurrentDead = 29,
    SupplyInput = 30,

    /// <summary>Of a role.</summary>
    ProbeMisplaced = 31,
}
