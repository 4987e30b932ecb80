using StorageHeater.Data;
using StorageHeater.Simulator.PlantFiles;
using StorageHeater.Simulator.Plants;

namespace StorageHeater.Simulator.Tests.PlantFiles;

[TestClass]
public sealed class PlantFileTests
{
    private const string Tank = "appliance = \"tank\"\n[store]\nlitres = 150\nloss_w_per_k = 1.5\n[[element]]\npower_w = 2000\n";

    [TestMethod]
    public void TheExamplesOfFormatOneOpenWhole()
    {
        PlantDescription tank = PlantFile.Read(TestFolders.InCheckout("examples/twin-immersion.toml"));
        Assert.AreEqual(new ElementDescription(3000, ElementDuty.Boost, Circuit.Direct, 1, 7), tank.Elements[1]);
        Assert.AreEqual(("GBP", "hygiene.days", "7"), (tank.Tariff.Currency, tank.Settings[0].Key, tank.Settings[0].Value));
        PlantDescription heater = PlantFile.Read(TestFolders.InCheckout("examples/static-heater.toml"));
        Assert.AreEqual((FanKind.None, Supply.StoreOffPeak, 35), (heater.Fan, heater.Supply, (int)heater.Room.LossWPerK));
    }

    [TestMethod]
    [DataRow("litres = 150", "litres = -5", "store.litres must be a number from 5")]
    [DataRow("litres = 150", "litres = nan", "store.litres must be")]
    [DataRow("litres = 150", "litres = 150\nlitter = 2", "store.litter is not known")]
    [DataRow("1.5", "1,5", "line 4")]
    [DataRow("\"tank\"", "\"kettle\"", "must be one of")]
    [DataRow("appliance", "format = 2\nappliance", "newer")]
    [DataRow("[[element]]\npower_w = 2000", "", "one to four")]
    [DataRow("2000\n", "2000\n[tariff]\ncheap_hours = \"night\"", "tariff.cheap_hours")]
    public void AMistakeIsNamed(string right, string wrong, string message) =>
        Assert.Contains(message, Assert.ThrowsExactly<BadInputException>(() => PlantFile.Read(TestFolders.Scratch("a.toml", Tank.Replace(right, wrong)))).Message);
}
