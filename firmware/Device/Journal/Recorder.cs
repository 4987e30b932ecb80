using StorageHeater.Control;
using StorageHeater.Control.Power;
using StorageHeater.Control.Tariffs;
using StorageHeater.Control.Thermostats;
using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Core.Time;

namespace StorageHeater.Device.Journal;

/// <summary>Watches each pass for what belongs in the log and the energy registers.</summary>
internal sealed class Recorder
{
    // Bursts closer together than this are one charge.
    private const int ChargeEndsMs = 30 * Units.MinuteMs;

    public readonly Log Log = new();
    public readonly EnergyRegisters Energy = new();

    private readonly Senses senses;
    private readonly EnergyMeter meter;
    private readonly TariffNow tariff;
    private readonly Hygiene hygiene;
    private readonly FaultSet faults;
    private readonly FaultSet loggedFaults = new();
    private Elements elements = null!;
    private bool hygieneWasMissed;
    private long chargeJ;
    private long chargedAtMs;
    private long chargedAtUtcS;

    public Recorder(Senses senses, Controller controller)
    {
        this.senses = senses;
        meter = controller.Meter;
        tariff = controller.Tariff.Now;
        hygiene = controller.Regulator.Hygiene;
        faults = controller.Guard.Permit.Faults;
    }

    public void Configure(Elements changed) => elements = changed;

    /// <summary>Returns whether there is news of a fault.</summary>
    public bool Record()
    {
        if (meter.Drawing != 0 || tariff.Ticked)
        {
            int day = senses.TimeKnown ? tariff.LocalMinute / Calendar.MinutesPerDay : 0;
            Energy.Add(day, tariff.Released, (long)((elements.PowerW[meter.Drawing] * senses.ElapsedS) + 0.5));
            CountCharge((long)(elements.PowerW[meter.Drawing & ~elements.Air] * senses.ElapsedS));
        }

        if (tariff.Ticked && hygiene.Missed != hygieneWasMissed)
        {
            hygieneWasMissed = hygiene.Missed;
            if (hygiene.Missed)
            {
                Log.Add(senses.UtcS, LogEvent.HygieneMissed, 0);
            }
        }

        return !faults.IsSameAs(loggedFaults) && LogFaults();
    }

    private void CountCharge(long addedJ)
    {
        if (addedJ > 0)
        {
            chargeJ += addedJ;
            chargedAtMs = senses.NowMs;
            chargedAtUtcS = senses.UtcS;
        }
        else if (chargeJ > 0 && senses.NowMs - chargedAtMs > ChargeEndsMs)
        {
            Log.Add(chargedAtUtcS, LogEvent.Charge, (int)(chargeJ / Units.JoulesPerWh));
            chargeJ = 0;
        }
    }

    private bool LogFaults()
    {
        bool news = false;
        for (int page = 0; page < FaultBits.Pages; page++)
        {
            int before = FaultBits.Of(loggedFaults, page);
            int now = FaultBits.Of(faults, page);
            if ((before & ~now) != 0)
            {
                Log.Add(senses.UtcS, LogEvent.FaultGone, before & ~now, page);
            }

            if ((now & ~before) != 0)
            {
                Log.Add(senses.UtcS, LogEvent.Fault, now & ~before, page);
            }

            news |= now != before;
        }

        loggedFaults.CopyFrom(faults);
        return news;
    }
}
