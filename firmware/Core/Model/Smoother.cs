namespace StorageHeater.Core.Model;

/// <summary>A reading without its noise, for the checks that look for a change of a few tenths of a kelvin.</summary>
internal sealed class Smoother
{
    private const double LagMs = Units.MinuteMs;

    public double C;

    /// <summary>How far the reading usually lies from that.</summary>
    public double NoiseK;

    private long lastMs = -Units.DayMs;

    /// <summary>After a gap it starts from the reading.</summary>
    public void Update(double readingC, long nowMs)
    {
        double share = (nowMs - lastMs) / LagMs;
        lastMs = nowMs;
        if (share >= 1)
        {
            C = readingC;
            NoiseK = 0;
        }
        else
        {
            NoiseK += (Numbers.Abs(readingC - C) - NoiseK) * share;
            C += (readingC - C) * share;
        }
    }
}
