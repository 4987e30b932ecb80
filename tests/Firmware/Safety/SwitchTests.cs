using NFUnitTest.Rigs;

namespace NFUnitTest.Safety;

[TestClass]
public sealed class SwitchTests
{
    [TestMethod]
    public void AShortedSsrIsFoundBeforeTheChargeAndLeavesOnlyFrostProtection()
    {
        Rig rig = Rig.Tank("charge.windows 12:01-18:00");
        rig.Board.ShortedElements = 1;
        rig.Run(100);
        rig.Restart();
        rig.Run(60);
        Assert.AreEqual("ssr-shorted", rig.Faults);
        Assert.AreEqual(2, rig.HeatS);
        rig.Ramp(0, 5, 40);
        rig.Run(10);
        Assert.AreEqual(1, rig.Elements);
        rig.Ramp(0, 40, 60);
        rig.Board.ShortedElements = 0;
        rig.Do("faults clear");
        rig.Run(125);
        Assert.AreEqual("none 1", rig.Faults + " " + rig.Status("elements"));
    }

    [TestMethod]
    public void AnOutputTestDoesNotCloseAShortedCircuitEvenInFrost()
    {
        Rig rig = Rig.Tank("charge.windows 12:01-18:00");
        rig.Board.ShortedElements = 1;
        rig.Run(100);
        rig.Ramp(0, 5, 40);
        rig.Run(10);
        rig.Do("test contactor1");
        rig.Run(4);
        Assert.AreEqual(0, rig.Board.Conducting);
        rig.Run(180);
        Assert.AreEqual(1, rig.Elements);
    }

    [TestMethod]
    public void AShortedCircuitThatCouldPassThePowerLimitStaysOffEvenInFrost()
    {
        Rig rig = Rig.Buffer("charge.windows 12:01-18:00", "power.limit 6000");
        rig.Board.ShortedElements = 8;
        rig.Run(100);
        rig.Ramp(0, 5, 40);
        rig.Run(200);
        Assert.AreEqual(2, rig.HeatS);
    }

    [TestMethod]
    public void AShortOnOneCircuitLeavesTheOtherWorking()
    {
        Rig rig = Rig.Stove("charge.windows 12:01-18:00", "room.programme 12:02-18:00=21");
        rig.Board.ShortedElements = 2;
        rig.Run(130);
        Assert.AreEqual(8, rig.Board.Conducting);
    }

    [TestMethod]
    public void AShortBesideAWorkingElementIsFoundWithinEightHours()
    {
        Rig rig = Rig.Buffer("charge.windows 00:00-24:00", "power.limit 3000", "fan.kind none");
        rig.RiseKPerS = 0.0007;
        rig.Board.ShortedElements = 8;
        rig.Run((8 * 3600) - 30);
        Assert.AreEqual("none", rig.Faults);
        rig.Run(45);
        Assert.AreEqual("ssr-shorted", rig.Faults);
    }

    [TestMethod]
    [DataRow(0, 40, "none")]
    [DataRow(1, 40, "none")]
    [DataRow(1, 61, "ssr-shorted")]
    public void WithoutACurrentSwitchTheStoreTellsOfAShort(int shorted, int storeC, string faults)
    {
        Rig rig = Rig.Tank("charge.windows 12:02-18:00", "input.current off", "input.feedback off", "store.min_on 0");
        rig.Ramp(0, shorted == 0 ? 61 : storeC, 60);
        rig.Board.ShortedElements = shorted;
        rig.Run(1200);
        Assert.AreEqual(storeC == 40 && shorted == 1, rig.HeatS > 0);
        rig.Run(storeC == 61 ? 3700 : 700);
        Assert.AreEqual(faults, rig.Faults);
        Assert.AreEqual(storeC == 40 && shorted == 1 ? 1 : 0, rig.Board.Contactors);
    }

    [TestMethod]
    [DataRow(43, "element-open")]
    [DataRow(45, "none")]
    public void NoCurrentIsAnOpenElementUnlessTheStoreIsWarmEnoughForItsOwnThermostat(int storeC, string faults)
    {
        Rig rig = Rig.Tank("charge.windows 00:00-24:00");
        rig.Ramp(0, storeC, 20);
        rig.Board.OpenElements = 1;
        rig.Run(55);
        Assert.AreEqual("none", rig.Faults);
        rig.Run(10);
        Assert.AreEqual(faults, rig.Faults);
        rig.Ramp(0, 34, 30);
        Assert.AreEqual("element-open", rig.Faults);
        rig.Board.OpenElements = 0;
        rig.Run(2);
        Assert.AreEqual("none", rig.Faults);
    }

    [TestMethod]
    public void AnOpenFirstElementIsNamedAndGivesWayToASoundOne()
    {
        Rig rig = Rig.Stove("charge.windows 12:01-18:00", "power.limit 2000");
        rig.Board.OpenElements = 1;
        rig.Run(70);
        Assert.IsTrue(rig.Field("faults", "element-open").StartsWith("element 1:"));
        Assert.AreEqual(6, rig.Elements);
        rig.Do("faults clear");
        rig.Run(2);
        Assert.AreEqual("none", rig.Faults);
    }

    [TestMethod]
    [DataRow("on")]
    [DataRow("off")]
    public void ADeadCircuitIsNoFault(string supplyInput)
    {
        Rig rig = Rig.Tank("charge.windows 00:00-24:00", "input.supply " + supplyInput);
        rig.Board.Supply = false;
        rig.Run(600);
        Assert.AreEqual("none", rig.Faults);
    }

    [TestMethod]
    public void AWeldedContactorLatchesAndHeatingGoesOn()
    {
        Rig rig = Rig.Tank("charge.windows 12:01-18:00");
        rig.Board.WeldedContactors = 1;
        rig.Run(1);
        Assert.AreEqual("none", rig.Faults);
        rig.Run(3);
        rig.Refuses("faults clear", "contactor-welded");
        rig.Run(60);
        Assert.AreEqual("contactor-welded 1", rig.Faults + " " + rig.Status("elements"));
    }

    [TestMethod]
    public void AContactorThatDoesNotCloseIsNamedUntilItDoes()
    {
        Rig rig = Rig.Tank("charge.windows 00:00-24:00");
        rig.Board.DeadContactors = 1;
        rig.Run(100);
        Assert.AreEqual("contactor-open", rig.Faults);
        rig.Board.DeadContactors = 0;
        rig.Run(2);
        Assert.AreEqual("none", rig.Faults);
    }

    [TestMethod]
    public void CurrentWithEverythingOffIsNamedAndIsNoShort()
    {
        Rig rig = Rig.Tank("charge.windows 12:01-18:00");
        rig.Board.CurrentStuck = true;
        rig.Run(60);
        Assert.AreEqual("current-stuck 1", rig.Faults + " " + rig.Status("elements"));
    }

    [TestMethod]
    [DataRow(false, 3, "none")]
    [DataRow(true, 6, "enable-stuck")]
    public void TheHeartbeatIsWithheldOnceToProveTheEnable(bool stuck, int mostWithheld, string faults)
    {
        Rig rig = Rig.Tank();
        rig.Board.EnableStuck = stuck;
        int edges = rig.Board.HeartbeatEdges;
        rig.Run(1500);
        Assert.IsTrue(1500 - (rig.Board.HeartbeatEdges - edges) is int withheld && withheld >= mostWithheld - 1 && withheld <= mostWithheld);
        Assert.AreEqual(faults, rig.Faults);
        Assert.AreEqual(0, rig.HeatS + rig.Board.Contactors);
    }
}
