using StorageHeater.Core.Model;

namespace StorageHeater.Firmware.Desktop.Tests.Storage;

[TestClass]
public sealed class FailedSaveTests
{
    private const int LongestWaitS = 330;

    [TestMethod]
    [DataRow("")]
    [DataRow("state.a")]
    [DataRow("state.b")]
    public void ALatchIsSavedToBothCopiesOnceTheFlashWorks(string worn)
    {
        var home = new Home { Worn = worn };
        Overheat(home);
        Assert.AreEqual("store-limit,flash-failed", home.Rig.Faults);
        Mend(home);
        Assert.AreEqual("store-limit", home.Rig.Faults);
        CollectionAssert.AreEqual(home.Flash.Files["state.a"], home.Flash.Files["state.b"]);
        home.Cut(seconds: 60);
        Assert.AreEqual("store-limit", home.Rig.Faults);
        Assert.Contains("fault store-limit", home.Rows);
    }

    [TestMethod]
    public void AClearThatIsNotSavedSaysSoAndIsSavedLater()
    {
        var home = new Home();
        Overheat(home);
        home.Worn = "";
        string[] reply = home.Ask("faults clear");
        Assert.StartsWith("saved=not yet", reply[0]);
        Assert.AreEqual("ok", reply[1]);
        Mend(home);
        home.Cut(seconds: 60);
        Assert.AreEqual("none", home.Rig.Faults);
    }

    [TestMethod]
    public void AOneShotThatHasEndedDoesNotComeBack()
    {
        var home = new Home();
        home.Do("once 12:02 41");
        home.Worn = "";
        home.Rig.Run(900);
        Assert.AreEqual("off", home.Rig.Status("once"));
        Mend(home);
        home.Cut(seconds: 0);
        Assert.AreEqual("off", home.Rig.Status("once"));
    }

    [TestMethod]
    [DataRow("set store.band 3")]
    [DataRow("seal 1234")]
    [DataRow("away 2026-02-01")]
    public void AfterARefusalTheFaultClearsByItselfAndNothingHasChanged(string line)
    {
        var home = new Home { Worn = "" };
        home.Rig.Refuses(line, "nothing was changed");
        home.Rig.Run(3600);
        Assert.AreEqual("flash-failed", home.Rig.Faults);
        Mend(home);
        Assert.AreEqual("none", home.Rig.Faults);
        home.Cut(seconds: 0);
        Assert.AreEqual("4 no off", $"{home.Rig.Get("store.band")} {home.Rig.Status("sealed")} {home.Rig.Status("away")}");
    }

    [TestMethod]
    public void TryingAgainDoesNotPassOffTheDefaultsForLostSettings()
    {
        var home = new Home();
        home.Flash.Files["settings.a"] = home.Flash.Files["settings.b"] = new byte[20];
        home.Cut(seconds: 0);
        home.Worn = "";
        home.Rig.Refuses("set store.band 3", "nothing was changed");
        Mend(home);
        Assert.AreEqual("settings-lost", home.Rig.Faults);
    }

    [TestMethod]
    public void AWornFlashIsNotHammeredAndHeatingGoesOn()
    {
        var home = new Home("charge.windows 00:00-24:00") { Worn = "" };
        home.Rig.Refuses("set store.band 3", "nothing was changed");
        home.Rig.Run(3600);
        int before = home.TriedWrites;
        home.Rig.Run(3600);
        Assert.IsInRange(12, 40, home.TriedWrites - before);
        Assert.IsGreaterThan(59, home.Rig.Board.ProbesC[Role.Store]);

        Mend(home);
        before = home.TriedWrites;
        home.Rig.Run(3600);
        Assert.IsLessThanOrEqualTo(1, home.TriedWrites - before);
    }

    private static void Overheat(Home home)
    {
        // Only a limit that our own heat reaches latches.
        home.Do("boost 2m");
        home.Rig.Ramp(Role.Store, 95, 120);
        home.Rig.Ramp(Role.Store, 50, 120);
        home.Rig.Ramp(Role.Top, 50, 120);
    }

    private static void Mend(Home home)
    {
        home.Worn = null;
        home.Rig.Run(LongestWaitS);
    }
}
