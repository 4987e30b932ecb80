using StorageHeater.Control.Configuration;
using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Control.Proofs;

/// <summary>
/// Looks for a shorted SSR where there is no current switch. It takes three spells: the probe settles; it shows the store's own
/// drift; and then the contactor closes, and the store must not warm by more than that drift.
/// </summary>
internal sealed class SsrProof
{
    private const int SpellMs = 10 * Units.MinuteMs;

    // Less than a day, so that it finds every night's window.
    private const int EveryMs = 18 * Units.HourMs;

    // A short is half of what the smallest element would do in a spell, and at least three steps of a DS18B20.
    private const double SuspectShare = 0.5;
    private const double LeastSuspectK = 0.2;

    private long dueMs;
    private long startedMs;
    private double startC;
    private double driftK;

    public bool IsDue(Senses senses) => senses.NowMs >= dueMs && senses.Readings[Role.Store].Known;

    public void Restart(long nowMs) => startedMs = nowMs;

    public void Run(Config config, Senses senses, Outputs asked, FaultSet findings)
    {
        long elapsedMs = senses.NowMs - startedMs;
        double nowC = senses.Readings[Role.Store].C;
        if (elapsedMs <= SpellMs)
        {
            startC = nowC;
            return;
        }

        if (elapsedMs <= 2 * SpellMs)
        {
            driftK = nowC - startC;
            return;
        }

        int smallestW = config.PowerSteps.LeastChargeW;
        double suspectK = Numbers.Max(LeastSuspectK, SuspectShare * smallestW * (SpellMs / 1000) / (config.Installation.StoreJPerK + 1));

        // A bath, or a solar coil, spoils the comparison.
        bool quiet = driftK < suspectK / 2 && (!config.Installation.HoldsWater || driftK > -suspectK / 2);
        bool warmed = nowC - startC - (driftK * (elapsedMs - SpellMs) / SpellMs) > suspectK;
        int circuits = config.Elements.CircuitsOf(config.Elements.Charge);
        if (!quiet || smallestW == 0)
        {
            Restart(senses.NowMs);
        }
        else if (warmed)
        {
            findings.AddEach(FaultKind.SsrShorted, circuits);
            dueMs = senses.NowMs + EveryMs;
        }
        else if (elapsedMs < 3 * SpellMs)
        {
            asked.Contactors = circuits;
        }
        else
        {
            dueMs = senses.NowMs + EveryMs;
        }
    }
}
