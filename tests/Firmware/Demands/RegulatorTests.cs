using NFUnitTest.Rigs;
using StorageHeater.Device.Ports;

namespace NFUnitTest.Demands;

[TestClass]
public sealed class RegulatorTests
{
    [TestMethod]
    public void TheButtonStartsAndStopsABoost()
    {
        Rig rig = Rig.Tank();
        Press(rig);
        Assert.AreEqual("60m 1", rig.Status("boost") + " " + rig.Status("elements"));
        Press(rig);
        Assert.AreEqual("off none", rig.Status("boost") + " " + rig.Status("elements"));
    }

    [TestMethod]
    public void ABoostEndsByItself()
    {
        Rig rig = Rig.Tank();
        rig.Do("boost 1m");
        rig.Run(90);
        Assert.IsTrue(rig.HeatS is > 50 and <= 60);
    }

    [TestMethod]
    [DataRow("peak.windows 11:00-13:00", 1)]
    [DataRow("release.binds on", 0)]
    public void ABoostYieldsAndFrostYieldsOnlyToTheContract(string setting, int inFrost)
    {
        Rig rig = Rig.Tank(setting);
        string reply = rig.Ask("boost 1h");
        Assert.IsTrue(reply.StartsWith("waits=") && reply.EndsWith("|ok"), reply);
        rig.Run(20);
        Assert.AreEqual(0, rig.HeatS);
        rig.Ramp(0, 5, 40);
        rig.Run(10);
        Assert.AreEqual(inFrost, rig.Elements);
    }

    [TestMethod]
    public void AwayOutlastsARestartAndEndsOnItsDay()
    {
        Rig rig = Rig.Tank("charge.windows 00:00-24:00");
        rig.Do("away 2026-01-14");
        rig.Restart();
        rig.Run(30);
        Assert.AreEqual(0, rig.Elements);
        rig.Board.UtcAtZeroS += 36 * 3600;
        rig.Run(70);
        Assert.AreEqual(1, rig.Elements);
    }

    [TestMethod]
    public void AOneShotStartsAtItsHourAndStopsAtItsTemperature()
    {
        Rig rig = Rig.Tank();
        rig.Do("once 12:02 41");
        rig.Run(90);
        Assert.AreEqual(0, rig.HeatS);
        rig.Run(400);
        Assert.AreEqual("41 off none", rig.Status("store_c") + " " + rig.Status("once") + " " + rig.Status("elements"));
    }

    [TestMethod]
    public void AOneShotThatTheGuardWouldStopIsRefused() => Rig.Stove().Refuses("once 12:05 686", "at most 685");

    [TestMethod]
    [DataRow("element1", 0)]
    [DataRow("fan", 6)]
    [DataRow("lamp", 9)]
    [DataRow("contactor2", 5)]
    public void ATestSwitchesOneOutputBriefly(string output, int pin)
    {
        Rig rig = Rig.Stove();
        rig.Do("test " + output);
        rig.Run(5);
        Assert.IsTrue(rig.Board.IsOn((OutputPin)pin));
        rig.Run(8);
        Assert.IsFalse(rig.Board.IsOn((OutputPin)pin));
    }

    private static void Press(Rig rig)
    {
        rig.Board.ButtonDown = true;
        rig.Drain();
        rig.Board.ButtonDown = false;
        rig.Run(6);
    }
}
