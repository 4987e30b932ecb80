using CsCheck;
using StorageHeater.Core.Text;
using StorageHeater.Core.Time;

namespace StorageHeater.Firmware.Desktop.Tests.Schedule;

[TestClass]
public sealed class ScheduleProperties
{
    [TestMethod]
    [DataRow("Europe/Paris", "CET-1CEST,M3.5.0,M10.5.0/3")]
    [DataRow("Europe/London", "GMT0BST,M3.5.0/1,M10.5.0")]
    [DataRow("Europe/Dublin", "IST-1GMT0,M10.5.0,M3.5.0/1")]
    [DataRow("Europe/Helsinki", "EET-2EEST,M3.5.0/3,M10.5.0/4")]
    [DataRow("America/New_York", "EST5EDT,M3.2.0,M11.1.0")]
    [DataRow("America/St_Johns", "NST3:30NDT,M3.2.0,M11.1.0")]
    [DataRow("Australia/Melbourne", "AEST-10AEDT,M10.1.0,M4.1.0/3")]
    [DataRow("Australia/Adelaide", "ACST-9:30ACDT,M10.1.0,M4.1.0/3")]
    [DataRow("Australia/Lord_Howe", "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0")]
    [DataRow("Pacific/Auckland", "NZST-12NZDT,M9.5.0,M4.1.0/3")]
    [DataRow("Pacific/Chatham", "<+1245>-12:45<+1345>,M9.5.0/2:45,M4.1.0/3:45")]
    [DataRow("Asia/Kolkata", "IST-5:30")]
    public void AZoneRuleAgreesWithTheSystemForTenYears(string name, string rule)
    {
        var system = TimeZoneInfo.FindSystemTimeZoneById(name);
        var zone = new ZoneRule(new TypedText(rule));
        for (var time = new DateTimeOffset(2026, 1, 1, 0, 0, 0, default); time.Year < 2036; time = time.AddMinutes(30))
        {
            if (system.GetUtcOffset(time).TotalSeconds != zone.OffsetS(time.ToUnixTimeSeconds()))
            {
                Assert.Fail($"{name} differs at {time:u}");
            }
        }
    }

    [TestMethod]
    public void TheCalendarAgreesWithTheSystem() => Gen.Long[1_000_000_000, 4_100_000_000].Holds(
        2000,
        utcS =>
        {
            string text = $"{DateTimeOffset.FromUnixTimeSeconds(utcS):yyyy-MM-dd'T'HH:mm:ss'Z'}";
            return Calendar.UtcText(utcS) == text && Calendar.ReadUtc(new Scanner(new TypedText(text), "")) == utcS;
        });

    [TestMethod]
    public void WindowsAgreeWithAMinuteByMinuteWeek() => Gen.Select(Gen.Int[0, 6], Gen.Int[0, 1439], Gen.Int[1, 1439]).Array[1, 24].Holds(
        100,
        drawn =>
        {
            const int Week = 7 * 1440;
            const int Monday = 20_465 * 1440;
            bool[] open = new bool[Week];
            foreach ((int day, int start, int length) in drawn)
            {
                Enumerable.Range((day * 1440) + start, length).ToList().ForEach(minute => open[minute % Week] = true);
            }

            string text = string.Join(';', drawn.Select(one => $"{Calendar.WeekdayName(one.Item1)} {Format.TimeOfDay(one.Item2)}-{Format.TimeOfDay((one.Item2 + one.Item3) % 1440)}"));
            var windows = new Windows(WindowReader.ReadAll(WindowRows.Text(WindowReader.ReadAll(text, false)), false), new Holidays([]));
            int Next(bool state) => Array.IndexOf(open, state) is int at and >= 0 ? Monday + at : Windows.Never;
            return Enumerable.Range(0, Week).All(minute => windows.IsOpen(Monday + minute) == open[minute])
                && windows.NextOpen(Monday) == Next(true) && windows.NextClosed(Monday) == Next(false);
        });
}
