using StorageHeater.Core;
using StorageHeater.Core.Records;
using StorageHeater.Core.Time;

namespace StorageHeater.Control.Tariffs;

/// <summary>An unbroken run of prices, a quarter of an hour each, in ten-thousandths of a currency unit per kWh.</summary>
internal sealed class Prices
{
    public const int Decimals = 4;
    public const int QuarterMinutes = 15;
    public const int PerDay = 96;

    /// <summary>48 hours, and one for the day on which the clocks go back.</summary>
    public const int MaxQuarters = (2 * PerDay) + 4;

    private const double PerCurrencyUnit = 10_000;

    /// <summary>Quarters since 1970.</summary>
    public int First;
    public int End;

    private readonly int[] ring = new int[MaxQuarters];

    public bool Covers(int quarter) => quarter >= First && quarter < End;

    public void Clear() => First = End = 0;

    /// <summary>Prices that start next to the run, or inside it, join it. Any others start a new run.</summary>
    public void Put(int firstQuarter, int[] prices, int count)
    {
        if (firstQuarter < First || firstQuarter > End)
        {
            First = End = firstQuarter;
        }

        for (int i = 0; i < count; i++)
        {
            ring[(firstQuarter + i) % MaxQuarters] = prices[i];
        }

        End = Numbers.Max(End, firstQuarter + count);
        First = Numbers.Max(First, End - MaxQuarters);
    }

    /// <summary>Past the end, the same time of the last day stands in.</summary>
    public double At(int quarter)
    {
        if (quarter >= End)
        {
            quarter -= (((quarter - End) / PerDay) + 1) * PerDay;
        }

        return ring[(quarter < First ? First : quarter) % MaxQuarters] / PerCurrencyUnit;
    }

    public void Serialize(Archive archive)
    {
        First = archive.Whole(First, 0, Calendar.LastDay * PerDay);
        End = archive.Whole(archive.IsReading ? First : End, First, First + MaxQuarters);
        if (End > First)
        {
            archive.Wholes(ring);
        }
    }
}
