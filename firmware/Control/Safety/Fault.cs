using StorageHeater.Control.Sensing;
using StorageHeater.Control.Text;

namespace StorageHeater.Control.Safety;

/// <summary>Every fault, as one bit of a set. Flash holds these bits, so they never move. Bits 0 to 5 are the roles' lost probes.</summary>
internal static class Fault
{
    public const int ProbeBus = 1 << 6;
    public const int StoreLimit = 1 << 7;
    public const int CasingLimit = 1 << 8;
    public const int OutletLimit = 1 << 9;
    public const int RoomLimit = 1 << 10;
    public const int NoRise = 1 << 11;
    public const int ProbeStuck = 1 << 12;
    public const int SsrShorted = 1 << 13;
    public const int ElementOpen = 1 << 14;
    public const int ContactorWelded = 1 << 15;
    public const int ContactorOpen = 1 << 16;
    public const int EnableStuck = 1 << 17;
    public const int FanStalled = 1 << 18;
    public const int Covered = 1 << 19;
    public const int ClockUnknown = 1 << 20;
    public const int SettingsLost = 1 << 21;
    public const int SettingsNewer = 1 << 22;
    public const int FlashFailed = 1 << 23;
    public const int CrashLoop = 1 << 24;
    public const int LatchesLost = 1 << 25;
    public const int CurrentStuck = 1 << 26;
    public const int ProbePort = 1 << 27;
    public const int ClockPort = 1 << 28;
    public const int Last = ClockPort;

    public const int StopAllHeat = StoreLimit | CasingLimit | OutletLimit | RoomLimit | SettingsLost | SettingsNewer | CrashLoop | LatchesLost;

    /// <summary>With an overheated store the fan goes on, since it takes heat away. With these it would feed the danger.</summary>
    public const int StopFan = StopAllHeat & ~StoreLimit;

    /// <summary>As probe-store,probe-bus or none.</summary>
    public static string Names(int faults)
    {
        string names = "";
        for (int fault = 1; fault <= Last; fault <<= 1)
        {
            names = (faults & fault) == 0 ? names : Format.Join(names, ",", Name(fault));
        }

        return names.Length == 0 ? "none" : names;
    }

    public static string Name(int fault) => Describe(fault).Split('|')[0];

    /// <summary>What it means, and what to do.</summary>
    public static string Advice(int fault) => Describe(fault).Split('|')[1];

    /// <summary>The role whose probe is lost, or -1 for any other fault.</summary>
    public static int RoleOf(int fault)
    {
        int role = Role.Count - 1;
        while (role >= 0 && fault != 1 << role)
        {
            role--;
        }

        return role;
    }

    private static string Describe(int fault) => fault switch
    {
        ProbeBus => "probe-bus|no probe answers, and the board is cycling their power; look for a short or a break in the cable",
        StoreLimit => "store-limit|the store reached store.limit; find out why, let it cool, then send: faults clear",
        CasingLimit => "casing-limit|the casing reached casing.limit; uncover the stove, let it cool, then send: faults clear",
        OutletLimit => "outlet-limit|the outlet air reached outlet.limit; check the fan and the grille, then send: faults clear",
        RoomLimit => "room-limit|the room reached room.limit; let it cool, then send: faults clear",
        NoRise => "no-rise|heat went in and the probe did not rise; check that it is in its pocket and that the elements work, then send: faults clear",
        ProbeStuck => "probe-stuck|heat went in and the probe's reading has not moved at all; heating resumes when it does",
        SsrShorted => "ssr-shorted|an SSR conducts while it is off, so its circuit only protects from frost; replace it, then send: faults clear",
        ElementOpen => "element-open|an element draws no current; check it, its SSR, its fuse and the appliance's cut-out",
        ContactorWelded => "contactor-welded|a contactor stays closed, so only the SSRs can stop the heat; replace it soon, then send: faults clear",
        ContactorOpen => "contactor-open|a contactor does not close; check its coil, its auxiliary contact and the service jumper",
        EnableStuck => "enable-stuck|the contactor did not drop without the heartbeat; repair the enable circuit soon, then send: faults clear",
        FanStalled => "fan-stalled|the fan, damper or pump moves no heat; check that it is free and powered",
        Covered => "covered|the stove cannot shed its heat; take off whatever lies on it or stands against it",
        ClockUnknown => "clock-unknown|the clock has lost the time; set it in UTC, as: time 2026-01-12T22:00:00Z, and check its battery",
        SettingsLost => "settings-lost|both copies of the settings are damaged; restore a backup or set the board up again",
        SettingsNewer => "settings-newer|the flash was written by a newer firmware; flash that one again, or send: erase settings",
        FlashFailed => "flash-failed|the flash takes no data, so nothing new will outlast a restart; replace the module",
        CrashLoop => "crash-loop|the program failed again and again; read the log, then send: faults clear",
        LatchesLost => "latches-lost|the record of latched faults is damaged; check the appliance, then send: faults clear",
        CurrentStuck => "current-stuck|current is reported with everything off; isolate the heater if it is real, or else repair the current switch",
        ProbePort => "probe-port|the runtime cannot open the probes' bus, and the board keeps trying; cycle its power, and if that fails, flash it again",
        ClockPort => "clock-port|the runtime cannot open the clock chip's bus, and the board keeps trying; set the time, which lasts until a restart",
        _ => "probe-" + Role.Name(RoleOf(fault)) + "|no good reading; check the probe and its wiring",
    };
}
