using NFUnitTest.Rigs;
using StorageHeater.Core.Text;

namespace NFUnitTest.Settings;

[TestClass]
public sealed class SettingTests
{
    [TestMethod]
    [DataRow("store.target 95", "must be below store.limit (90)")]
    [DataRow("store.target hot", "bare number")]
    [DataRow("store.limit 120", "at most 110")]
    [DataRow("power.limit 3,000", "two ways")]
    [DataRow("power.limit -1", "out of range")]
    [DataRow("charge.mode late", "forward, backward")]
    [DataRow("clock.zone Europe/Paris", "no list of cities")]
    [DataRow("probe.room 2800000000000001", "mistyped")]
    [DataRow("element1.probe room", "cannot stop")]
    [DataRow("curve.e1 15", "must be below curve.e2")]
    [DataRow("store.taget 50", "store.target")]
    [DataRow("store.target", "value is missing")]
    public void ARefusedSettingNamesItsCauseAndChangesNothing(string setting, string cause)
    {
        Rig rig = Rig.Tank();
        string before = rig.Ask("get");
        rig.Refuses("set " + setting, cause);
        Assert.AreEqual(before, rig.Ask("get"));
    }

    [TestMethod]
    public void OneProbeCannotHaveTwoRoles()
    {
        Rig rig = Rig.Tank();
        rig.Refuses("set probe.room " + Format.Hex(rig.Board.Rom(0)), "both probe.store and probe.room");
    }

    [TestMethod]
    public void ABlankBoardNeverHeatsAndSaysWhatIsMissing()
    {
        var rig = new Rig();
        rig.Do("set appliance tank");
        rig.Do("set element1.power 3000");
        rig.Do("set charge.windows 00:00-24:00");
        rig.Run(300);
        Assert.AreEqual(0, rig.HeatS);
        Assert.AreEqual("not commissioned: set store.volume,probe.store", rig.Status("reason"));
    }

    [TestMethod]
    public void AnExportRestoresEverySettingOnAnotherBoard()
    {
        Rig source = Rig.Stove("room.programme mon-fri 06:30-22:00=20,5", "clock.zone gmt0bst,M3.5.0/1,M10.5.0", "charge.holidays dec25");
        var copy = new Rig();
        foreach (string line in source.Ask("export").Split('|'))
        {
            copy.Do(line == "ok" ? "" : line);
        }

        copy.Restart();
        Assert.AreEqual(source.Ask("get"), copy.Ask("get"));
    }

    [TestMethod]
    public void ATransactionIsCheckedAsAWhole()
    {
        Rig rig = Rig.Tank("store.target 92", "store.limit 99");
        Assert.AreEqual("92", rig.Get("store.target"));
    }

    [TestMethod]
    [DataRow("abort", 0, "nothing to commit")]
    [DataRow("set store.band x", 0, "was refused")]
    [DataRow("sot store.band 3", 0, "was refused")]
    [DataRow("status", 61, "nothing to commit")]
    public void ABrokenTransactionSavesNothing(string line, int waitS, string cause)
    {
        Rig rig = Rig.Tank();
        rig.Do("begin");
        rig.Do("set store.target 55");
        rig.Ask(line);
        rig.Run(waitS);
        rig.Refuses("commit", cause);
        Assert.AreEqual("60", rig.Get("store.target"));
    }

    [TestMethod]
    public void ADraftNeverStandsAlone()
    {
        Rig rig = Rig.Tank();
        rig.Do("begin");
        rig.Do("draft store.target 55");
        rig.Restart();
        rig.Refuses("draft store.limit 70", "no begin");
        Assert.AreEqual("60 90", rig.Get("store.target") + " " + rig.Get("store.limit"));
    }

    [TestMethod]
    public void TheSealLocksHoursAndLimitsButNotComfort()
    {
        Rig rig = Rig.Tank();
        rig.Do("seal 4711");
        rig.Restart();
        rig.Refuses("set charge.windows 00:00-24:00", "sealed");
        rig.Refuses("set store.limit 95", "sealed");
        rig.Refuses("time 2026-01-12T23:00:00Z", "sealed");
        rig.Refuses("erase settings", "sealed");
        rig.Do("set store.target 55");
        rig.Do("unseal 4711");
        rig.Restart();
        rig.Do("set store.limit 95");
    }

    [TestMethod]
    public void ASealedClockCannotBeWalkedByRestarts()
    {
        Rig rig = Rig.Tank();
        rig.Do("seal 4711");
        rig.Do("time 2026-01-12T12:02:00Z");
        rig.Restart();
        rig.Refuses("time 2026-01-12T12:03:30Z", "sealed");
    }

    [TestMethod]
    public void AnUpperElementNeedsTheTopProbe()
    {
        Rig rig = Rig.Tank("element2.power 3000", "probe.top none");
        Assert.AreEqual("probe.top", rig.Status("missing"));
        rig.Refuses("set element2.probe store", "cannot stop");
    }

    [TestMethod]
    public void WrongPinsAreSlowedAlsoAcrossRestarts()
    {
        Rig rig = Rig.Tank();
        rig.Do("seal 4711");
        rig.Refuses("unseal 0000", "wait 5 s");
        rig.Run(5);
        rig.Refuses("unseal 0001", "wait 10 s");
        rig.Restart();
        rig.Refuses("unseal 4711", "too many");
        rig.Run(10);
        rig.Do("unseal 4711");
    }

    [TestMethod]
    public void ThePinIsNeverEchoedExportedOrStored()
    {
        Rig rig = Rig.Tank();
        rig.Board.Type("SEAL 471108\r");
        Assert.AreEqual("SEAL ******\r\nok\r\n", rig.Drain());
        byte[] stored = rig.Board.Flash.Read("settings.a");
        Assert.IsFalse((rig.Ask("export") + rig.Ask("log") + Format.Printable(stored, 0, stored.Length)).Contains("471108"));
    }
}
