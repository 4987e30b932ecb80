using NFUnitTest.Rigs;
using StorageHeater.Core.Text;

namespace NFUnitTest.Clock;

[TestClass]
public sealed class WallClockTests
{
    [TestMethod]
    public void AStoppedOscillatorMeansFrostProtectionOnly()
    {
        Rig rig = Rig.Tank("charge.windows 00:00-24:00");
        rig.Board.ClockStopped = true;
        rig.Restart();
        rig.Run(30);
        Assert.AreEqual("unknown clock-unknown", rig.Status("time") + " " + rig.Faults);
        Assert.AreEqual(0, rig.Elements);
        rig.Refuses("boost 1h", "time 2026");
        rig.Ramp(0, 6, 40);
        rig.Run(10);
        Assert.AreEqual("frost protection", rig.Status("reason"));
        Assert.AreEqual(1, rig.Elements);
    }

    [TestMethod]
    public void TheContactStillChargesWithoutTheTime()
    {
        Rig rig = Rig.Tank("charge.release contact");
        rig.Board.ClockStopped = rig.Board.Release = true;
        rig.Restart();
        rig.Run(30);
        Assert.AreEqual(1, rig.Elements);
    }

    [TestMethod]
    public void SettingTheTimeWritesBcdAndClearsTheFlag()
    {
        var rig = new Rig();
        rig.Board.ClockStopped = true;
        rig.Do("time 2028-03-01T00:59:58+01:00");
        Assert.IsTrue(Format.Hex(rig.Board.Registers).StartsWith("58592302290228"));
        Assert.IsFalse(rig.Board.ClockStopped);
        rig.Refuses("time 2027-02-29T00:00:00Z", "no day 29");
    }

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void AChipThatIsSetToStopOnItsCellIsPutRight(bool timeLost)
    {
        var rig = new Rig();
        rig.Board.ClockStopped = timeLost;
        rig.Board.Registers[0x0E] = 0x9C;
        rig.Restart();
        Assert.AreEqual(0x1C, (int)rig.Board.Registers[0x0E]);
        Assert.AreEqual(timeLost, rig.Status("time") == "unknown");
    }

    [TestMethod]
    public void AChipThatDiesIsAWarningWhileTheTimeIsStillKnown()
    {
        Rig rig = Rig.Tank();
        rig.Board.ClockDead = true;
        rig.Run(100);
        Assert.AreEqual("clock-chip none", rig.Status("warning") + " " + rig.Faults);
    }
}
