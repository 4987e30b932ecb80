using System.Reflection;

namespace StorageHeater.Firmware.Desktop.Tests.Division;

/// <summary>What instrumented code calls before it divides. It is public for that.</summary>
public static class Divisors
{
    // The firmware catches what is thrown, so each throw is noted too. Tests run side by side.
    [ThreadStatic]
    private static SortedSet<string> zeros;

    public static void Check(double divisor, string method)
    {
        if (divisor == 0)
        {
            zeros.Add(method);
            throw new DivideByZeroException(method);
        }
    }

    /// <summary>Runs one of the <see cref="Scenarios"/>, and returns the methods that divided by zero.</summary>
    public static string FindZeros(string scenario, object[] arguments)
    {
        zeros = new SortedSet<string>(StringComparer.Ordinal);
        try
        {
            typeof(Scenarios).GetMethod(scenario).Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        }
        catch (Exception) when (zeros.Count > 0)
        {
            // The division is the cause, and says more.
        }

        return string.Join(", ", zeros);
    }
}
