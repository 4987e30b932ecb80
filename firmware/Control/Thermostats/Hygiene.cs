using StorageHeater.Control.Configuration;
using StorageHeater.Control.Tariffs;
using StorageHeater.Core.Model;
using StorageHeater.Core.Records;
using StorageHeater.Core.Time;

namespace StorageHeater.Control.Thermostats;

/// <summary>
/// Sees that a tank is held hot enough, for long enough, every few days. Any heating that does so counts. A cycle is due a day
/// early, so that it finds the cheap hours; after that it is overdue, and heats like a boost.
/// </summary>
internal sealed class Hygiene
{
    /// <summary>The thermostat works above the temperature to be held, with a band of half this.</summary>
    public const double AboveK = 1.5;

    private const int Day = Calendar.MinutesPerDay;
    private const int RetryMinutes = Day / 2;

    // A cycle may take a charge from cold and half as much again, for the water drawn meanwhile.
    private const double PatienceCharges = 1.5;

    public bool IsDue;
    public bool IsOverdue;

    /// <summary>The last cycle could not reach its temperature.</summary>
    public bool Missed;

    /// <summary>The tank has been heated on request since the household left, so someone is using it and the cycle does not wait.</summary>
    public bool UsedWhileAway;

    // In UTC; 0 until the cycle is first switched on.
    private int doneMinute;
    private int retryMinute;
    private int heldMinutes;
    private int triedMinutes;

    /// <summary>Once a minute.</summary>
    /// <param name="trying">The store was being heated for the cycle.</param>
    public void Update(Config config, Reading store, int utcMinute, bool trying)
    {
        IsDue = IsOverdue = false;
        if (config.HygieneDays == 0)
        {
            Missed = false;
            return;
        }

        if (utcMinute == TariffNow.NoMinute)
        {
            return;
        }

        int periodMinutes = config.HygieneDays * Day;
        int dueMinutes = config.HygieneDays == 1 ? Day / 2 : periodMinutes - Day;
        if (doneMinute == 0 || doneMinute > utcMinute)
        {
            // Never done, or the clock was set back.
            doneMinute = utcMinute - dueMinutes;
        }

        FollowCycle(config, store, utcMinute, trying);
        bool waitsToRetry = utcMinute < retryMinute && retryMinute - utcMinute <= Day;
        IsDue = utcMinute - doneMinute >= dueMinutes && !waitsToRetry;
        IsOverdue = IsDue && utcMinute - doneMinute >= periodMinutes && !Missed;
    }

    public void NoteUse(bool isAway, bool requested) => UsedWhileAway = isAway && (UsedWhileAway || requested);

    /// <summary>For a cycle that has been overdue for a day and was given no chance to heat.</summary>
    public bool IsLate(Config config, int utcMinute) => IsDue && utcMinute - doneMinute >= (config.HygieneDays + 1) * Day;

    public void Serialize(Archive archive)
    {
        doneMinute = archive.Whole(doneMinute, 0);
        Missed = archive.Flag(Missed);
    }

    public void SerializeUse(Archive archive) => UsedWhileAway = archive.Flag(UsedWhileAway);

    private static double PatienceMinutes(Config config) => config.HygieneHoldMinutes
        + (PatienceCharges * config.Installation.StoreJPerK * (config.HygieneC - Installation.ColdWaterC) / (60.0 * (1 + config.PowerSteps.FullChargeW)));

    private void FollowCycle(Config config, Reading store, int utcMinute, bool trying)
    {
        heldMinutes = store.Known && store.C >= config.HygieneC ? heldMinutes + 1 : 0;
        if (trying)
        {
            triedMinutes++;
        }
        else if (Missed)
        {
            triedMinutes = 0;
        }

        if (heldMinutes > config.HygieneHoldMinutes)
        {
            doneMinute = utcMinute;
            triedMinutes = 0;
            Missed = UsedWhileAway = false;
        }
        else if (trying && heldMinutes == 0 && triedMinutes > PatienceMinutes(config))
        {
            // The appliance's own thermostat may be set too low. Trying all day would only cost money.
            retryMinute = utcMinute + RetryMinutes;
            triedMinutes = 0;
            Missed = true;
        }
    }
}
