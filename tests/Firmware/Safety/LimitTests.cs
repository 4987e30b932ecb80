using NFUnitTest.Rigs;

namespace NFUnitTest.Safety;

[TestClass]
public sealed class LimitTests
{
    [TestMethod]
    [DataRow(0, 700, "store-limit", true)]
    [DataRow(4, 120, "casing-limit,covered", false)]
    [DataRow(5, 70, "outlet-limit,covered", false)]
    [DataRow(2, 40, "room-limit", false)]
    public void ALimitLatchesUntilItsCauseIsGoneAndItIsCleared(int role, int limitC, string faults, bool fan)
    {
        Rig rig = Rig.Stove("charge.windows 00:00-24:00", "room.programme 00:00-24:00=21", "room.quick 5");
        rig.RiseKPerS = 0;
        double usualC = rig.Board.ProbesC[role];
        rig.Ramp(role, limitC - 0.25, 150);
        rig.Run(12);
        Assert.AreEqual("none", rig.Faults);
        rig.Board.ProbesC[role] = limitC;
        rig.Run(12);
        rig.Refuses("faults clear", "still stands");
        rig.Ramp(role, usualC, 150);
        rig.Restart();
        rig.Run(30);
        Assert.AreEqual(faults, rig.Faults);
        Assert.AreEqual(fan ? 0x40 : 0, rig.Board.Outputs & 0x7F);

        rig.Board.Frames[role] = new byte[9];
        rig.Run(30);
        rig.Refuses("faults clear", "still stands");
        rig.Board.Frames[role] = null;
        rig.Run(20);
        rig.Do("faults clear");
        Assert.AreEqual("none", rig.Faults);
        rig.Restart();
        rig.Run(40);
        Assert.AreEqual(7, rig.Elements);
    }

    [TestMethod]
    [DataRow("60", 88)]
    [DataRow("89.9", 88)]
    public void TheTopProbeStopsTheChargeShortOfTheLimitAndLatchesAtIt(string targetC, int stopsAtC)
    {
        Rig rig = Rig.Tank("charge.windows 00:00-24:00", "store.target " + targetC);
        rig.Ramp(1, stopsAtC - 0.0625, 60);
        rig.Run(4);
        Assert.AreEqual(1, rig.Elements);
        rig.Board.ProbesC[1] = stopsAtC;
        rig.Run(4);
        Assert.AreEqual("none charging, held back by the guard", rig.Faults + " " + rig.Status("reason"));
        rig.Board.ProbesC[1] = 90;
        rig.Run(6);
        rig.Board.Frames[1] = new byte[9];
        rig.Run(30);
        rig.Refuses("faults clear", "store-limit");
    }

    [TestMethod]
    [DataRow(88)]
    [DataRow(683)]
    public void TheMinimumOnTimeDoesNotCarryTheStoreToItsLimit(int stopsAtC)
    {
        string[] settings = { "charge.windows 00:00-24:00", "store.min_on 1800" };
        Rig rig = stopsAtC > 100 ? Rig.Stove(settings) : Rig.Tank(settings);
        rig.RiseKPerS = 0;
        rig.Ramp(0, stopsAtC - 1, 100);
        rig.Run(6);
        Assert.AreNotEqual(0, rig.Elements);
        rig.Board.ProbesC[0] = stopsAtC;
        rig.Run(7);
        Assert.AreEqual(0, rig.Elements);
    }

    [TestMethod]
    public void AnOutletThatShootsUpMeansAStalledFan()
    {
        Rig rig = Rig.Stove("room.programme 00:00-24:00=21");
        rig.Ramp(5, 120, 30);
        Assert.AreEqual("outlet-limit,fan-stalled", rig.Faults);
    }

    [TestMethod]
    [DataRow(0, 330, 8)]
    [DataRow(2, 330, 7)]
    [DataRow(3, 330, 15)]
    [DataRow(4, 330, 15)]
    [DataRow(4, 335, 8)]
    [DataRow(5, 330, 7)]
    public void ALostProbeStopsOnlyWhatDependsOnIt(int role, int storeC, int elements)
    {
        Rig rig = Rig.Stove("charge.windows 00:00-24:00", "room.programme 00:00-24:00=21");
        rig.RiseKPerS = 0;
        rig.Ramp(0, storeC, 60);
        rig.Board.Frames[role] = new byte[9];
        rig.Run(40);
        Assert.AreEqual(elements, rig.Elements);
    }

    [TestMethod]
    public void ACrashTurnsAllOffAndALoopOfThemStaysOff()
    {
        Rig rig = Rig.Tank("charge.windows 00:00-24:00");
        for (int crash = 1; crash <= 3; crash++)
        {
            Assert.AreEqual(1, rig.Elements);
            rig.Board.Throws = true;
            rig.Run(2);
            Assert.AreEqual(0, rig.Board.Outputs);
            Assert.AreEqual(crash, rig.Board.Reboots);
            rig.Board.Throws = false;
            rig.Restart();
            rig.Run(20);
        }

        Assert.AreEqual(0, rig.Board.Outputs & 0x7F);
        Assert.AreEqual("crash-loop", rig.Faults);
        Assert.IsTrue(rig.Ask("log").Contains("crash InvalidOperationException: pin"));
        rig.Do("faults clear");
        rig.Run(20);
        Assert.AreEqual(1, rig.Elements);
    }

    [TestMethod]
    [DataRow("none", 29, 0)]
    [DataRow("none", 31, 1)]
    [DataRow("00:00-24:00", 31, 0)]
    [DataRow("00:00-24:00", 401, 1)]
    public void TheBoardRestartsLongBeforeItsTimerWraps(string windows, int days, int reboots)
    {
        Rig rig = Rig.Tank("charge.windows " + windows, "input.feedback off");
        rig.Board.NowMs += days * 86_400_000L;
        rig.Run(10);
        Assert.AreEqual(reboots, rig.Board.Reboots);
    }
}
