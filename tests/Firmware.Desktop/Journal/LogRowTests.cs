using StorageHeater.Core.Model;

namespace StorageHeater.Firmware.Desktop.Tests.Journal;

[TestClass]
public sealed class LogRowTests
{
    [TestMethod]
    [DataRow(5, "power cut at most 1m")]
    [DataRow(600, "power cut 10m")]
    [DataRow(3 * 3600, "power cut 3h")]
    [DataRow(50 * 3600, "power cut 2d2h")]
    public void APowerCutIsTimedToTheMinuteEvenAfterIdleHours(int seconds, string row)
    {
        var home = new Home();
        home.Rig.Run(5 * 3600);
        home.Cut(seconds);
        Assert.AreEqual("boot|" + row, string.Join('|', home.Rows[^2..]));
    }

    [TestMethod]
    public void WithoutItsStampACutIsOnlyBounded()
    {
        var home = new Home();
        home.Rig.Run(3600);
        home.Chip.LoseTheAlarms();
        home.Cut(seconds: 3600);
        Assert.AreEqual("power cut at most 2h1m", home.Rows[^1]);

        home.Chip.Stop();
        home.Cut(seconds: 3600);
        Assert.Contains("power cut of unknown length", home.Rows);
    }

    [TestMethod]
    [DataRow(false, 10, "boot")]
    [DataRow(true, 10, "boot")]
    [DataRow(false, 3600, "power cut 1h")]
    public void ARestartOrACrashIsNoCutUnlessThePowerWentToo(bool crashes, int seconds, string lastRow)
    {
        var home = new Home();
        home.Rig.Run(600);
        home.Rig.Board.Throws = crashes;
        home.Rig.Board.Type(crashes ? "" : "reboot\r");
        home.Step(60);
        Assert.AreEqual(1, home.Rig.Board.Reboots);
        home.Rig.Board.Throws = false;
        home.Rig.Board.Output = "";
        home.Cut(seconds);
        Assert.AreEqual(lastRow, home.Rows[^1]);
    }

    [TestMethod]
    public void AChargeThatACutEndsIsLoggedOnce()
    {
        var home = new Home("charge.windows 12:05-14:00");
        home.Rig.Run(4500);
        home.Cut(seconds: 7200);
        home.Rig.Run(3600);
        home.Cut(seconds: 60);
        Assert.StartsWith("charge 3", home.Rows.Single(row => row.StartsWith("charge", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void TheButtonAndWhatEndsByItselfAreLogged()
    {
        var home = new Home();
        home.PressTheButton();
        home.PressTheButton();
        home.Do("once 12:02 41");
        home.Rig.Run(3600);
        home.Do("away 2026-01-14");
        home.Rig.Run(60);
        home.Cut(seconds: 2 * 86_400);
        home.Rig.Run(120);
        Assert.AreEqual(
            "boost 1h by the button|boost off by the button|once 12:02 41|once ended|away until 2026-01-14|boot|power cut 2d|away ended",
            string.Join('|', home.Rows.Where(row => !row.StartsWith("charge", StringComparison.Ordinal)).TakeLast(8)));
    }

    [TestMethod]
    public void AWarningIsLoggedAsItComesAndGoesAndNotAgainAtAStart()
    {
        var home = new Home();
        home.Do("set charge.mode cheapest");
        home.Rig.Run(120);
        home.Cut(seconds: 10);
        home.Rig.Run(120);
        home.Do("set charge.mode forward");
        home.Rig.Run(120);
        Assert.AreEqual("warning no-prices|warning ended no-prices", string.Join('|', home.Rows.Where(row => row.Contains("no-prices"))));
    }

    [TestMethod]
    [DataRow(3725, "time set forward by 1h2m5s")]
    [DataRow(-86_521, "time set back by 1d2m1s")]
    [DataRow(100, null)]
    public void TheClockSaysByHowMuchItWasSet(int byS, string row)
    {
        var home = new Home();
        home.Do("time " + Home.Utc(DateTime.Parse(home.Ask("time")[0][5..^1], null).AddSeconds(byS)));
        Assert.AreEqual(row, home.Rows.SingleOrDefault(text => text.StartsWith("time", StringComparison.Ordinal)));
    }

    [TestMethod]
    public void TheLongestListsAndALargeBatchKeepTheirValues()
    {
        static string Programme(int c) => string.Join("; ", Enumerable.Range(0, 24).Select(hour => $"nov01-mar31 mon-fri {hour:00}:00-{hour:00}:30={c}"));
        string[] changes = ["store.band 4 -> 5", "store.min_on 30 -> 40", $"room.programme {Programme(19)} -> {Programme(21)}", "boost.duration 60 -> 45", "charge.offset 0 -> -5"];
        var home = new Home();
        home.Do("set room.programme " + Programme(19));
        home.Do("begin");
        Array.ForEach(changes, change => home.Do($"set {change.Split(' ')[0]} {change.Split(" -> ")[1]}"));
        home.Do("commit");
        home.Rig.Run(60);
        home.Cut(seconds: 0);
        Assert.Contains("set 5 settings|set " + string.Join("|set ", changes) + "|boot", string.Join('|', home.Rows));
    }

    [TestMethod]
    public void ManyBoostsDoNotKeepAFaultFromBeingSaved()
    {
        var home = new Home();
        for (int i = 0; i < 20; i++)
        {
            home.PressTheButton();
            home.Rig.Run(30);
        }

        home.Rig.Board.Frames[Role.Top] = new byte[9];
        home.Rig.Run(60);
        home.Rig.Board.Frames[Role.Top] = null;
        home.Cut(seconds: 0);
        Assert.Contains("fault probe-top", home.Rows);
    }

    [TestMethod]
    public void ALongFaultIsKeptAmongShortOnes()
    {
        var home = new Home();
        foreach (int seconds in Enumerable.Repeat(30, 10).Append(3 * 3600).Concat(Enumerable.Repeat(30, 10)))
        {
            home.Rig.Board.Frames[Role.Top] = new byte[9];
            home.Rig.Run(seconds);
            home.Rig.Board.Frames[Role.Top] = null;
            home.Rig.Run(30);
        }

        string[] rows = [.. home.Ask("log").Where(row => row.Contains("probe-top"))];
        Assert.IsLessThanOrEqualTo(8, rows.Length);
        Assert.ContainsSingle(rows.Where(row => row.Contains("T12:11:") && row.Contains("=fault ")), string.Join('|', rows));
        Assert.ContainsSingle(rows.Where(row => row.Contains("T15:1") && row.EndsWith("=cleared probe-top", StringComparison.Ordinal)));
    }
}
