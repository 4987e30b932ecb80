using NFUnitTest.Rigs;
using StorageHeater.Core.Model;
using StorageHeater.Safety;

namespace NFUnitTest.Safety;

[TestClass]
public sealed class SwitchCheckTests
{
    // Each step is the elements that are on, in hex, then + or - for the current, and lasts two seconds; or _ for a minute without current.
    [TestMethod]
    [DataRow("1-3+", 1)]
    [DataRow("1-1+", 0)]
    [DataRow("1+3+", 0)]
    [DataRow("1-0-2+", 0)]
    [DataRow("1-9+", 0)]
    [DataRow("4-c+", 0)]
    [DataRow("1_3+", 1)]
    [DataRow("1_3+3+", 1)]
    [DataRow("3_3+", 0)]
    [DataRow("3_0-1+", 2)]
    [DataRow("3_0-3+", 3)]
    [DataRow("9_b+", 9)]
    [DataRow("3_0-1-3+", 1)]
    public void WhichElementsAreOpenFollowsFromTheCurrent(string steps, int open)
    {
        var scene = new Scene();
        var guard = new Guard();
        for (int i = 0; i < steps.Length; i += 2)
        {
            scene.On.Elements = "0123456789abcdef".IndexOf(steps[i]);
            scene.Senses.Current = steps[i + 1] == '+';
            Run(guard, scene, steps[i + 1] == '_' ? 61 : 2);
        }

        Assert.AreEqual(open, guard.Permit.Faults.SubjectsOf(FaultKind.ElementOpen));
    }

    [TestMethod]
    [DataRow(8, false, 30, 8)]
    [DataRow(1, false, 30, 0)]
    [DataRow(4, true, 55, 0)]
    [DataRow(12, true, 55, 8)]
    public void OnlyItsOwnCircuitAndItsOwnThermostatExcuseAnElement(int elements, bool supply, int topC, int open)
    {
        var scene = new Scene();
        var guard = new Guard();
        scene.On.Elements = elements;
        scene.Senses.SupplyPresent = supply;
        scene.Read(Role.Top, topC);
        Run(guard, scene, 70);
        Assert.AreEqual(open, guard.Permit.Faults.SubjectsOf(FaultKind.ElementOpen));
    }

    [TestMethod]
    [DataRow(58, 47, 1)]
    [DataRow(46, 40, 0)]
    public void AThermostatMustCloseAgainWithinTenKelvins(int openedAtC, int nowC, int open)
    {
        var scene = new Scene();
        var guard = new Guard();
        scene.On.Elements = 1;
        scene.Read(Role.Store, openedAtC);
        Run(guard, scene, 2);
        scene.Read(Role.Store, nowC);
        Run(guard, scene, 70);
        Assert.AreEqual(open, guard.Permit.Faults.SubjectsOf(FaultKind.ElementOpen));
    }

    [TestMethod]
    [DataRow(1, 0, true, "ssr-shorted", 1)]
    [DataRow(1, 0, false, "current-stuck", 0)]
    [DataRow(3, 0, true, "ssr-shorted", 3)]
    [DataRow(0, 0, false, "current-stuck", 0)]
    [DataRow(0, 2, false, "ssr-shorted,contactor-welded,current-stuck", 2)]
    public void CurrentAfterTheSsrsAreOffIsAShortOnlyIfItFollowsTheContactor(int ordered, int welded, bool follows, string faults, int shorted)
    {
        var scene = new Scene();
        var guard = new Guard();
        scene.Installation.HasFeedback = welded != 0;
        scene.Senses.ContactorsClosed = welded;
        scene.Senses.Current = true;
        scene.On.Contactors = ordered;
        Run(guard, scene, 2);
        Assert.AreEqual(ordered + welded == 0 ? 0 : 15, guard.Permit.Blocked);

        scene.On.Contactors = 0;
        scene.Senses.Current = !follows;
        Run(guard, scene, 5);
        Assert.AreEqual(faults, FaultTable.Names(guard.Permit.Faults));
        Assert.AreEqual(shorted, guard.Permit.Faults.SubjectsOf(FaultKind.SsrShorted));
        Assert.AreEqual(scene.Config.Elements.OnCircuits(shorted), guard.Permit.Blocked);
    }

    // Each step is the contactors ordered and those reported closed, and lasts five seconds.
    [TestMethod]
    [DataRow("01", true, "welded")]
    [DataRow("0100", true, "")]
    [DataRow("10", true, "open")]
    [DataRow("1000", true, "open")]
    [DataRow("1011", true, "")]
    [DataRow("10", false, "")]
    public void ContactorsAreJudgedOnlyWhileTheHeartbeatRuns(string steps, bool heartbeat, string verdict)
    {
        var scene = new Scene();
        var guard = new Guard();
        scene.Installation.HasFeedback = true;
        scene.On.Heartbeat = heartbeat;
        for (int i = 0; i < steps.Length; i += 2)
        {
            scene.On.Contactors = steps[i] - '0';
            scene.Senses.ContactorsClosed = steps[i + 1] - '0';
            Run(guard, scene, 5);
        }

        // A weld latches, so whether it still stands shows in whether it can be cleared.
        bool open = guard.Permit.Faults.Has(FaultKind.ContactorOpen);
        bool welded = guard.ClearFaults(scene.Senses).Has(FaultKind.ContactorWelded);
        Assert.AreEqual(verdict, (welded ? "welded" : "") + (open ? "open" : ""));
    }

    private static void Run(Guard guard, Scene scene, int seconds)
    {
        guard.Configure(scene.Limits);
        for (int i = 0; i < seconds; i++)
        {
            scene.Senses.NowMs += 1000;
            guard.Watch(scene.Senses, scene.On, new FaultSet());
        }
    }
}
