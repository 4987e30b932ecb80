using StorageHeater.Core;
using StorageHeater.Core.Records;

namespace StorageHeater.Control.Tariffs;

/// <summary>
/// When the supplier's contact or switched circuit has been live, by quarter of an hour of the UTC day. The hours count as known
/// once two days in a row agree.
/// </summary>
internal sealed class SupplierHours
{
    private const int PerDay = Prices.PerDay;
    private const int TwoDays = 2 * PerDay;

    // Meters drift across the edge of a quarter.
    private const int QuartersOfSlack = 2;

    // A board that was off for longer than this is powered by the supplier too.
    private const int LongestOutageQuarters = 24;

    // The bits of a quarter: it was live on the last day, and on the day before; it contradicted the windows.
    private const int LiveLast = 1;
    private const int LiveBefore = 2;
    private const int LiveOnBoth = LiveLast | LiveBefore;
    private const int Contradicts = 4;

    private readonly byte[] quarters = new byte[PerDay];
    private int quarter;
    private int seenQuarters;

    // Of the present quarter, so far.
    private bool live;
    private bool contradicts;

    private int deadCount;
    private int changedCount;
    private int contradictCount;

    /// <summary>The supply has been seen to go off.</summary>
    public bool IsSwitched => deadCount > 0 && seenQuarters > 0;

    public bool IsKnown => seenQuarters >= TwoDays && changedCount <= QuartersOfSlack;

    public bool DifferFromWindows => IsSwitched && IsKnown && contradictCount > QuartersOfSlack;

    public bool IsLiveAt(int utcMinute) => (quarters[utcMinute / Prices.QuarterMinutes % PerDay] & LiveOnBoth) == LiveOnBoth;

    /// <summary>Once a minute.</summary>
    public void Sample(int utcMinute, bool isLive, bool contradictsWindows)
    {
        int now = utcMinute / Prices.QuarterMinutes;
        if (now != quarter)
        {
            Advance(now);
            Count();
            live = contradicts = true;
        }

        // The contact takes a few seconds to be believed, so a quarter's first minute does not count.
        if (utcMinute % Prices.QuarterMinutes != 0)
        {
            live &= isLive;
            contradicts &= contradictsWindows;
        }
    }

    public void Serialize(Archive archive)
    {
        quarter = archive.Whole(quarter, 0);
        seenQuarters = archive.Whole(seenQuarters, 0, TwoDays);
        live = archive.Flag(live);
        archive.Raw(quarters);
    }

    private void Advance(int now)
    {
        if (quarter == 0 || now < quarter || now - quarter > TwoDays)
        {
            Forget();
        }
        else
        {
            Record(quarter, live, contradicts);

            // The board was off in the quarters between. After a short cut, they are taken to be as on the day before.
            bool shortCut = now - quarter <= LongestOutageQuarters;
            for (int missed = quarter + 1; missed < now; missed++)
            {
                Record(missed, shortCut && (quarters[missed % PerDay] & LiveLast) != 0, contradicted: false);
            }

            seenQuarters = Numbers.Min(seenQuarters + now - quarter, TwoDays);
        }

        quarter = now;
    }

    private void Forget()
    {
        seenQuarters = 0;
        for (int i = 0; i < PerDay; i++)
        {
            quarters[i] = LiveOnBoth;
        }
    }

    private void Record(int past, bool wasLive, bool contradicted)
    {
        int bits = (quarters[past % PerDay] & LiveLast) != 0 ? LiveBefore : 0;
        if (wasLive)
        {
            bits |= LiveLast;
        }

        if (contradicted)
        {
            bits |= Contradicts;
        }

        quarters[past % PerDay] = (byte)bits;
    }

    private void Count()
    {
        deadCount = changedCount = contradictCount = 0;
        foreach (int bits in quarters)
        {
            if (bits == LiveOnBoth)
            {
                continue;
            }

            if ((bits & LiveLast) == 0)
            {
                deadCount++;
            }

            if ((bits & LiveOnBoth) is LiveLast or LiveBefore)
            {
                changedCount++;
            }

            if ((bits & Contradicts) != 0)
            {
                contradictCount++;
            }
        }
    }
}
