using NFUnitTest.Rigs;
using StorageHeater.Control.Charging.Optimising;
using StorageHeater.Core.Model;
using StorageHeater.Core.Text;
using StorageHeater.Device.Settings;
using StorageHeater.Firmware.Desktop.Tests.Fuzzing;

namespace StorageHeater.Firmware.Desktop.Tests.Division;

/// <summary>What the instrumented firmware is put through. The rigs' clocks start at noon.</summary>
internal static class Scenarios
{
    private static readonly string[] Rules = ["fixed", "weather", "learned"];
    private static readonly string[] Modes = ["forward", "backward", "spread", "cheapest"];

    // No range ends at these, but they are what a difference is taken from.
    private static readonly string[] TellingSettings = ["store.target 20", "store.target 10", "store.target 30", "store.target 40", "element1.power 1"];

    public static void EachRuleAndMode(string appliance)
    {
        foreach (string[] planning in EachPlanning())
        {
            Rig rig = Made(appliance, planning);
            Live(rig, 15);
            rig.Do(Prices("0.3 0.1 0.2"));
            rig.Do("forecast 2026-01-12T12:00:00Z 2/100 -3/0 0/0");
            Live(rig, 65);
        }
    }

    /// <summary>Long enough to learn, with a restart in the middle.</summary>
    public static void Days(string appliance)
    {
        Rig rig = Made(appliance, "charge.rule learned", "charge.mode backward", "charge.release either");
        Live(rig, 26 * 60);
        rig.Do("reboot");
        rig.Board.Reboots = 0;
        rig.Restart();
        Live(rig, 26 * 60);
    }

    public static void BlankBoard()
    {
        var rig = new Rig();
        Live(rig, 70);
        foreach (string appliance in new[] { "none", "direct", "part-storage", "full-storage", "static", "tank", "buffer" })
        {
            // It has a window and a probe, and then an element too, but never a size.
            rig.Do("erase settings");
            rig.Board.Thermocouple = appliance.EndsWith("-storage", StringComparison.Ordinal);
            Set(rig, ["appliance " + appliance, "charge.windows 12:00-23:00", "room.programme 00:00-24:00=20", Probe(rig, Role.Store), Probe(rig, Role.Room)]);
            foreach (string[] planning in EachPlanning())
            {
                Set(rig, [.. planning, "element1.power 0"]);
                Live(rig, 2);
                Set(rig, ["element1.power 1000"]);
                Live(rig, 2);
            }
        }
    }

    /// <summary>Settings go to their ends one after another, so that the ends meet. One that contradicts the others is refused.</summary>
    public static void EndsOfRanges(string appliance)
    {
        string[] ends = [.. Enumerable.Range(0, Key.Count).Select(Declarations.Of).OfType<NumberSetting>().SelectMany(EndsOf), .. TellingSettings];
        var random = new Random(1918);
        foreach (string[] planning in EachPlanning())
        {
            Rig rig = Made(appliance, [.. planning, "charge.windows 12:00-20:00"]);
            rig.Do(Prices("0.3 0.1 0.2"));
            random.Shuffle(ends);
            int accepted = 0;
            foreach (string end in ends)
            {
                accepted += rig.Ask("set " + end) == "ok" ? 1 : 0;
                rig.Run(35);
            }

            Live(rig, 1);
            Assert.IsGreaterThan(ends.Length / 2, accepted);
        }
    }

    public static void NoPower(string appliance, string setting)
    {
        foreach (string[] planning in EachPlanning())
        {
            Rig rig = Made(appliance, [.. planning, setting]);
            rig.Do(Prices("0.3 0.1 0.2"));
            Live(rig, 25);
            rig.Do("boost 5m");
            Live(rig, 5);
            Assert.AreEqual(0, rig.HeatS);
        }
    }

    public static void OddPrices(string appliance, string prices)
    {
        foreach (string rule in Rules)
        {
            Rig rig = Made(appliance, "charge.rule " + rule, "charge.mode cheapest");
            rig.Do(Prices(prices));
            Live(rig, 35);
        }
    }

    public static void LostProbesAndClock(string appliance)
    {
        foreach (string[] planning in EachPlanning())
        {
            Rig rig = Made(appliance, [.. planning, "charge.windows 12:00-14:00"]);
            Live(rig, 8);
            for (int role = 0; role < Role.Count; role++)
            {
                rig.Board.Frames[role] = new byte[9];
                Live(rig, 2);
                rig.Board.Frames[role] = null;
                Live(rig, 1);
            }

            rig.Board.BusShorted = true;
            Live(rig, 3);
            Assert.Contains("probe-", rig.Faults);
            rig.Board.BusShorted = false;
            rig.Board.ClockStopped = true;
            rig.Restart();
            Live(rig, 3);
        }
    }

    public static void BrokenLines()
    {
        for (int seed = 0; seed < 25; seed++)
        {
            FuzzTests.TypeBrokenLines(new Random(seed));
        }
    }

    /// <summary>No firmware makes a slot of no length. The supervisor swallows the throw.</summary>
    public static void ASlotOfNoLength()
    {
        Rig rig = Made("part-storage", "charge.rule learned");
        Live(rig, 2);
        object optimiser = Private.Get<object>(Private.Get<object>(Private.PartsOf(rig).Controller.Planner, "rule"), "optimiser");
        for (int i = 0; i < 60; i++)
        {
            Private.Get<Horizon>(optimiser, "horizon").FirstSlotH = 0;
            rig.Run(1);
        }
    }

    private static IEnumerable<string[]> EachPlanning() => Rules.SelectMany(rule => Modes.Select(mode => new[] { "charge.rule " + rule, "charge.mode " + mode }));

    private static string[] EndsOf(NumberSetting setting) =>
        [.. new[] { Private.Get<int>(setting, "least"), Private.Get<int>(setting, "most"), setting.Default }.Distinct().Select(end => $"{setting.Name} {setting.Text(end)}")];

    private static string Prices(string pattern) =>
        "prices 2026-01-12T12:00:00Z 60 " + string.Join(' ', Enumerable.Repeat(pattern.Split(' '), 48).SelectMany(prices => prices).Take(48));

    private static string Probe(Rig rig, int role) => $"probe.{Role.Name(role)} {Format.Hex(rig.Board.Rom(role))}";

    private static Rig Made(string appliance, params string[] settings)
    {
        var rig = new Rig();
        string[] sizes = appliance switch
        {
            "direct" => [],
            "tank" => ["store.volume 200", "element2.power 2000", "hygiene.days 1"],
            "buffer" => ["store.volume 200", "element2.power 2000"],
            "static" => ["store.capacity 12"],
            _ => ["store.capacity 23.1", "element2.power 1000", "element4.power 1500"],
        };
        rig.Board.Thermocouple = appliance.EndsWith("-storage", StringComparison.Ordinal);
        rig.Board.DirectElements = appliance switch { "direct" => 15, "tank" => 2, "part-storage" => 8, _ => 0 };
        rig.RiseKPerS = rig.Board.Thermocouple ? 0.03 : 0.005;
        IEnumerable<int> roles = Enumerable.Range(0, Role.Count).Where(role => role != Role.Top || appliance is "tank" or "buffer");
        Set(rig,
        [
            "appliance " + appliance, "element1.power 3000", "input.current on", "input.supply on", "input.feedback on", .. sizes,
            "charge.windows 12:10-13:10; 22:00-06:00", "topup.windows 13:10-14:00", "peak.windows 18:00-19:00", "room.programme 07:00-22:00=21",
            .. roles.Select(role => Probe(rig, role)), .. settings,
        ]);
        rig.Run(20);
        Assert.AreEqual("none", rig.Status("missing"));
        return rig;
    }

    private static void Set(Rig rig, string[] settings)
    {
        rig.Do("begin");
        Array.ForEach(settings, setting => rig.Do("set " + setting));
        rig.Do("commit");
    }

    /// <summary>The store cools, the room drifts across its setpoint, and someone looks at the board.</summary>
    private static void Live(Rig rig, int minutes)
    {
        double[] probesC = rig.Board.ProbesC;
        for (int minute = 0; minute < minutes; minute++)
        {
            rig.Run(60);
            probesC[Role.Store] -= (probesC[Role.Store] - 20) / 600;
            probesC[Role.Top] += Math.Clamp(Math.Min(probesC[Role.Store], 100) - probesC[Role.Top], -1, 1);
            probesC[Role.Room] = 20 + (2 * Math.Sin(rig.Board.NowMs / 2e6));
            if (minute % 10 == 0 || minute == minutes - 1)
            {
                Assert.DoesNotContain("plan-failed", rig.Status("warning"));
            }
        }

        Assert.EndsWith("ok", rig.Ask("energy"));
        Assert.AreEqual(0, rig.Board.Reboots);
    }
}
