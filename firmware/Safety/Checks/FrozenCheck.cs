using StorageHeater.Core;

namespace StorageHeater.Safety.Checks;

/// <summary>Moving --too much energy--> Paused --half an hour--> Stuck. Any change of the reading leads back to Moving.</summary>
internal enum Stillness
{
    Moving,

    /// <summary>The heat waits. A live probe moves once it stops, so this is no fault yet.</summary>
    Paused,
    Stuck,
}

/// <summary>Counts the energy that has gone in since a reading last changed at all.</summary>
internal sealed class FrozenCheck
{
    /// <summary>The bounds of its allowance, in the probe's steps: 1 to 5 K, or 4 to 20 K with a thermocouple.</summary>
    public const int LeastSteps = 2;
    public const int MostSteps = 10;

    /// <summary>In water it may be more: this share of the way from the target to the limit, for cold water below the probe.</summary>
    public const double MostShareForColdWater = 0.4;

    private const int StuckAfterMs = 30 * Units.MinuteMs;

    public Stillness State;
    public double StillK;

    private long pausedAtMs;

    public void Spend(double spentK) => StillK += spentK;

    public void NoteMove() => StillK = 0;

    public void Restart(double stillK)
    {
        StillK = stillK;
        State = Stillness.Moving;
    }

    public void RestoreStuck() => State = Stillness.Stuck;

    public void Judge(bool allowanceIsUsed, long nowMs)
    {
        if (!allowanceIsUsed)
        {
            State = Stillness.Moving;
        }
        else if (State == Stillness.Moving)
        {
            State = Stillness.Paused;
            pausedAtMs = nowMs;
        }
        else if (nowMs - pausedAtMs >= StuckAfterMs)
        {
            State = Stillness.Stuck;
        }
    }
}
