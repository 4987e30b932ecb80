namespace StorageHeater.Core;

/// <summary>Stands in for System.Math, which is a package of its own on the device, and single precision there.</summary>
internal static class Numbers
{
    public static double Min(double one, double other) => one < other ? one : other;

    public static double Max(double one, double other) => one > other ? one : other;

    public static int Min(int one, int other) => one < other ? one : other;

    public static int Max(int one, int other) => one > other ? one : other;

    public static double Abs(double value) => value < 0 ? -value : value;

    public static double Clamp(double value, double least, double most)
    {
        if (value < least)
        {
            return least;
        }

        return value > most ? most : value;
    }
}
