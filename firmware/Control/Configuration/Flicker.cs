namespace StorageHeater.Control.Configuration;

/// <summary>IEC 61000-3-3 allows a step of 1 kW about every 4 s, 2 kW every 35 s and 3 kW every 125 s: close to a cube.</summary>
internal static class Flicker
{
    public const int LargestStepW = 4300;

    private const double SpacingMsPerKwCubed = 4630;

    public static int SpacingMs(int powerW)
    {
        double kw = (powerW < LargestStepW ? powerW : LargestStepW) / 1000.0;
        return (int)(SpacingMsPerKwCubed * kw * kw * kw);
    }
}
