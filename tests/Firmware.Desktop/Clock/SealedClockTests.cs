namespace StorageHeater.Firmware.Desktop.Tests.Clock;

/// <summary>The chip's own time is what is measured, since that is what a restart takes up.</summary>
[TestClass]
public sealed class SealedClockTests
{
    [TestMethod]
    [DataRow(0, false)]
    [DataRow(0, true)]
    [DataRow(-1, false)]
    [DataRow(-2, false)]
    [DataRow(-2, true)]
    [DataRow(2, true)]
    public void SmallStepsAddUpToNoMoreThanTheAllowance(int byS, bool restarts)
    {
        Home home = Sealed();
        for (int i = 0; i < 400; i++)
        {
            // Late in the chip's second, where a write loses most.
            home.Step((1900 - home.Chip.Time.Millisecond) % 1000 / 20);
            if (restarts)
            {
                home.Cut(seconds: 0);
            }

            Trim(home, byS);
        }

        Assert.IsInRange(-122_000, 120_000, home.Chip.AheadMs);
    }

    [TestMethod]
    [DataRow(120)]
    [DataRow(-120)]
    public void TheWholeAllowanceCanBeUsedAndNoMore(int byS)
    {
        Home home = Sealed();
        Assert.Contains("sealed", Trim(home, byS + Math.Sign(byS)));
        Assert.AreEqual("ok", Trim(home, byS));
        home.Cut(seconds: 23 * 3600);
        Assert.Contains("sealed", Trim(home, 2 * Math.Sign(byS)));
        Assert.AreEqual("ok", Trim(home, 0));
    }

    [TestMethod]
    [DataRow(1)]
    [DataRow(-1)]
    public void DayAfterDayItGainsNoMoreThanTwoMinutesADay(int direction)
    {
        Home home = Sealed();
        for (int hour = 0; hour < 10 * 24; hour++)
        {
            Trim(home, 118 * direction);
            Trim(home, 2 * direction);
            home.Cut(seconds: 3600);
        }

        Assert.IsInRange(9 * 118_000, (10 * 120_000) + 2000, home.Chip.AheadMs * direction);
    }

    [TestMethod]
    [DataRow(0)]
    [DataRow(3)]
    [DataRow(-40)]
    public void ANightlySyncKeepsTheClockRight(int driftSPerDay)
    {
        Home home = Sealed();
        for (int night = 0; night < 30; night++)
        {
            home.Chip.AheadMs += driftSPerDay * 1000;
            home.Cut(seconds: 86_390);
            home.Do("time " + Home.Utc(home.Chip.Time.AddMilliseconds(-home.Chip.AheadMs)));
            Assert.IsInRange(-2000, 2000, home.Chip.AheadMs);
        }
    }

    [TestMethod]
    public void ATrimThatCannotBeSavedIsRefusedAndCostsNothing()
    {
        Home home = Sealed();
        home.Worn = "";
        Assert.Contains("nothing was changed", Trim(home, 100));
        Assert.AreEqual(0, home.Chip.AheadMs);
        home.Worn = null;
        Assert.AreEqual("ok", Trim(home, 100));
    }

    [TestMethod]
    public void AMoveThatNeverReachedTheChipRefundsNothing()
    {
        Home home = Sealed();
        for (int i = 0; i < 5; i++)
        {
            Trim(home, -100);
            home.Chip.Dead = true;
            Trim(home, 100);
            home.Chip.Dead = false;
            home.Cut(seconds: 0);
        }

        Assert.IsInRange(-102_000, -100_000, home.Chip.AheadMs);
    }

    [TestMethod]
    public void AClockThatHasLostTheTimeCanBeSetUnderTheSeal()
    {
        Home home = Sealed();
        home.Chip.Stop();
        home.Cut(seconds: 0);
        home.Do("time 2026-03-01T00:00:00Z");
        Assert.AreEqual("2026-03-01T00:00:00Z", Home.Utc(home.Chip.Time));
    }

    private static Home Sealed()
    {
        var home = new Home();
        home.Do("seal 1234");
        home.Step((1200 - home.Chip.Time.Millisecond) % 1000 / 20);
        return home;
    }

    private static string Trim(Home home, int byS) => home.Ask("time " + Home.Utc(home.Chip.Time.AddSeconds(byS)))[^1];
}
