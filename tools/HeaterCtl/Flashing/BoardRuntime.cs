using System.Text.RegularExpressions;
using StorageHeater.Packer;

namespace StorageHeater.HeaterCtl.Flashing;

/// <summary>The runtime on a board, as nanoff describes it.</summary>
/// <param name="Version">Null if nanoff printed none.</param>
/// <param name="Checksums">The native checksum of each assembly.</param>
internal sealed partial record BoardRuntime(string? Version, IReadOnlyDictionary<string, string> Checksums)
{
    public string Name => Version ?? "(of unknown version)";

    /// <summary>Null if the text holds no checksums.</summary>
    public static BoardRuntime? Parse(string details)
    {
        Dictionary<string, string> checksums = [];
        foreach (Match assembly in NativeAssembly().Matches(details))
        {
            checksums.TryAdd(assembly.Groups[1].Value, assembly.Groups[2].Value);
        }

        if (checksums.Count == 0)
        {
            return null;
        }

        Match version = ClrVersion().Match(details);
        return new BoardRuntime(version.Success ? version.Groups[1].Value : null, checksums);
    }

    /// <summary>One checksum that differs would stop the whole application.</summary>
    public bool Fits(ImageManifest manifest) => !Misfits(manifest).Any();

    public string DescribeMisfits(ImageManifest manifest) => string.Join(
        "; ",
        Misfits(manifest).Select(assembly => $"{assembly.Name} needs {assembly.NativeChecksum}, and the board has {Checksums.GetValueOrDefault(assembly.Name, "none")}"));

    [GeneratedRegex(@"^\s*(\S+) v[0-9.]+, checksum (0x[0-9A-F]{8})", RegexOptions.Multiline)]
    private static partial Regex NativeAssembly();

    [GeneratedRegex(@"CLR Version: +([0-9]+(?:\.[0-9]+){2,3})")]
    private static partial Regex ClrVersion();

    private IEnumerable<ImageAssembly> Misfits(ImageManifest manifest) =>
        manifest.Assemblies.Where(assembly => assembly.NativeChecksum is not null && assembly.NativeChecksum != Checksums.GetValueOrDefault(assembly.Name));
}
