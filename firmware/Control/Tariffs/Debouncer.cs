namespace StorageHeater.Control.Tariffs;

/// <summary>Believes an input only once it has kept its new level for a while. It starts off.</summary>
internal sealed class Debouncer
{
    private readonly int onAfterMs;
    private readonly int offAfterMs;
    private bool changing;
    private long changingSinceMs;

    public Debouncer(int onAfterMs, int offAfterMs)
    {
        this.onAfterMs = onAfterMs;
        this.offAfterMs = offAfterMs;
    }

    public bool IsOn { get; private set; }

    public bool Update(bool level, long nowMs)
    {
        if (level == IsOn)
        {
            changing = false;
            return level;
        }

        if (!changing)
        {
            changing = true;
            changingSinceMs = nowMs;
        }

        if (nowMs - changingSinceMs >= (level ? onAfterMs : offAfterMs))
        {
            IsOn = level;
            changing = false;
        }

        return IsOn;
    }
}
