using System;
using StorageHeater.Core;
using StorageHeater.Core.Records;
using StorageHeater.Core.Text;
using StorageHeater.Core.Time;

namespace StorageHeater.Device.Journal;

/// <summary>Energy from the elements' rated power, off-peak and other: for each of the last days, and in all. It is no meter to bill by.</summary>
internal sealed class EnergyRegisters
{
    private const int Days = 8;

    // Where the pairs lie, and the two of a pair.
    private const int InAll = 0;
    private const int Today = 2;
    private const int OffPeak = 0;
    private const int Other = 1;

    /// <summary>Since this start.</summary>
    public long TotalJ;

    // Pairs: in all, then today, then each day before.
    private readonly long[] joules = new long[2 * (1 + Days)];

    // 0 until the date has been known.
    private int today;

    /// <param name="localDay">0 if the time is unknown.</param>
    public void Add(int localDay, bool offPeak, long addedJ)
    {
        if (localDay != today && localDay != 0)
        {
            MoveOnTo(localDay);
        }

        int rate = offPeak ? OffPeak : Other;
        joules[InAll + rate] += addedJ;
        joules[Today + rate] += addedJ;
        TotalJ += addedJ;
    }

    /// <summary>Null after the last line.</summary>
    public string? Line(int index)
    {
        bool isPastDay = index >= Today + 2;
        if (index >= joules.Length || (isPastDay && today == 0))
        {
            return null;
        }

        string rate = index % 2 == OffPeak ? ".offpeak_kwh=" : ".other_kwh=";
        return PeriodOf(index) + rate + Format.Scaled((joules[index] + (Units.JoulesPerWh / 2)) / Units.JoulesPerWh, 3);
    }

    public void Serialize(Archive archive)
    {
        today = archive.Whole(today, 0, Calendar.LastDay);
        for (int i = 0; i < joules.Length; i++)
        {
            int wh = archive.Whole((int)(joules[i] / Units.JoulesPerWh), 0);
            if (archive.IsReading)
            {
                joules[i] = (long)wh * Units.JoulesPerWh;
            }
        }
    }

    private string PeriodOf(int index)
    {
        if (index < Today)
        {
            return "total";
        }

        int daysAgo = (index - Today) / 2;
        return daysAgo == 0 ? "today" : Calendar.DateText(Calendar.DateOf(today - daysAgo));
    }

    private void MoveOnTo(int day)
    {
        // What was counted before the date was known stays with today. A clock that was set back empties every day.
        if (today != 0)
        {
            int shift = 2 * (day < today ? Days : Numbers.Min(day - today, Days));
            for (int i = joules.Length - 1; i >= Today + shift; i--)
            {
                joules[i] = joules[i - shift];
            }

            Array.Clear(joules, Today, shift);
        }

        today = day;
    }
}
