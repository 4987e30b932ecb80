using StorageHeater.Core;
using StorageHeater.Core.Records;
using StorageHeater.Core.Time;

namespace StorageHeater.Control.Charging.Learning;

/// <summary>An unbroken run of hourly means of the temperature and the sun. Hours count from 1970, in UTC.</summary>
internal sealed class Forecast
{
    public const int MaxHours = 72;

    public int First;
    public int End;

    // The temperature in tenths in the upper half of each, and one more than the sun in the lower.
    private readonly int[] ring = new int[MaxHours];

    public bool Covers(int hour) => hour >= First && hour < End;

    public double CAt(int hour) => (ring[hour % MaxHours] >> 16) / 10.0;

    public int SunAt(int hour) => (ring[hour % MaxHours] & 0xFFFF) - 1;

    public void Clear() => First = End = 0;

    /// <summary>Hours that start next to the run, or inside it, join it. Any others start a new run.</summary>
    /// <param name="sunWPerM2">Each may be <see cref="Weather.NoSun"/>.</param>
    public void Put(int firstHour, short[] tenthsC, short[] sunWPerM2, int count)
    {
        if (firstHour < First || firstHour > End)
        {
            First = End = firstHour;
        }

        for (int i = 0; i < count; i++)
        {
            ring[(firstHour + i) % MaxHours] = (tenthsC[i] << 16) | (sunWPerM2[i] + 1);
        }

        End = Numbers.Max(End, firstHour + count);
        First = Numbers.Max(First, End - MaxHours);
    }

    public void Serialize(Archive archive)
    {
        First = archive.Whole(First, 0, Calendar.LastDay * 24);
        End = archive.Whole(archive.IsReading ? First : End, First, First + MaxHours);
        if (End > First)
        {
            archive.Wholes(ring);
        }
    }
}
