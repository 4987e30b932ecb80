using StorageHeater.Data;
using StorageHeater.Simulator.Benches;
using StorageHeater.Simulator.PlantFiles;
using StorageHeater.Simulator.Plants;

namespace StorageHeater.Simulator.Tests.PlantFiles;

[TestClass]
public sealed class OrdinaryKeyTests
{
    private const string Stove = "appliance = \"full-storage\"\nstore.capacity_kwh = 20\nstore.target_c = 650\nstore.leak_w_per_k = 2\nelement = [{ power_w = 3000 }]\n";
    private const string Tank = "appliance = \"tank\"\nstore.litres = 300\nstore.loss_w_per_k = 2\nelement = [{ power_w = 1000 }]\n";

    internal static PlantDescription Example => PlantFile.Read(TestFolders.InCheckout("examples/ordinary-home.toml"));

    /// <param name="sign">Whether the key makes the field higher or lower.</param>
    [TestMethod]
    [DataRow(Stove, "room.walls_loss_w_per_k = 30", "room_c", -1)]
    [DataRow(Stove, "room.walls_sun_share = 0.9", "room_c", -1)]
    [DataRow(Stove, "room.draught_w_per_k = 45", "room_c", -1)]
    [DataRow(Stove, "room.window_minutes = 30", "room_c", -1)]
    [DataRow(Stove + "room.window_minutes = 30\n", "room.window_w_per_k = 20", "room_c", 1)]
    [DataRow(Stove, "room.varying_gains_w = 400", "room_c", 1)]
    [DataRow(Stove + "room.varying_gains_w = 400\n", "room.out_hours = \"mon-fri 07:00-17:00\"", "room_c", -1)]
    [DataRow(Stove, "store.probe_lag_minutes = 10", "status.store_c", -1)]
    [DataRow(Stove, "store.probe_share = 0.85", "status.store_c", -1)]
    [DataRow(Stove, "store.rated_kwh = 23", "get.store.capacity", 1)]
    [DataRow(Stove, "probe_errors.room_near_heater_k = 1", "status.room_c", 1)]
    [DataRow(Stove, "probe_errors.outdoor_in_sun_k = 3", "status.outdoor_c", 1)]
    [DataRow(Tank, "store.rated_litres = 260", "get.store.volume", -1)]
    [DataRow(Tank, "store.probe_height = 0.8", "status.store_c", 1)]
    [DataRow(Tank, "store.top_probe_height = 0.3", "status.top_c", -1)]
    [DataRow(Tank, "store.inlet_mixing_height = 0.9", "status.top_c", -1)]
    [DataRow(Tank, "store.solar_m2 = 1", "store_c", 1)]
    [DataRow(Tank + "store.boiler_w = 500\n", "store.boiler_hours = \"07:00-09:00\"", "store_c", 1)]
    [DataRow(Tank + "store.solar_m2 = 1\n", "store.outside_stop_c = 35", "store_c", -1)]
    public void AKeyHasItsEffect(string plant, string key, string field, int sign) =>
        Assert.AreEqual(sign, Math.Sign(AfterAMorning(plant + key, field) - AfterAMorning(plant, field)));

    [TestMethod]
    public void TheBoardIsToldTheRatingAndTheWiring()
    {
        var bench = new Bench();
        string[] lines =
        [
            $"@plant {TestFolders.InCheckout("examples/ordinary-home.toml")}", "set charge.windows 00:00-24:00", "@run 20m",
            "@expect heat_w == 4800", "@expect ordered_w == 5000", "@expect get.element1.power == 2500",
            "@expect get.input.current == on", "@expect get.input.supply == off", "@expect get.room.limit == 40",
        ];
        Assert.AreEqual("", string.Concat(lines.Select(line => bench.Execute(line).Error)));
    }

    [TestMethod]
    [DataRow(Stove, "room.walls_sun_share = 70", "room.walls_sun_share must be a number from 0 to 1")]
    [DataRow(Stove, "room.window_minutes = 2.5", "room.window_minutes must be a whole number")]
    [DataRow(Stove, "room.out_hours = \"work\"", "room.out_hours is wrong")]
    [DataRow(Stove, "store.rated_kwh = 20000", "store.rated_kwh must be a number from 10 to 40")]
    [DataRow(Stove, "store.solar_m2 = 2", "store.solar_m2 is not known")]
    [DataRow(Stove, "inputs = [\"voltage\"]", "inputs may name current, supply, feedback")]
    [DataRow(Tank, "store.probe_height = 0.95", "must not be above top_probe_height")]
    [DataRow(Tank, "probe_errors.outdoor_in_sun_k = 1", "outdoor_in_sun_k is not known")]
    public void AMistakeIsNamed(string plant, string key, string message) =>
        Assert.Contains(message, Assert.ThrowsExactly<BadInputException>(() => PlantFile.Read(TestFolders.Scratch("a.toml", plant + key))).Message);

    private static double AfterAMorning(string plant, string field)
    {
        var bench = new Bench();
        string[] lines = plant.StartsWith(Tank, StringComparison.Ordinal) ? ["@run 3h", "@draw 100", "@run 5m"] : ["set charge.windows 00:00-24:00", "@run 3h"];
        foreach (string line in (string[])[$"@plant {TestFolders.Scratch("a.toml", plant)}", "@start 2026-01-12T06:30Z", "@sun 400", .. lines])
        {
            Assert.IsNull(bench.Execute(line).Error, line);
        }

        string value = field.Split('.', 2) switch
        {
            ["status", string name] => bench.Execute("status").Field(name),
            ["get", string name] => bench.Execute($"get {name}").Field(name),
            _ => bench.Execute("@show").Field(field),
        };
        return double.Parse(value, System.Globalization.CultureInfo.InvariantCulture);
    }
}
