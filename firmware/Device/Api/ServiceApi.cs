using StorageHeater.Core.Model;
using StorageHeater.Core.Text;
using StorageHeater.Core.Time;
using StorageHeater.Device.Drivers;
using StorageHeater.Device.Journal;
using StorageHeater.Device.Settings;
using StorageHeater.Safety;

namespace StorageHeater.Device.Api;

/// <summary>An installer's requests: the clock, the probes and the faults.</summary>
internal sealed class ServiceApi
{
    public const string TimeAccepts = "use time 2026-01-12T22:00:00Z";

    private readonly Parts parts;

    public ServiceApi(Parts parts) => this.parts = parts;

    public void SetTime(long utcS)
    {
        if (Calendar.Year(Calendar.DateOf((int)(utcS / Calendar.SecondsPerDay))) is < Calendar.FirstYear or > Calendar.LastYear)
        {
            throw Refusals.Because("in UTC, that is outside the clock's years", TimeAccepts);
        }

        WallClock clock = parts.Sensors.Clock;
        long byS = utcS - clock.UtcS;
        Seal seal = parts.Settings.Seal;
        if (seal.IsOn && clock.IsKnown)
        {
            if (!seal.TryToTrim(byS, (int)(clock.UtcS / 60)))
            {
                throw new RefusedException("the clock is sealed, and may move by 2 minutes a day; first send: unseal PIN");
            }

            // The day's allowance is in flash before the clock moves, so that a restart does not renew it.
            parts.State.Save(bothCopies: false);
        }

        clock.Set(utcS);

        // A nightly `time sync` is not news.
        if (byS is > Seal.DailyTrimS or < -Seal.DailyTrimS)
        {
            parts.Note(LogEvent.TimeSet);
        }
    }

    public ProbeSearch SearchForProbes() => new(parts.Sensors.Probes.Bus, parts.Settings.Config);

    /// <summary>A refusal changes nothing, so a latch whose cause stands keeps all the others too.</summary>
    public void ClearFaults()
    {
        Guard guard = parts.Controller.Guard;
        if (guard.Permit.Faults.Count == 0)
        {
            return;
        }

        FaultSet standing = guard.ClearFaults(parts.Sensors.Senses);
        if (standing.Count > 0)
        {
            throw new RefusedException("the cause of " + FaultTable.Names(standing) + " still stands; see: faults");
        }

        parts.State.ForgetCrashes();
        parts.State.Save(bothCopies: true);
    }
}
