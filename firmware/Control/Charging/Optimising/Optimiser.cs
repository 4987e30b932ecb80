using System;
using StorageHeater.Control.Tariffs;
using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Control.Charging.Optimising;

/// <summary>
/// Keeps improving the plan, a slice in each pass.
/// <code>
/// Fill --> Forward --> Backward --a step downhill--> Forward ...      Each new half hour, and any news: back to Fill
/// </code>
/// </summary>
internal sealed class Optimiser
{
    private const int SlotS = Horizon.SlotMinutes * 60;

    // What fits in one pass on the device.
    private const int SlotsPerFill = 3;
    private const int SlotsPerSweep = 24;

    // A plan from nothing needs about this many rounds. After that they are spread out, to spare the processor.
    private const int RoundsToSettle = 60;
    private const int RoundsPerSlot = 150;

    // The step, as hours at full power: long while the plan is new, shorter after each look ahead, and then short.
    private const double LongStrideH = 0.5;
    private const int LongStrideRounds = 40;
    private const double MiddleStrideH = 0.15;
    private const int MiddleStrideRounds = 15;
    private const double ShortStrideH = 0.05;

    // Two weeks.
    private const int LastingSlots = 14 * 48;

    // Keeps the scale above zero when power is free.
    private const double LeastPriceScale = 1e-6;

    private readonly Horizon horizon;
    private readonly TariffAhead ahead;
    private HorizonModel model = null!;
    private Phase phase;

    // The present slot, in half hours since 1970; and how far along the horizon the phase has got.
    private int firstSlot;
    private int position;

    // Since the last look ahead, and since the plan was begun.
    private int round;
    private int roundsInAll;
    private double priceSum;

    public Optimiser(Horizon horizon, TariffAhead ahead)
    {
        this.horizon = horizon;
        this.ahead = ahead;
    }

    private enum Phase
    {
        /// <summary>Looks up each slot's price, power, weather and need.</summary>
        Fill,
        Forward,
        Backward,
    }

    public bool IsSettled => roundsInAll >= RoundsToSettle;

    public void Configure(HorizonModel changed, double fullChargeKw)
    {
        model = changed;
        horizon.FullKw = fullChargeKw;
        LookAgain();
    }

    /// <summary>Prices, the forecast or the hours have changed.</summary>
    public void LookAgain()
    {
        phase = Phase.Fill;
        position = round = 0;
    }

    public void Work(Senses senses)
    {
        int slot = (int)(senses.UtcS / SlotS);
        if (slot != firstSlot)
        {
            MoveOnTo(slot);
        }

        switch (phase)
        {
            case Phase.Fill:
                Fill();
                break;
            case Phase.Forward:
                bool roundIsDue = !IsSettled || round * SlotS / RoundsPerSlot <= senses.UtcS % SlotS;
                if (position > 0 || roundIsDue)
                {
                    Forward(senses);
                }

                break;
            case Phase.Backward:
                Backward();
                break;
        }
    }

    private void MoveOnTo(int slot)
    {
        // After a gap, the plan no longer lines up with the clock.
        if (slot != firstSlot + 1)
        {
            roundsInAll = 0;
        }

        firstSlot = slot;
        Array.Copy(horizon.ChargeKw, 1, horizon.ChargeKw, 0, Horizon.Slots - 1);
        Array.Copy(horizon.OpenThirds, 1, horizon.OpenThirds, 0, Horizon.Slots - 1);
        horizon.ChargeKw[Horizon.Slots - 1] = 0;
        model.Shift();
        LookAgain();
    }

    private void Fill()
    {
        if (position == 0)
        {
            priceSum = 0;
        }

        for (int end = position + SlotsPerFill; position < end; position++)
        {
            int utcMinute = (firstSlot + position) * Horizon.SlotMinutes;
            int openThirds = horizon.FullKw > 0 ? ahead.OpenThirdsOfSlot(utcMinute) : 0;
            horizon.Price[position] = ahead.PriceOfSlot(utcMinute, openThirds);
            horizon.OpenThirds[position] = (byte)openThirds;
            horizon.ChargeKw[position] = Numbers.Min(horizon.ChargeKw[position], horizon.MostKw(position));
            priceSum += Numbers.Abs(horizon.Price[position]);
            model.Expect(position, utcMinute);
        }

        if (position == Horizon.Slots)
        {
            ScalePrices();
            phase = Phase.Forward;
            position = 0;
        }
    }

    private void ScalePrices()
    {
        // Real prices and the ratio of day to night are not in the same unit, so a change between them starts the mean afresh.
        horizon.PriceScale = (priceSum / Horizon.Slots) + LeastPriceScale;
        bool sameUnit = horizon.LastingPriceScale > 0 && horizon.Priced == ahead.Priced;
        if (sameUnit)
        {
            horizon.LastingPriceScale += (horizon.PriceScale - horizon.LastingPriceScale) / LastingSlots;
        }
        else
        {
            horizon.LastingPriceScale = horizon.PriceScale;
        }

        horizon.Priced = ahead.Priced;
    }

    private void Forward(Senses senses)
    {
        if (position == 0)
        {
            long leftS = ((firstSlot + 1L) * SlotS) - senses.UtcS;
            horizon.FirstSlotH = Numbers.Max(Horizon.ShortestSlotH, leftS / (double)Units.HourS);
            model.Begin(senses);
            horizon.ForgetGains();
        }

        model.Forward(position, position + SlotsPerSweep);
        position += SlotsPerSweep;
        if (position == Horizon.Slots)
        {
            phase = Phase.Backward;
        }
    }

    private void Backward()
    {
        model.Backward(position - SlotsPerSweep, position);
        position -= SlotsPerSweep;
        if (position == 0)
        {
            horizon.Improve(StrideH() * horizon.FullKw, mayMove: IsSettled && round % 2 == 1);
            round++;
            roundsInAll = Numbers.Min(roundsInAll + 1, RoundsToSettle);
            phase = Phase.Forward;
        }
    }

    private double StrideH()
    {
        if (roundsInAll < LongStrideRounds)
        {
            return LongStrideH;
        }

        return round < MiddleStrideRounds ? MiddleStrideH : ShortStrideH;
    }
}
