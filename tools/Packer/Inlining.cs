using System.Buffers.Binary;

namespace StorageHeater.Packer;

/// <summary>
/// The runtime corrupts the heap when it collects inside a method that it has inlined; see docs/inlining.md. It inlines no
/// method that has a certain flag, which it reads nowhere else. This sets that flag on every method.
/// </summary>
internal static class Inlining
{
    // MD_RequireSecObject, and its place in a CLR_RECORD_METHODDEF.
    private const uint Mark = 0x1000_0000;
    private const int FlagsAt = 4;

    public static PeFile Prevent(PeFile file)
    {
        byte[] bytes = file.Bytes.ToArray();
        foreach (int method in file.MethodOffsets())
        {
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(method + FlagsAt), FlagsOf(file, method) | Mark);
        }

        return new PeFile(file.Name, PeFile.WithCrcs(bytes));
    }

    /// <summary>Reads a finished image as the board would, and throws if any method in it could be inlined.</summary>
    public static void RequirePrevented(string name, byte[] image)
    {
        foreach (PeFile file in DeploymentImage.Split(name, image))
        {
            int unmarked = file.MethodOffsets().Count(method => (FlagsOf(file, method) & Mark) == 0);
            if (unmarked > 0)
            {
                throw new InvalidDataException($"{file.Name} has methods that the runtime may inline ({unmarked}), which can corrupt the heap.");
            }
        }
    }

    /// <summary>Rewrites a .pe file, or an image of several. One that is marked already is left untouched.</summary>
    public static void PreventInFile(string path)
    {
        string name = Path.GetFileName(path);
        byte[] before = File.ReadAllBytes(path);
        byte[] after = DeploymentImage.Join(DeploymentImage.Split(name, before).Select(Prevent))[..before.Length];
        RequirePrevented(name, after);
        if (!after.SequenceEqual(before))
        {
            File.WriteAllBytes(path, after);
        }
    }

    private static uint FlagsOf(PeFile file, int method) => BinaryPrimitives.ReadUInt32LittleEndian(file.Bytes[(method + FlagsAt)..]);
}
