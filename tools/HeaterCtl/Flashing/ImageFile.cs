using System.Text.Json;
using StorageHeater.Data;
using StorageHeater.Packer;

namespace StorageHeater.HeaterCtl.Flashing;

/// <summary>Reads an image's manifest, and checks the image against it.</summary>
internal static class ImageFile
{
    public const string BuiltPath = "firmware/Esp32/bin/Release/StorageHeater.bin";
    public const string HowToBuild = "In a checkout, build it with: dotnet build firmware/Esp32 -c Release -p:Image=true";

    public static ImageManifest ReadManifest(string imagePath)
    {
        if (!File.Exists(imagePath))
        {
            throw new BadInputException($"There is no image at '{imagePath}'. {HowToBuild}");
        }

        string path = ImageManifest.PathBeside(imagePath);
        ImageManifest manifest = Parse(path);
        if (manifest.Format > ImageManifest.CurrentFormat)
        {
            throw new BadInputException($"{path} is newer than this heaterctl. Update heaterctl.");
        }

        // Every image has mscorlib's. With no checksum, any runtime would seem to fit.
        if (manifest.Assemblies.Any(assembly => assembly is null) || manifest.Assemblies.All(assembly => assembly.NativeChecksum is null))
        {
            throw new BadInputException($"{path} does not list the image's assemblies with their native checksums. {HowToBuild}");
        }

        if (manifest.Runtime is not null && !RuntimeVersion.IsValid(manifest.Runtime))
        {
            throw new BadInputException($"{path} pins the runtime '{manifest.Runtime}', which is not {RuntimeVersion.Form}.");
        }

        if (new FileInfo(imagePath).Length != manifest.Size || ImageManifest.Hash(File.ReadAllBytes(imagePath)) != manifest.Sha256)
        {
            throw new BadInputException($"{imagePath} does not match its manifest, so one of them is damaged. {HowToBuild}");
        }

        return manifest;
    }

    private static ImageManifest Parse(string path)
    {
        try
        {
            using var json = JsonDocument.Parse(TextFile.Read(path));
            return ImageManifest.FromJson(json.RootElement) ?? throw new JsonException();
        }
        catch (JsonException failure)
        {
            string place = failure.LineNumber is long line ? $": something is wrong or missing at line {line + 1}" : "";
            throw new BadInputException($"{path} is not an image's manifest{place}. {HowToBuild}");
        }
    }
}
