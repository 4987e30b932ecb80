namespace StorageHeater.Core;

internal static class Units
{
    public const int MinuteMs = 60_000;
    public const int HourMs = 60 * MinuteMs;
    public const int DayMs = 24 * HourMs;
    public const int HourS = 3600;
    public const int JoulesPerWh = 3600;
    public const int JoulesPerKwh = 1000 * JoulesPerWh;
}
