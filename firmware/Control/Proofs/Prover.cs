using StorageHeater.Control.Configuration;
using StorageHeater.Control.Power;
using StorageHeater.Control.Tariffs;
using StorageHeater.Control.Thermostats;
using StorageHeater.Core.Model;

namespace StorageHeater.Control.Proofs;

/// <summary>
/// Runs two daily proofs of the switchgear while nothing is wanted, one at a time. Each closes a contactor with every SSR off.
/// They ask for that like any other step, and the guard may refuse it.
/// </summary>
internal sealed class Prover
{
    /// <summary>What this pass's proof has found. The guard latches it in the next.</summary>
    public readonly FaultSet Findings = new();

    private readonly Outputs asked = new();
    private readonly EnableProof enable = new();
    private readonly SsrProof ssrs = new();

    /// <summary>Returns the contactors that a proof needs closed, and whether the heartbeat is to run.</summary>
    public Outputs Update(Config config, Senses senses, TariffNow tariff, Demand demand, PowerBudget budget, Outputs pins)
    {
        Findings.Clear();
        asked.Contactors = 0;
        asked.Heartbeat = true;
        bool mayHeat = tariff.MayHeat && budget.HeldBack == 0;
        bool idle = !demand.Fan && (demand.Elements | demand.Contactors | pins.Elements) == 0;
        if (!mayHeat || !idle)
        {
            enable.Stop();
            ssrs.Restart(senses.NowMs);
        }
        else if (config.Installation.HasFeedback && enable.IsDue(senses.NowMs))
        {
            enable.Run(config.Elements, senses, asked, Findings);
            ssrs.Restart(senses.NowMs);
        }
        else if (!config.Installation.HasCurrentSwitch && tariff.MayCharge && ssrs.IsDue(senses))
        {
            // A failed SSR would burn energy, so this waits for the cheap hours.
            ssrs.Run(config, senses, asked, Findings);
        }
        else
        {
            ssrs.Restart(senses.NowMs);
        }

        return asked;
    }
}
