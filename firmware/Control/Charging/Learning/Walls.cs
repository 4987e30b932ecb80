using StorageHeater.Core;
using StorageHeater.Core.Records;

namespace StorageHeater.Control.Charging.Learning;

/// <summary>
/// Walls lag the air by some hours, and nobody knows how many. Three walls with fixed lags are followed, and the regression
/// finds how much of each the room has, which keeps its balance linear. The planner gets them blended into one.
/// </summary>
internal sealed class Walls
{
    public const int Count = 3;

    // Plaster, a partition, and masonry.
    private const double QuickLagH = 3;
    private const double MiddleLagH = 8;
    private const double SlowLagH = 20;

    // A trace of a wall with a lag of ten hours, so that the blend exists even when the room has none.
    private const double TraceKwPerK = 1e-9;
    private const double TraceKwhPerK = 1e-8;

    /// <summary>For each, the air's temperature less the wall's, summed over the minutes of this hour.</summary>
    public readonly double[] SumsK = new double[Count];

    /// <summary>The blend: its conductance to the air, its lag and its temperature.</summary>
    public double KwPerK;
    public double LagH;
    public double C;

    private readonly double[] lagsH = { QuickLagH, MiddleLagH, SlowLagH };
    private readonly double[] eachC = new double[Count];

    /// <param name="coefficients">Holds each wall's conductance, from <paramref name="first"/> on.</param>
    public void Follow(double airC, double elapsedH, double[] coefficients, int first)
    {
        double kwPerK = TraceKwPerK;
        double kwhPerK = TraceKwhPerK;
        double weightedC = TraceKwPerK * airC;
        for (int i = 0; i < Count; i++)
        {
            eachC[i] += (airC - eachC[i]) * elapsedH / (lagsH[i] + elapsedH);
            SumsK[i] += airC - eachC[i];
            double ownKwPerK = coefficients[first + i];
            kwPerK += ownKwPerK;
            kwhPerK += ownKwPerK * lagsH[i];
            weightedC += ownKwPerK * eachC[i];
        }

        KwPerK = kwPerK;
        LagH = kwhPerK / kwPerK;
        C = weightedC / kwPerK;
    }

    public void StartHour() => System.Array.Clear(SumsK, 0, Count);

    public void Serialize(Archive archive) => archive.Reals(eachC, Weather.ColdestC, Weather.HottestC);
}
