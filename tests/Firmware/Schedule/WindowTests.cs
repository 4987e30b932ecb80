using StorageHeater.Core.Text;
using StorageHeater.Core.Time;

namespace NFUnitTest.Schedule;

[TestClass]
public sealed class WindowTests
{
    [TestMethod]
    [DataRow("22:00-06:00", "22:00-06:00")]
    [DataRow("HC (22H30-6H30;13H58-16H28)", "22:30-06:30; 13:58-16:28")]
    [DataRow("1h28-6h58", "01:28-06:58")]
    [DataRow("00:00-00:00", "00:00-24:00")]
    [DataRow("Mon-Fri 22:00 - 06:00; sat,sun 00:00-24:00;", "mon-fri 22:00-06:00; sat,sun 00:00-24:00")]
    [DataRow("fri-mon 1:00-2:00", "mon,fri-sun 01:00-02:00")]
    [DataRow("nov1-mar31 sat 12:00-15:00", "nov01-mar31 sat 12:00-15:00")]
    [DataRow("NONE", "none")]
    public void IsWrittenBackInOneForm(string typed, string written) => Assert.AreEqual(written, WindowRows.Text(WindowReader.ReadAll(typed, false)));

    [TestMethod]
    [DataRow("25:00-06:00", "no hour 25")]
    [DataRow("22:60-06:00", "no minute 60")]
    [DataRow("22:00", "missing")]
    [DataRow("06:00-06:00", "same time")]
    [DataRow("feb30-mar01 1:00-2:00", "no day 30")]
    [DataRow("lun 1:00-2:00", "not a weekday")]
    [DataRow("HC (1H00-2H00", "missing")]
    public void IsRefusedWithItsCause(string typed, string cause)
    {
        string message = "accepted";
        try
        {
            WindowReader.ReadAll(typed, false);
        }
        catch (RefusedException refusal)
        {
            message = refusal.Message;
        }

        Assert.IsTrue(message.Contains(cause), message);
    }

    // 12 January 2026 is a Monday, and the 14th is made a holiday.
    [TestMethod]
    [DataRow("mon 22:00-06:00", "2026-01-12T21:59Z", false)]
    [DataRow("mon 22:00-06:00", "2026-01-12T22:00Z", true)]
    [DataRow("mon 22:00-06:00", "2026-01-13T05:59Z", true)]
    [DataRow("mon 22:00-06:00", "2026-01-13T06:00Z", false)]
    [DataRow("mon 22:00-06:00", "2026-01-12T05:00Z", false)]
    [DataRow("nov01-jan12 22:00-06:00", "2026-01-13T01:00Z", true)]
    [DataRow("nov01-jan12 22:00-06:00", "2026-01-13T23:00Z", false)]
    [DataRow("sun 00:00-24:00", "2026-01-14T12:00Z", true)]
    [DataRow("wed 00:00-24:00", "2026-01-14T12:00Z", false)]
    public void IsOpenByTheDayOnWhichItStarts(string windows, string time, bool open) =>
        Assert.AreEqual(open, new Windows(WindowReader.ReadAll(windows, false), new Holidays(new short[] { 0, (short)Calendar.Pack(0, 1, 14) })).IsOpen((int)(Utc(time) / 60)));

    [TestMethod]
    public void WindowsThatTouchCloseAsOne()
    {
        var windows = new Windows(WindowReader.ReadAll("mon-fri 22:00-06:00; sat,sun 00:00-24:00", false), new Holidays(new short[0]));
        Assert.AreEqual("2026-01-19T00:00:00Z", Calendar.UtcText(60L * windows.NextClosed((int)(Utc("2026-01-16T23:00Z") / 60))));
        Assert.AreEqual("2026-01-19T22:00:00Z", Calendar.UtcText(60L * windows.NextOpen((int)(Utc("2026-01-19T00:00Z") / 60))));
    }

    [TestMethod]
    [DataRow("CET-1CEST,M3.5.0,M10.5.0/3", "2026-03-29T00:59Z", 60)]
    [DataRow("CET-1CEST,M3.5.0,M10.5.0/3", "2026-03-29T01:00Z", 120)]
    [DataRow("CET-1CEST,M3.5.0,M10.5.0/3", "2026-10-25T00:59Z", 120)]
    [DataRow("CET-1CEST,M3.5.0,M10.5.0/3", "2026-10-25T01:00Z", 60)]
    [DataRow("AEST-10AEDT,M10.1.0,M4.1.0/3", "2026-01-01T00:00Z", 660)]
    [DataRow("AEST-10AEDT,M10.1.0,M4.1.0/3", "2026-07-01T00:00Z", 600)]
    [DataRow("<-0330>3:30", "2026-07-01T00:00Z", -210)]
    public void AZoneGivesItsOffset(string rule, string time, int minutes) => Assert.AreEqual(minutes * 60, new ZoneRule(new TypedText(rule)).OffsetS(Utc(time)));

    private static long Utc(string text) => Calendar.ReadUtc(new Scanner(new TypedText(text), ""));
}
