using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>Finds elements that are on and draw nothing. The current switch only says whether any of them draws.</summary>
internal sealed class ElementCheck
{
    private const int PatienceS = 60;

    // With no supply input, a dead off-peak circuit looks the same as a broken element until it has missed a whole day.
    private const int BlindPatienceS = 20 * Units.HourS;

    public int OpenElements;

    /// <summary>Elements are on, and no current flows.</summary>
    public bool IsSilent;

    private int lastOn;
    private double silentS;
    private double silentFromC;
    private long silentAtMs;

    public void Update(Installation installation, Senses senses, Outputs pins, bool hearsCurrent, bool contactorIsOpen, FaultSet faults)
    {
        int on = pins.Elements;
        if (!hearsCurrent)
        {
            OpenElements = 0;
            IsSilent = false;
        }
        else if (on == 0)
        {
            IsSilent = false;
        }
        else if (senses.Current)
        {
            HearCurrent(installation.Elements, on);
        }
        else if (on == lastOn && !contactorIsOpen)
        {
            HearSilence(installation, senses, on);
        }

        lastOn = on;
        if (OpenElements != 0)
        {
            faults.AddEach(FaultKind.ElementOpen, OpenElements);
        }
    }

    public void ClearFaults()
    {
        OpenElements = 0;
        silentS = 0;
    }

    private static bool AreAlike(Elements elements, int set) =>
        Elements.IsSingle(elements.CircuitsOf(set)) && ((set & ~elements.Charge) == 0 || (set & ~elements.Air) == 0 || (set & ~elements.Boost) == 0);

    private void HearCurrent(Elements elements, int on)
    {
        int added = on & ~lastOn;
        if (IsSilent && added != 0 && AreAlike(elements, on))
        {
            // One more element of the same kind brought the current, so no thermostat or dead circuit explains the others.
            OpenElements |= on & lastOn;
        }

        if (Elements.IsSingle(on))
        {
            // It is alone and current flows, so it is whole.
            OpenElements &= ~on;
        }
        else if (IsSilent && added != 0)
        {
            // The current came with the newest element.
            OpenElements &= ~added;
        }
        else if (IsSilent)
        {
            // It came back for all.
            OpenElements &= ~on;
        }

        IsSilent = false;
        silentS = 0;
    }

    private void HearSilence(Installation installation, Senses senses, int on)
    {
        Elements elements = installation.Elements;
        bool onStoreCircuit = (on & elements.OnCircuit[Elements.StoreCircuit]) != 0;
        if (onStoreCircuit && installation.HasSupplyInput && !senses.SupplyPresent)
        {
            return;
        }

        Reading store = senses.Readings[(on & elements.StoppedBy[Role.Top]) != 0 ? Role.Top : Role.Store];
        if (silentS == 0)
        {
            silentFromC = store.C;
        }

        // The heat account lets silent elements on only now and then. The time between its tries is silence too.
        bool isBlind = onStoreCircuit && !installation.HasSupplyInput;
        long gapMs = senses.NowMs - silentAtMs;
        silentS += isBlind && silentS > 0 && gapMs < 2 * HeatAccount.RetryMs ? gapMs / 1000.0 : senses.ElapsedS;
        silentAtMs = senses.NowMs;
        IsSilent = true;
        if (silentS < (isBlind ? BlindPatienceS : PatienceS))
        {
            return;
        }

        // The appliance's own thermostat can explain the store's elements, but not quick heat.
        bool excused = store.Known && OwnThermostat.MayBeOpen(installation, silentFromC, store.C);
        OpenElements |= excused ? on & elements.Air : on;
    }
}
