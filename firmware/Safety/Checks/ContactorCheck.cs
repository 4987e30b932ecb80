using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>Compares the contactors' auxiliary contacts with what was ordered. There are two, so both faults can stand at once.</summary>
internal sealed class ContactorCheck
{
    private const int PatienceMs = 3000;

    public bool IsWelded;
    public bool FailsToClose;

    private int lastOrdered;
    private long agreedMs;

    public void Update(Installation installation, Senses senses, Outputs pins, FaultSet faults)
    {
        if (!installation.HasFeedback)
        {
            IsWelded = FailsToClose = false;
            agreedMs = senses.NowMs;
        }
        else if (!pins.Heartbeat)
        {
            // The enable circuit is being proved, and the contactors are meant to drop.
            agreedMs = senses.NowMs;
        }
        else
        {
            Compare(installation.Elements, senses, pins.Contactors);
        }

        lastOrdered = pins.Contactors;
        if (IsWelded)
        {
            faults.Add(FaultKind.ContactorWelded);
        }

        if (FailsToClose)
        {
            faults.Add(FaultKind.ContactorOpen);
        }
    }

    private void Compare(Elements elements, Senses senses, int ordered)
    {
        int wrong = senses.ContactorsClosed == ordered ? 0 : (senses.ContactorsClosed ^ ordered) & elements.CircuitsOf(elements.All);
        if (wrong == 0)
        {
            agreedMs = senses.NowMs;
            IsWelded = false;

            // Only a contactor that has closed shows that it can.
            if (ordered != 0)
            {
                FailsToClose = false;
            }
        }
        else if (ordered != lastOrdered)
        {
            // It is still on its way.
            agreedMs = senses.NowMs;
        }
        else if (senses.NowMs - agreedMs >= PatienceMs)
        {
            IsWelded = (wrong & ~ordered) != 0;
            FailsToClose |= (wrong & ordered) != 0;
        }
    }
}
