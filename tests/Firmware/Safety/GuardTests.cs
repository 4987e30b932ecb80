using NFUnitTest.Rigs;
using StorageHeater.Control.Power;
using StorageHeater.Core.Model;
using StorageHeater.Safety;

namespace NFUnitTest.Safety;

[TestClass]
public sealed class GuardTests
{
    [TestMethod]
    public void TroublesAddUpAndNeverCancel()
    {
        for (int troubles = 0; troubles < 512; troubles++)
        {
            bool Has(int bit) => (troubles & (1 << bit)) != 0;
            var scene = new Scene();
            Guard guard = Guarding(scene);
            scene.Lose(Role.Store, Has(0));
            scene.Lose(Role.Outlet, Has(2));
            scene.Read(Role.Top, Has(3) ? 89 : 30);
            scene.Read(Role.Room, Has(8) ? 5 : 20);
            scene.Lose(Role.Room, Has(1));
            scene.Limits.IsCommissioned = !Has(7);
            var proved = new FaultSet();
            proved.AddEach(FaultKind.SsrShorted, (Has(4) ? 1 : 0) | (Has(5) ? 2 : 0));
            proved.AddEach(FaultKind.ContactorWelded, Has(6) ? 1 : 0);
            guard.Watch(scene.Senses, scene.On, proved);

            int allowed = (Has(0) || Has(3) ? 0 : 3) | (Has(3) ? 0 : 4) | (Has(1) || Has(2) ? 0 : 8);
            bool wholeOnly = Has(8) && !Has(1) && !Has(6);
            int shortedOn = (wholeOnly && (allowed & 3) == 3 ? 3 : 0) | (wholeOnly && (allowed & 12) == 12 ? 12 : 0);
            int shorted = (Has(4) ? 3 : 0) | (Has(5) ? 12 : 0);
            allowed &= (shortedOn & shorted) == shorted ? 15 : ~shorted;
            Assert.AreEqual(Has(7) ? 0 : allowed, Passed(guard, 15, fan: true).Elements, troubles.ToString());
        }
    }

    [TestMethod]
    [DataRow(20, 30, 0)]
    [DataRow(7, 9, 0)]
    [DataRow(6, 30, 3)]
    [DataRow(20, 8, 3)]
    public void AShortedCircuitRunsOnlyWhenTheGuardItselfFindsFrost(int roomC, int waterC, int permitted)
    {
        var scene = new Scene();
        Guard guard = Guarding(scene);
        guard.Latch(FaultKind.SsrShorted, Elements.StoreCircuit);
        scene.Read(Role.Room, roomC);
        scene.Read(Role.Store, waterC);
        Watch(guard, scene, 1);
        Assert.AreEqual(permitted, Passed(guard, 3, true).Elements);
        Assert.AreEqual(permitted, guard.Permit.FrostOnly);
    }

    [TestMethod]
    [DataRow(15, false, 8000, 7)]
    [DataRow(3, true, 5999, 0)]
    [DataRow(3, true, 6000, 3)]
    public void ItOverrulesAStagerThatIsWrong(int ordered, bool fan, int limitW, int passed)
    {
        var scene = new Scene();
        scene.Limits.PowerLimitW = limitW;
        Assert.AreEqual(passed, Passed(Guarding(scene), ordered, fan).Elements);
    }

    [TestMethod]
    public void ABlockedCircuitsContactorOpensOnePassAfterItsSsrs()
    {
        var scene = new Scene();
        Guard guard = Guarding(scene);
        Outputs pins = Passed(guard, 1, true);
        scene.Lose(Role.Store, true);
        Watch(guard, scene, 1);
        Assert.AreEqual(3, Passed(guard, 1, true, pins).Contactors);
        Assert.AreEqual(2, Passed(guard, 1, true, pins).Contactors);
    }

    [TestMethod]
    [DataRow(true, true, 9)]
    [DataRow(true, false, 8)]
    [DataRow(false, true, 0)]
    public void OnlyElementsThatCanDrawAreCounted(bool current, bool supply, int drawing)
    {
        var scene = new Scene();
        var meter = new EnergyMeter();
        scene.On.Elements = 9;
        scene.Senses.Current = current;
        scene.Senses.SupplyPresent = supply;
        meter.Update(scene.Installation, scene.Senses, scene.On);
        Assert.AreEqual(drawing, meter.Drawing);
    }

    [TestMethod]
    [DataRow(5, 2, true, "outlet-limit,fan-stalled")]
    [DataRow(5, 2, false, "outlet-limit,covered")]
    [DataRow(5, 1, true, "outlet-limit,covered")]
    [DataRow(4, 2, true, "casing-limit,covered")]
    public void ALimitIsGivenItsLikelyCause(int role, int outletKPerS, bool fan, string faults)
    {
        var scene = new Scene();
        Guard guard = Guarding(scene);
        scene.Read(role, 121);
        scene.Senses.Readings[Role.Outlet].RateKPerS = outletKPerS;
        scene.On.Fan = fan;
        Watch(guard, scene, 1);
        scene.Read(role, 20);
        Watch(guard, scene, 1);
        Assert.AreEqual(faults, Names(guard));
    }

    [TestMethod]
    [DataRow(86, 7)]
    [DataRow(85, 0)]
    public void TheCeilingHasABand(int cooledToC, int blocked)
    {
        var scene = new Scene();
        Guard guard = Guarding(scene);
        scene.Read(Role.Store, 88);
        Watch(guard, scene, 1);
        scene.Read(Role.Store, cooledToC);
        Watch(guard, scene, 1);
        Assert.AreEqual(blocked, guard.Permit.Blocked);
    }

    [TestMethod]
    public void ASecondLatchKeepsTheFirstAndBothShowAtOnce()
    {
        Guard guard = Guarding(new Scene());
        guard.Latch(FaultKind.NoRise);
        guard.Latch(FaultKind.LatchesLost);
        Assert.AreEqual("no-rise,latches-lost", Names(guard));
        Assert.IsTrue(guard.LatchesUnsaved);
    }

    [TestMethod]
    public void TwoProbesThatFailAlikeAreStillAFault()
    {
        var scene = new Scene();
        Guard guard = Guarding(scene);
        scene.On.Elements = 5;
        scene.On.Contactors = 3;
        scene.Senses.Current = true;
        scene.Read(Role.Store, 50);
        scene.Read(Role.Top, 63);
        Watch(guard, scene, 8000);
        Assert.AreEqual("no-rise,probe-stuck", Names(guard));
        Assert.AreEqual(7, guard.Permit.Blocked);
        Assert.AreEqual("probe-stuck", FaultTable.Names(guard.ClearFaults(scene.Senses)));
    }

    [TestMethod]
    [DataRow(false, false, "none")]
    [DataRow(true, false, "ssr-shorted")]
    [DataRow(true, true, "none")]
    public void AShortCannotBeClearedWhileCurrentFlowsUnlessNothingIsBeingRead(bool current, bool crashLoop, string standing)
    {
        var scene = new Scene();
        Guard guard = Guarding(scene);
        guard.Latch(FaultKind.SsrShorted);
        guard.Latch(crashLoop ? FaultKind.CrashLoop : FaultKind.ContactorWelded);
        scene.Senses.Current = current;
        Watch(guard, scene, 2);
        Assert.AreEqual(standing, FaultTable.Names(guard.ClearFaults(scene.Senses)));
    }

    [TestMethod]
    public void AStalledPumpShowsAndCanBeCleared()
    {
        var scene = new Scene();
        Guard guard = Guarding(scene);
        scene.Read(Role.Store, 55);
        scene.On.Fan = true;
        Watch(guard, scene, 1700);
        Assert.AreEqual("fan-stalled", Names(guard));
        guard.ClearFaults(scene.Senses);
        Watch(guard, scene, 1);
        Assert.AreEqual("none", Names(guard));
    }

    [TestMethod]
    [DataRow(true, 1, 15)]
    [DataRow(true, 3, 0)]
    [DataRow(true, 0, 0)]
    [DataRow(false, 1, 0)]
    public void OnlyAChargeThatCouldHideAShortIsBrokenOff(bool currentSwitch, int elements, int blocked)
    {
        var scene = new Scene();
        Guard guard = Guarding(scene);
        scene.Installation.HasCurrentSwitch = currentSwitch;
        scene.On.Elements = elements;
        scene.On.Contactors = 1;
        scene.Senses.NowMs = 8 * 3_600_000;
        Watch(guard, scene, 1);
        Assert.AreEqual(blocked, guard.Permit.Blocked);
    }

    [TestMethod]
    public void ABreakOrASecondProofLiftsNothing()
    {
        var scene = new Scene();
        Guard guard = Guarding(scene);
        var proved = new FaultSet();
        proved.Add(FaultKind.SsrShorted, Elements.DirectCircuit);
        guard.Latch(FaultKind.SsrShorted, Elements.DirectCircuit);
        scene.On.Elements = scene.On.Contactors = 1;
        scene.Senses.NowMs = 9 * 3_600_000;
        guard.Watch(scene.Senses, scene.On, proved);
        Assert.AreEqual(15, guard.Permit.Blocked);
        Assert.AreEqual(2, guard.Permit.Faults.SubjectsOf(FaultKind.SsrShorted));
    }

    [TestMethod]
    public void AProbeThatIsStuckInAColdStoreMayBeTriedAgain()
    {
        var scene = new Scene();
        Guard guard = Guarding(scene);
        scene.On.Elements = scene.On.Contactors = 1;
        scene.Senses.Current = true;
        Watch(guard, scene, 6000);
        Assert.AreEqual("probe-stuck", Names(guard));
        Assert.AreEqual(0, guard.ClearFaults(scene.Senses).Count);
    }

    [TestMethod]
    public void ACoreThatStopsCoolingShowsAsCovered()
    {
        var scene = new Scene();
        scene.Installation.HoldsWater = false;
        Guard guard = Guarding(scene);
        scene.Read(Role.Store, 75);
        scene.Read(Role.Casing, 50);
        for (int minute = 0; minute < 240; minute++)
        {
            scene.Senses.Readings[Role.Store].C -= minute < 90 ? 0.1 : 0.03;
            Watch(guard, scene, 60);
        }

        Assert.AreEqual("covered", Names(guard));
    }

    private static Guard Guarding(Scene scene)
    {
        var guard = new Guard();
        guard.Configure(scene.Limits);
        return guard;
    }

    private static void Watch(Guard guard, Scene scene, int seconds)
    {
        var proved = new FaultSet();
        for (int i = 0; i < seconds; i++)
        {
            scene.Senses.NowMs += 1000;
            guard.Watch(scene.Senses, scene.On, proved);
        }
    }

    private static string Names(Guard guard) => FaultTable.Names(guard.Permit.Faults);

    private static Outputs Passed(Guard guard, int elements, bool fan, Outputs lastPins = null)
    {
        Outputs pins = lastPins ?? new Outputs();
        guard.Restrict(new Outputs { Elements = elements, Contactors = 3, Fan = fan }, pins);
        return pins;
    }
}
