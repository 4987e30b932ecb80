using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// A pump can take all that the elements give, which excuses a store probe that stays cool. That probe cannot also be the
/// witness that the pump turns, so the room is: a pump that has run for an hour without warming it is in doubt.
/// </summary>
internal sealed class PumpDoubt
{
    private const double RiseK = 0.15;
    private const int PatienceMs = Units.HourMs;

    public bool Stands;

    private readonly Smoother room = new();
    private double lowC;
    private long warmedMs;

    public void Update(Installation installation, Senses senses, bool pumpIsOn)
    {
        Reading reading = senses.Readings[Role.Room];
        room.Update(reading.C, senses.NowMs);
        lowC = Numbers.Min(lowC, room.C);
        if (!installation.HoldsWater || !pumpIsOn || room.C - lowC >= RiseK)
        {
            lowC = room.C;
            warmedMs = senses.NowMs;
        }

        Stands = senses.NowMs - warmedMs > PatienceMs;
    }
}
