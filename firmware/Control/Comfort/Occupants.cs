using StorageHeater.Control.Configuration;
using StorageHeater.Control.Tariffs;
using StorageHeater.Core.Model;

namespace StorageHeater.Control.Comfort;

/// <summary>Works out the household's <see cref="Wishes"/> from its programme and its requests.</summary>
internal sealed class Occupants
{
    // A one-shot that has not finished by then is dropped, lest it start days later.
    private const int OnceLapsesMinutes = 12 * 60;

    public readonly Wishes Wishes = new();
    public readonly Requests Requests = new();
    public readonly Programme Programme;

    private Config config = null!;
    private double programmeC;

    public Occupants() => Programme = new Programme(Requests);

    public void Configure(Config changed)
    {
        config = changed;
        Programme.Configure(changed);
    }

    public Wishes Update(Senses senses, TariffNow tariff)
    {
        if (tariff.Ticked)
        {
            Wishes.IsAway = senses.TimeKnown && Requests.IsAway(tariff.LocalMinute);
            programmeC = senses.TimeKnown ? Programme.RoomCAt(tariff.LocalMinute) : RoomCWithoutTheTime(tariff);
        }

        Wishes.IsBoosting = senses.NowMs < Requests.BoostUntilMs;
        Wishes.SetpointC = Wishes.IsBoosting && config.BoostRoomC > programmeC ? config.BoostRoomC : programmeC;
        Wishes.OnceIsRunning = Requests.OnceMinute != 0 && senses.TimeKnown && FollowOnce(senses.Readings[Role.Store], tariff.LocalMinute);
        Wishes.Test = senses.NowMs < Requests.TestUntilMs ? Requests.Test : null;
        return Wishes;
    }

    private double RoomCWithoutTheTime(TariffNow tariff) => tariff.IsBlind || config.Programme.IsEmpty ? config.Limits.FrostC : config.SetbackC;

    /// <summary>Ends the one-shot when it is done or too late. Returns whether it is running.</summary>
    private bool FollowOnce(Reading store, int localMinute)
    {
        bool started = localMinute >= Requests.OnceMinute && store.Known;
        if (localMinute > Requests.OnceMinute + OnceLapsesMinutes || (started && store.C >= Requests.OnceC))
        {
            Requests.EndOnce();
            return false;
        }

        return started;
    }
}
