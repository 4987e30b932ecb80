using StorageHeater.Control.Configuration;
using StorageHeater.Control.Thermostats;
using StorageHeater.Core.Model;

namespace NFUnitTest.Thermostat;

[TestClass]
public sealed class BimetalTests
{
    [TestMethod]
    public void ItSnapsAtBothEndsOfItsBand() => Assert.AreEqual("0011100", Run(new Bimetal(), new ThermostatConfig(), 58, 56.1, 56, 58, 59.9, 60, 57));

    [TestMethod]
    public void ArmedItClosesInsideTheBandOnce()
    {
        var bimetal = new Bimetal();
        bimetal.Arm();
        Assert.AreEqual("100", Run(bimetal, new ThermostatConfig(), 59, 60, 59));
    }

    [TestMethod]
    public void ItKeepsItsMinimumTimes() =>
        Assert.AreEqual("110001", Run(new Bimetal(), new ThermostatConfig { MinOnMs = 120_000, MinOffMs = 180_000 }, 50, 70, 70, 50, 50, 50));

    [TestMethod]
    public void TheAnticipatorOpensItEarly() =>
        Assert.AreEqual("11110", Run(new Bimetal(), new ThermostatConfig { AnticipatorK = 2 }, 55, 59, 59, 59, 59));

    [TestMethod]
    public void AnUnknownReadingOpensItAtOnce()
    {
        var bimetal = new Bimetal();
        var config = new ThermostatConfig { MinOnMs = 600_000 };
        Assert.AreEqual("1", Run(bimetal, config, 50));
        Assert.IsFalse(bimetal.Update(new Reading { C = 50 }, 60, 4, config, 1000));
    }

    /// <summary>One reading a minute.</summary>
    private static string Run(Bimetal bimetal, ThermostatConfig config, params double[] readingsC)
    {
        string states = "";
        for (int i = 0; i < readingsC.Length; i++)
        {
            states += bimetal.Update(new Reading { Known = true, C = readingsC[i] }, 60, 4, config, i * 60_000L) ? "1" : "0";
        }

        return states;
    }
}
