using StorageHeater.Control.Configuration;
using StorageHeater.Core;

namespace StorageHeater.Control.Comfort;

/// <summary>For any local minute, now or ahead: whether anyone is home, and how warm they want the room, boosts apart.</summary>
internal sealed class Programme
{
    private readonly Requests requests;
    private Config config = null!;

    public Programme(Requests requests) => this.requests = requests;

    public void Configure(Config changed) => config = changed;

    public bool IsAwayAt(int localMinute) => requests.IsAway(localMinute);

    public double RoomCAt(int localMinute)
    {
        double frostC = config.Limits.FrostC;
        if (config.Programme.IsEmpty || requests.IsAway(localMinute))
        {
            return frostC;
        }

        return Numbers.Max(frostC, config.Programme.ValueAt(localMinute, config.SetbackC));
    }
}
