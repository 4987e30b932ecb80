using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>Finds a supply input that calls the store's circuit dead while that circuit carries current.</summary>
internal sealed class SupplyCheck
{
    // When the supply really ends, the current switch may drop a moment after the input.
    private const int PatienceMs = 2900;

    public bool IsWrong;

    private long agreedMs;

    // Since the input fell. Current that has never stopped may be a switch that has just stuck.
    private bool heardSilence;

    public void Update(Installation installation, Senses senses, Outputs pins, bool hearsCurrent, FaultSet faults)
    {
        if (senses.SupplyPresent || !installation.HasSupplyInput)
        {
            IsWrong = heardSilence = false;
            agreedMs = senses.NowMs;
            return;
        }

        heardSilence |= !senses.Current;
        bool onlyTheStoresCircuit = pins.Elements != 0 && (pins.Elements & installation.Elements.OnCircuit[Elements.DirectCircuit]) == 0;
        if (!hearsCurrent || !heardSilence || !senses.Current || !onlyTheStoresCircuit)
        {
            agreedMs = senses.NowMs;
        }
        else if (senses.NowMs - agreedMs >= PatienceMs)
        {
            IsWrong = true;
        }

        if (IsWrong)
        {
            faults.Add(FaultKind.SupplyInput);
        }
    }
}
