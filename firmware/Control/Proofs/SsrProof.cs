using StorageHeater.Control.Configuration;
using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Control.Proofs;

/// <summary>
/// Looks for a shorted SSR where no current switch can. A round takes three spells: the probe settles; it shows the store's own
/// drift; and then the contactor closes, and the store must not warm by more than that drift. The sun may come out just then, so
/// a short is only found once the rise has twice come with the contactor, and twice gone with it.
/// </summary>
internal sealed class SsrProof
{
    private const int SpellMs = 10 * Units.MinuteMs;

    // Less than a day, so that it finds every night's window.
    private const int EveryMs = 18 * Units.HourMs;

    // A short is half of what the smallest element would do in a spell, and at least three steps of a DS18B20 more than its noise.
    private const double SuspectShare = 0.5;
    private const double LeastSuspectK = 0.2;

    private const int RisesOfAShort = 2;

    private readonly Smoother store = new();
    private long dueMs;
    private long startedMs;
    private double startC;
    private double driftK;
    private double noiseK;

    // The rounds in a row in which the store warmed with the contactor.
    private int rises;

    public bool IsDue(Senses senses) => senses.NowMs >= dueMs && senses.Readings[Role.Store].Known;

    /// <param name="fromMs">It may lie ahead, for a probe that needs longer to settle.</param>
    public void Restart(long fromMs)
    {
        if (fromMs > startedMs)
        {
            startedMs = fromMs;
        }
    }

    public void Run(Config config, Senses senses, Outputs asked, FaultSet findings)
    {
        long elapsedMs = senses.NowMs - startedMs;
        store.Update(senses.Readings[Role.Store].C, senses.NowMs);
        double nowC = store.C;
        if (elapsedMs <= SpellMs)
        {
            startC = nowC;
            return;
        }

        if (elapsedMs <= 2 * SpellMs)
        {
            driftK = nowC - startC;
            noiseK = store.NoiseK;
            return;
        }

        int smallestW = config.PowerSteps.LeastChargeW;
        double suspectK = Numbers.Max(LeastSuspectK + noiseK, SuspectShare * smallestW * (SpellMs / 1000) / (config.Installation.StoreJPerK + 1));
        int circuits = config.Elements.CircuitsOf(config.Elements.Charge);
        if (driftK >= suspectK / 2 || smallestW == 0)
        {
            // It warms with the contactor open, so that heat is not ours.
            rises = 0;
            Restart(senses.NowMs);
        }
        else if (config.Installation.HoldsWater && driftK <= -suspectK / 2)
        {
            // A bath spoils the comparison.
            Restart(senses.NowMs);
        }
        else if (rises == RisesOfAShort)
        {
            findings.AddEach(FaultKind.SsrShorted, circuits);
            Finish(senses.NowMs);
        }
        else if (nowC - startC - (driftK * (elapsedMs - SpellMs) / SpellMs) > suspectK)
        {
            rises++;
            Restart(senses.NowMs);
        }
        else if (elapsedMs < 3 * SpellMs)
        {
            asked.Contactors = circuits;
        }
        else
        {
            Finish(senses.NowMs);
        }
    }

    private void Finish(long nowMs)
    {
        rises = 0;
        dueMs = nowMs + EveryMs;
    }
}
