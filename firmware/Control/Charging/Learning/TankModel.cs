using StorageHeater.Control.Configuration;
using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Core.Records;
using StorageHeater.Core.Time;

namespace StorageHeater.Control.Charging.Learning;

/// <summary>
/// Learns a household's hot water. The energy bought says how much it takes in a day, and the falls of the probes say when.
/// Two probes cannot see the water between them, so the tank's state is reckoned from both and kept to what they allow.
/// The constants were adjusted on one simulated year; see docs/planner.md.
/// </summary>
internal sealed class TankModel
{
    private const int Day = Calendar.MinutesPerDay;

    // The means remember about twelve days.
    private const double NewDayShare = 0.08;
    private const double HeavyDayRatio = 2;
    private const double LeastFullRiseK = 5;

    // Until it knows better: most of the tank, between getting up and going to bed.
    private const double GuessedDailyShare = 0.8;
    private const int GettingUpHour = 6;
    private const int BedtimeHour = 23;
    private const double GuessedDayFallK = 2;
    private const double GuessedNightFallK = 0.2;

    // Added to every hour's fall, so that no hour is taken to have no draw at all.
    private const double LeastFallK = 0.1;

    // The store probe sits about a quarter of the way up, and water is never warmer than what is above it. So at least these
    // shares of the tank are as cool as each probe; and at worst, all below the store probe is cold and the rest no warmer than it.
    private const double ShareAsCoolAsStoreProbe = 0.3;
    private const double ShareAsCoolAsTopProbe = 0.6;
    private const double ShareBelowProbe = 0.2;
    private const double ShareAboveProbe = 0.8;

    // After a longer gap, nothing is known of what was drawn. A day that ran over by more than two hours is not learned from.
    private const int LongestGapMinutes = 60;
    private const int LongestDayMinutes = Day + 120;

    // A day with less than a third of the usual, or a fifth of the tank, is a holiday that nobody announced.
    private const double HolidayDailyDivisor = 3;
    private const double HolidayFullDivisor = 5;

    private const int MostDays = 100_000;
    private const double LargestValue = 1000;
    private const double LeastStoredFallK = 0.01;
    private const double TraceK = 1e-9;

    /// <summary>The energy that would fill the tank.</summary>
    public double LackKwh;

    /// <summary>The same after a heavy day, as far as the probes allow.</summary>
    public double MostLackKwh;

    /// <summary>The energy between a cold tank and a full one.</summary>
    public double FullKwh;

    public double DailyKwh;
    public int DaysLearned;

    // By hour of the household's day.
    private readonly double[] fallsK = new double[24];
    private Config config = null!;
    private double fallSumK;
    private double hourFallK;
    private double lastC;
    private double dayKwh;
    private double dayStartLackKwh;

    // 0 while no day is being measured.
    private int dayStartMinute;
    private int lastMinute;

    public void Configure(Config changed)
    {
        config = changed;
        double fullRiseK = Numbers.Max(LeastFullRiseK, config.Limits.StoreTargetC - Installation.ColdWaterC);
        FullKwh = (config.Installation.StoreJPerK + 1) * fullRiseK / Units.JoulesPerKwh;
        if (DaysLearned == 0)
        {
            DailyKwh = GuessedDailyShare * FullKwh;
            for (int hour = 0; hour < 24; hour++)
            {
                fallsK[hour] = hour is >= GettingUpHour and < BedtimeHour ? GuessedDayFallK : GuessedNightFallK;
            }
        }

        SumFalls();
    }

    /// <summary>What is taken from the tank at this hour, with its standing loss.</summary>
    public double DrawKw(int localHour) => DailyKwh * fallsK[localHour] / fallSumK;

    /// <summary>Once a minute.</summary>
    public void Sample(Senses senses, Minute minute, int localMinute)
    {
        int gapMinutes = minute.Utc - lastMinute;
        lastMinute = minute.Utc;

        // The plan starts from the tank's state, so that is kept up even while nothing can be learned.
        int hour = localMinute / 60 % 24;
        if (senses.Readings[Role.Store].Known)
        {
            ReckonLack(senses, minute, DrawKw(hour), gapMinutes);
        }

        if (!minute.Trusted)
        {
            dayStartMinute = 0;
            lastC = minute.StoreC;
            return;
        }

        if (gapMinutes == 1)
        {
            hourFallK += Numbers.Max(0, lastC - minute.StoreC);
        }

        lastC = minute.StoreC;
        dayKwh += minute.StoreKwh;
        if (localMinute % 60 == 59)
        {
            CloseHour(hour, minute.Away);
        }

        if (dayStartMinute == 0 || minute.Away || minute.Utc < dayStartMinute || minute.Utc - dayStartMinute >= Day)
        {
            CloseDay(minute);
        }
    }

    public void Serialize(Archive archive)
    {
        DaysLearned = archive.Whole(DaysLearned, 0, MostDays);
        DailyKwh = archive.Real(DailyKwh, 0, LargestValue);
        LackKwh = archive.Real(LackKwh, -LargestValue, LargestValue);
        dayKwh = archive.Real(dayKwh, 0, LargestValue);
        dayStartLackKwh = archive.Real(dayStartLackKwh, -LargestValue, LargestValue);
        dayStartMinute = archive.Whole(dayStartMinute, 0);
        lastMinute = archive.Whole(lastMinute, 0);
        archive.Reals(fallsK, LeastStoredFallK, LargestValue);
    }

    /// <summary>Dead reckoning: the usual draw goes out and the charge goes in, within the bounds that the probes set.</summary>
    private void ReckonLack(Senses senses, Minute minute, double drawKw, int gapMinutes)
    {
        Reading store = senses.Readings[Role.Store];
        Reading top = senses.Readings[Role.Top];
        double kwhPerK = config.Installation.StoreJPerK / Units.JoulesPerKwh;
        double targetC = config.Limits.StoreTargetC;
        double topLackK = top.Known ? ShareAsCoolAsTopProbe * (targetC - top.C) : 0;
        double leastKwh = kwhPerK * Numbers.Max(0, (ShareAsCoolAsStoreProbe * (targetC - store.C)) + topLackK);
        double mostKwh = kwhPerK * ((ShareBelowProbe * (targetC - Installation.ColdWaterC)) + (ShareAboveProbe * (targetC - store.C)));
        double reckonedKwh = gapMinutes is < 0 or > LongestGapMinutes ? mostKwh : LackKwh + (drawKw * gapMinutes / 60) - minute.StoreKwh;
        if (minute.StoreKwh > 0 && minute.StoreC > lastC && store.C > Installation.ColdWaterC)
        {
            // A probe that rises under the element stands in mixed water, so there is none colder below it.
            mostKwh = kwhPerK * (targetC - store.C);
            leastKwh = Numbers.Max(leastKwh, ShareAboveProbe * mostKwh);
        }

        mostKwh = Numbers.Max(0, mostKwh);
        LackKwh = Numbers.Clamp(reckonedKwh, Numbers.Min(leastKwh, mostKwh), mostKwh);
        MostLackKwh = Numbers.Clamp(MostLackKwh + (HeavyDayRatio * drawKw / 60) - minute.StoreKwh, LackKwh, mostKwh);
    }

    private void CloseHour(int hour, bool away)
    {
        if (!away)
        {
            fallsK[hour] += NewDayShare * (hourFallK + LeastFallK - fallsK[hour]);
        }

        hourFallK = 0;
        SumFalls();
    }

    private void SumFalls()
    {
        fallSumK = TraceK;
        foreach (double fallK in fallsK)
        {
            fallSumK += fallK;
        }
    }

    private void CloseDay(Minute minute)
    {
        double usedKwh = dayKwh + LackKwh - dayStartLackKwh;
        bool wholeDay = dayStartMinute != 0 && minute.Utc - dayStartMinute is >= Day and < LongestDayMinutes;
        bool livedIn = !minute.Away && usedKwh > Numbers.Min(DailyKwh / HolidayDailyDivisor, FullKwh / HolidayFullDivisor);
        if (wholeDay && livedIn)
        {
            // A plain mean at first, in which the guess counts as one day.
            DaysLearned = Numbers.Min(DaysLearned + 1, MostDays);
            DailyKwh += Numbers.Max(NewDayShare, 1.0 / (DaysLearned + 1)) * (usedKwh - DailyKwh);
        }

        dayStartMinute = minute.Utc;
        dayStartLackKwh = LackKwh;
        dayKwh = 0;
    }
}
