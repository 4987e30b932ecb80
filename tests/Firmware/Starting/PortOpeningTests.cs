using NFUnitTest.Rigs;
using StorageHeater.Device;
using StorageHeater.Device.Ports;

namespace NFUnitTest.Starting;

[TestClass]
public sealed class PortOpeningTests
{
    private const int Always = 1000;

    [TestMethod]
    [DataRow(0)]
    [DataRow(1)]
    [DataRow(11)]
    public void PortsThatOpenOnALaterTryHeatWithNoFault(int refusals)
    {
        Rig rig = Rig.Tank("charge.windows 00:00-24:00");
        var bus = new StubbornPort(rig.Board, refusals);
        var chip = new StubbornPort(rig.Board, refusals);
        Start(rig, bus, chip);
        rig.Run(30);
        Assert.AreEqual("none", rig.Faults);
        Assert.AreEqual(1, rig.Elements);
        Assert.AreEqual(2 * (refusals + 1), bus.Tries + chip.Tries);
        Assert.IsFalse(rig.Ask("log").Contains("-port"));
    }

    [TestMethod]
    public void AProbeBusThatWillNotOpenIsNamedAndHeatsOnceItDoes()
    {
        Rig rig = Rig.Tank("charge.windows 00:00-24:00");
        var bus = new StubbornPort(rig.Board, Always);
        Start(rig, bus, rig.Board);
        rig.Run(600);
        Assert.IsTrue(rig.Status("reason").StartsWith("stopped by probe-port"));
        Assert.IsTrue(rig.Ask("probes").Contains("=missing store"));
        Assert.AreEqual(0, rig.Elements + rig.Board.Reboots);
        Assert.AreEqual(3 * (4 + 9), bus.Tries);

        bus.Refusals = 0;
        rig.Run(100);
        Assert.AreEqual("none", rig.Faults);
        Assert.AreEqual(1, rig.Elements);
    }

    [TestMethod]
    public void ABoardFromTheFactoryNamesBothPorts()
    {
        var rig = new Rig();
        Start(rig, new StubbornPort(rig.Board, Always), new StubbornPort(rig.Board, Always));
        rig.Run(6);
        Assert.AreEqual("clock-unknown,probe-port,clock-port", rig.Faults);
        rig.Do("probes");
    }

    [TestMethod]
    public void ATimeSetByHandChargesAndReachesTheChipWhenItOpens()
    {
        Rig rig = Rig.Tank("charge.windows 22:00-23:00");
        var chip = new StubbornPort(rig.Board, Always);
        Start(rig, rig.Board, chip);
        rig.Run(30);
        Assert.AreEqual("clock-unknown,clock-port", rig.Faults);
        rig.Do("time 2027-02-03T22:10:00Z");
        rig.Run(10);
        Assert.AreEqual("clock-port charging", rig.Faults + " " + rig.Status("reason"));

        chip.Refusals = 0;
        rig.Run(40);
        Assert.AreEqual("none none", rig.Faults + " " + rig.Status("warning"));
        rig.Restart();
        Assert.IsTrue(rig.Status("time").StartsWith("2027-02-03T22:10"));
    }

    private static void Start(Rig rig, IOneWireBus bus, II2cDevice chip) =>
        rig.Firmware = new Firmware(new Board(rig.Board, bus, chip, rig.Board, rig.Board.Flash, rig.Board));
}
