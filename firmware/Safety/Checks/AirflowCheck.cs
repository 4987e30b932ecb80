using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// Judges the fan, damper or pump by how fast a warm store cools while it is not being charged. It only names what it finds:
/// the limits do the protecting. A spell is a time in which the store is warm, and the fan stays on or stays off.
/// </summary>
internal sealed class AirflowCheck
{
    // The probe is given this long to catch up at the start of a spell.
    private const int SettleMs = 8 * Units.MinuteMs;

    // A store counts as warm this far above the room, or a fifth of the way to its target if that is more.
    private const double WarmK = 15;

    // A pump that runs this long must move the two probes this much between them.
    private const int PumpPatienceMs = 20 * Units.MinuteMs;
    private const double PumpMovesK = 0.5;

    // A core's rate is measured over a fall that its probe can show well.
    private const double FallK = 2;
    private const double ThermocoupleFallK = 8;

    // Against the usual rate with the fan off: slower than the first two is a towel, and a fan must beat the third.
    private const double CoveredRatio = 0.7;
    private const double CoveredWithFanRatio = 0.85;
    private const double FanRatio = 1.2;

    // The usual rate takes in an eighth of each new one, and never a sudden fall: that is a probe on its way out.
    private const double NewRateShare = 1 / 8.0;
    private const double LargestJumpRatio = 1.5;
    private const double FastestStillPerHour = 0.5;

    public bool IsStalled;
    public bool IsCovered;

    private bool spellHasFan;
    private long spellMs;
    private long startMs;
    private double startC;
    private double startTopC;

    // The share of its rise over the room that the core loses in an hour with the fan off; 0 until it has been measured.
    private double stillPerHour;

    public void Update(Limits limits, Senses senses, Outputs pins, FaultSet faults)
    {
        Installation installation = limits.Installation;
        Reading store = senses.Readings[Role.Store];
        Reading room = senses.Readings[Role.Room];
        bool warm = store.Known && room.Known && store.C - room.C > Numbers.Max(WarmK, (limits.StoreTargetC - Installation.EmptyC) / 5);
        bool charging = (pins.Elements & ~installation.Elements.Air) != 0;
        if (!warm || charging || pins.Fan != spellHasFan)
        {
            spellHasFan = pins.Fan;
            spellMs = senses.NowMs;
        }

        if (senses.NowMs - spellMs <= SettleMs)
        {
            StartMeasuring(senses);
        }
        else if (installation.HoldsWater)
        {
            JudgePump(senses);
        }
        else if (startC - store.C >= (installation.HasThermocouple ? ThermocoupleFallK : FallK))
        {
            double perHour = (startC - store.C) / (((startC + store.C) / 2) - room.C) * Units.HourMs / (senses.NowMs - startMs + 1);
            JudgeCore(perHour, installation.Has(Role.Casing));
            StartMeasuring(senses);
        }

        if (IsStalled)
        {
            faults.Add(FaultKind.FanStalled);
        }

        if (IsCovered)
        {
            faults.Add(FaultKind.Covered);
        }
    }

    public void ClearFaults()
    {
        IsStalled = IsCovered = false;
        stillPerHour = 0;
    }

    private void StartMeasuring(Senses senses)
    {
        startMs = senses.NowMs;
        startC = senses.Readings[Role.Store].C;
        startTopC = senses.Readings[Role.Top].C;
    }

    private void JudgePump(Senses senses)
    {
        double movedK = Numbers.Abs(senses.Readings[Role.Store].C - startC) + Numbers.Abs(senses.Readings[Role.Top].C - startTopC);
        if (spellHasFan && (movedK >= PumpMovesK || senses.NowMs - startMs >= PumpPatienceMs))
        {
            IsStalled = movedK < PumpMovesK;
            StartMeasuring(senses);
        }
    }

    private void JudgeCore(double perHour, bool hasCasingProbe)
    {
        if (stillPerHour > 0)
        {
            // A casing probe sees a towel better than this can.
            IsCovered = !hasCasingProbe && perHour < (spellHasFan ? CoveredWithFanRatio : CoveredRatio) * stillPerHour;
            if (spellHasFan)
            {
                IsStalled = !IsCovered && perHour < FanRatio * stillPerHour;
            }
        }

        if (spellHasFan || IsCovered || perHour >= FastestStillPerHour)
        {
            return;
        }

        if (stillPerHour == 0)
        {
            stillPerHour = perHour;
        }
        else
        {
            stillPerHour += (Numbers.Min(perHour, LargestJumpRatio * stillPerHour) - stillPerHour) * NewRateShare;
        }
    }
}
