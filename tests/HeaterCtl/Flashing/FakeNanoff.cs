using System.Runtime.Versioning;
using StorageHeater.HeaterCtl.Benches;
using StorageHeater.Packer;

namespace StorageHeater.HeaterCtl.Tests.Flashing;

/// <summary>A folder with fake-nanoff.sh, an image, and the state of one board. The runtimes' version numbers are made up.</summary>
[UnsupportedOSPlatform("windows")]
internal sealed class FakeNanoff : IDisposable
{
    public const string Blank = "";
    public const string TooOld = "0.0.0.1";
    public const string Fitting = "0.0.0.2";
    public const string AlsoFitting = "0.0.0.3";
    public const string TooNew = "0.0.0.4";

    private readonly PseudoTerminal terminal = new();

    /// <param name="major">Of nanoff.</param>
    /// <param name="runtime">On the board, which also holds the firmware "old" unless it is blank.</param>
    /// <param name="newest">What nanoff installs when it is given no version.</param>
    /// <param name="pin">The manifest's runtime.</param>
    public FakeNanoff(int major, string runtime, string newest = AlsoFitting, string pin = null)
    {
        Port = terminal.Path;
        Manifest = new ImageManifest(
            1, "0.1.0", 5, ImageManifest.Hash(File.ReadAllBytes(Image)), "", "2026-09-21", [new("mscorlib", "1", 4, "0x00000002"), new("app", "1", 1, null)], pin);
        File.WriteAllText(ImageManifest.PathBeside(Image), Manifest.ToJson());
        File.Copy(TestFolders.InCheckout("tests/HeaterCtl/Flashing/fake-nanoff.sh"), Program);
        File.SetUnixFileMode(Program, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        Write("major", $"{major}");
        Write("runtime", runtime);
        Write("newest", newest);
        Write("firmware", runtime == Blank ? "" : "old");
        Write("calls", "");
        Write($"runtime-{TooOld}", "0x00000001");
        Write($"runtime-{Fitting}", "0x00000002");
        Write($"runtime-{AlsoFitting}", "0x00000002");
        Write($"runtime-{TooNew}", "0x00000004");
    }

    public string Image { get; } = TestFolders.Scratch("image.bin", "image");

    public ImageManifest Manifest { get; }

    public string Port { get; set; }

    public string Program => Beside("nanoff");

    /// <summary>What was asked of the board, such as "details, flash 0.0.0.2 masserase".</summary>
    public string Calls => string.Join(", ", File.ReadLines(Beside("calls")));

    public void Write(string name, string text) => File.WriteAllText(Beside(name), text);

    /// <summary>What goes wrong in the next calls of details, flash or deploy: a word a call, and "ok" for nothing.</summary>
    public void Fail(string job, string faults) => Write($"{job}.faults", faults);

    public Tool Flash(params string[] flags) => Tool.Finish(
        Tool.Start(["flash", "--port", Port, "--image", Image, .. flags], ("PATH", Path.GetDirectoryName(Image)), ("DOTNET_ROLL_FORWARD", null)), "");

    public void AssertBoardHas(string runtime, string firmware) =>
        Assert.AreEqual((runtime, firmware), (File.ReadAllText(Beside("runtime")).Trim(), File.ReadAllText(Beside("firmware")).Trim()), Calls);

    public void Dispose() => terminal.Dispose();

    private string Beside(string name) => Path.Combine(Path.GetDirectoryName(Image), name);
}
