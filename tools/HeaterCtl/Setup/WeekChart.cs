using StorageHeater.Core.Time;

namespace StorageHeater.HeaterCtl.Setup;

/// <summary>Draws windows for this week with the firmware's own reading of them, half an hour a cell.</summary>
internal static class WeekChart
{
    public static string Of(string text, DateTime today)
    {
        var windows = new Windows(WindowReader.ReadAll(text, false), new Holidays([]));
        int day = (int)(today - DateTime.UnixEpoch).TotalDays;
        int monday = day - Calendar.Weekday(day);
        IEnumerable<string> rows = Enumerable.Range(0, 7).Select(weekday => $"{Calendar.WeekdayName(weekday)}  " + string.Concat(
            Enumerable.Range(0, 48).Select(cell => windows.IsOpen(((monday + weekday) * Calendar.MinutesPerDay) + (30 * cell) + 15) ? '█' : '·')));
        return string.Join('\n', [$"\n     {string.Concat(Enumerable.Range(0, 9).Select(i => $"{3 * i,-6}")).TrimEnd()}", .. rows]);
    }
}
