using StorageHeater.Core.Time;

namespace StorageHeater.Control.Configuration;

/// <summary>Turns UTC into the household's time and the meter's. All are minutes since 1970.</summary>
internal sealed class Clocks
{
    public readonly ZoneRule Zone;

    private readonly bool meterKeepsStandardTime;
    private readonly int meterSlowMinutes;

    public Clocks(ZoneRule zone, bool meterKeepsStandardTime, int meterSlowMinutes)
    {
        Zone = zone;
        this.meterKeepsStandardTime = meterKeepsStandardTime;
        this.meterSlowMinutes = meterSlowMinutes;
    }

    /// <summary>The clock on the wall, which the room programme goes by.</summary>
    public int LocalMinuteAt(int utcMinute) => utcMinute + (Zone.OffsetS(utcMinute * 60L) / 60);

    /// <summary>Without summer time, which the sun goes by.</summary>
    public int StandardMinuteAt(int utcMinute) => utcMinute + (Zone.StandardOffsetS / 60);

    /// <summary>The meter's clock, which the windows go by.</summary>
    public int TariffMinuteAt(int utcMinute)
    {
        int offsetS = meterKeepsStandardTime ? Zone.StandardOffsetS : Zone.OffsetS(utcMinute * 60L);
        return utcMinute + (offsetS / 60) - meterSlowMinutes;
    }

    /// <summary>Real minutes until the meter's clock reads <paramref name="tariffMinute"/>, also across a clock change.</summary>
    public int MinutesUntil(int tariffMinute, int fromUtcMinute)
    {
        if (tariffMinute == Windows.Never)
        {
            return Windows.Never;
        }

        int minutes = tariffMinute - TariffMinuteAt(fromUtcMinute);
        int shift = TariffMinuteAt(fromUtcMinute + minutes) - tariffMinute;
        return minutes > shift ? minutes - shift : 0;
    }
}
