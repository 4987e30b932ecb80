using System.Globalization;
using StorageHeater.Data;
using StorageHeater.Simulator.Plants;

namespace StorageHeater.Simulator.Tests.Plants;

[TestClass]
public sealed class WeekScheduleTests
{
    // 12 January 2026 is a Monday.
    [TestMethod]
    [DataRow("00:00-07:00", "2026-01-12T00:00", true)]
    [DataRow("00:00-07:00", "2026-01-12T07:00", false)]
    [DataRow("mon 22:00-06:00", "2026-01-13T05:59", true)]
    [DataRow("mon 22:00-06:00", "2026-01-12T05:59", false)]
    [DataRow("fri-mon 00:00-00:00", "2026-01-11T12:00", true)]
    [DataRow("fri-mon 00:00-24:00", "2026-01-13T00:00", false)]
    [DataRow("none", "2026-01-12T00:00", false)]
    public void APeriodBelongsToTheDayOnWhichItStarts(string text, string time, bool inside)
    {
        WeekSchedule.Period found = WeekSchedule.Parse(text, withValues: false).Find(DateTime.Parse(time, CultureInfo.InvariantCulture));

        Assert.AreEqual(inside, found is not null);
    }

    [TestMethod]
    public void ItIsWrittenAsTheConsoleTakesIt()
    {
        var schedule = WeekSchedule.Parse("7:00 - 22:00 = 20; Sat-Sun 08:00-23:00=20,5;", withValues: true);

        Assert.AreEqual("07:00-22:00=20; sat,sun 08:00-23:00=20.5", schedule.ToString());
        Assert.AreEqual(20.5, schedule.Find(new DateTime(2026, 1, 11, 12, 0, 0)).Value);
    }

    [TestMethod]
    [DataRow("25:00-06:00")]
    [DataRow("22:60-06:00")]
    [DataRow("lundi 22:00-06:00")]
    [DataRow("22:00-06:00=20")]
    [DataRow("nights")]
    public void NonsenseIsRefused(string text)
    {
        Assert.ThrowsExactly<BadInputException>(() => WeekSchedule.Parse(text, withValues: false));
    }
}
