namespace StorageHeater.HeaterCtl.Tests.Packaging;

/// <summary>A copy of heaterctl that lacks some of its files. A command that works in it did not load them.</summary>
internal sealed class PartialCopy : IDisposable
{
    private readonly string folder = TestFolders.Scratch("heaterctl");

    /// <param name="missing">Parts of the names of the assemblies to leave out. OR-Tools' native libraries are always left out.</param>
    public PartialCopy(params string[] missing)
    {
        string built = AppContext.BaseDirectory;
        string[] files =
        [
            .. Directory.GetFiles(built, "*.dll"),
            .. Directory.GetFiles(built, "heaterctl.*.json"),
            .. Directory.GetFiles(Path.Combine(built, "runtimes"), "*System.IO.Ports*", SearchOption.AllDirectories),
        ];
        foreach (string file in files.Where(file => !missing.Any(Path.GetFileName(file).Contains)))
        {
            string copy = Path.Combine(folder, Path.GetRelativePath(built, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.Copy(file, copy);
        }
    }

    public Tool Run(params string[] arguments) => Typing("", arguments);

    public Tool Typing(string input, params string[] arguments) => Tool.Finish(Tool.StartIn(folder, arguments), input);

    public void Dispose() => Directory.Delete(folder, recursive: true);
}
