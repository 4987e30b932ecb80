using System.Text.RegularExpressions;

namespace StorageHeater.HeaterCtl.Flashing;

/// <summary>How a runtime is named, in `--runtime` and in a manifest.</summary>
internal static partial class RuntimeVersion
{
    public const string Newest = "newest";
    public const string Form = "a version of numbers and dots, as nanoff lists it";

    public static bool IsValid(string version) => Numbers().IsMatch(version);

    [GeneratedRegex(@"^[0-9]+(\.[0-9]+){2,3}\z")]
    private static partial Regex Numbers();
}
