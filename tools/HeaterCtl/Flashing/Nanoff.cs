using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using StorageHeater.Client;

namespace StorageHeater.HeaterCtl.Flashing;

/// <summary>Runs nanoFramework's own flasher, and never waits for it without end.</summary>
internal sealed partial class Nanoff(TextWriter progress, string program = "nanoff")
{
    public const string RollForward = $"{RollForwardVariable}={RollForwardValue}";

    private const string RollForwardVariable = "DOTNET_ROLL_FORWARD";
    private const string RollForwardValue = "Major";

    // The same number on Unix and on Windows.
    private const int NoSuchFile = 2;

    // The first to know every flag in NanoffCommands.
    private static readonly Version Oldest = new(2, 5, 98);

    // A process that nanoff started could hold the pipes open after it has gone.
    private static readonly TimeSpan LastOutputLimit = TimeSpan.FromSeconds(5);

    /// <summary>For a call that only asks. Several times what trying each baud rate should take.</summary>
    public TimeSpan ReadLimit { get; init; } = TimeSpan.FromMinutes(1);

    /// <summary>For a call that writes. Enough to download 2 MB on a slow line, and write it at 115200 baud.</summary>
    public TimeSpan WriteLimit { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>Whether this is version 3 or later, which refuses the flags of version 2. Touches no port.</summary>
    public bool UsesVerbs()
    {
        NanoffResult result = Run(["--version"], ReadLimit, echo: null);
        if (!Version.TryParse(Heading().Match(result.Output).Groups[1].Value, out Version? version))
        {
            throw new BoardException(
                $"nanoff does not start ({result.Ending}), so the board was not touched. Get `nanoff --version` to work, with {RollForward} set; "
                + $"`dotnet tool update -g nanoff` may do it. It printed:\n{result.Output.TrimEnd()}");
        }

        if (version < Oldest)
        {
            throw new BoardException($"nanoff {version} is too old: heaterctl needs {Oldest} or later. Update it with: dotnet tool update -g nanoff");
        }

        return version.Major >= 3;
    }

    /// <summary>Runs a command that changes nothing, and keeps its output off the screen.</summary>
    public NanoffResult Read(string[] arguments)
    {
        progress.WriteLine($"> {NanoffCommands.Show(arguments)}");
        return Run(arguments, ReadLimit, echo: null);
    }

    public NanoffResult Write(string[] arguments)
    {
        progress.WriteLine($"> {NanoffCommands.Show(arguments)}");
        return Run(arguments, WriteLimit, progress);
    }

    // "nanoff 2.5.162+hash" on standard error, or ".NET nanoFramework Firmware Flasher v3.0.0-preview.1+hash" on standard output.
    // The .NET host's complaints also hold the version, inside a path.
    [GeneratedRegex(@"^[A-Za-z. ]*nano[A-Za-z ]* v?([0-9]+\.[0-9]+\.[0-9]+)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    private NanoffResult Run(string[] arguments, TimeSpan limit, TextWriter? echo)
    {
        var output = new StringBuilder();
        async Task Collect(StreamReader pipe)
        {
            while (await pipe.ReadLineAsync() is string line)
            {
                lock (output)
                {
                    output.Append(line).Append('\n');
                    echo?.WriteLine(line);
                }
            }
        }

        using Process process = Start(arguments);

        // nanoff asks nothing today. If it ever does, it must neither wait nor take the answers meant for heaterctl.
        process.StandardInput.Close();
        Task[] readers = [Collect(process.StandardOutput), Collect(process.StandardError)];
        int? status = null;
        if (process.WaitForExit(limit))
        {
            status = process.ExitCode;
        }
        else
        {
            process.Kill(entireProcessTree: true);
        }

        Task.WaitAll(readers, LastOutputLimit);
        lock (output)
        {
            return new NanoffResult(status, output.ToString());
        }
    }

    private Process Start(string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true };

        // nanoff is built for .NET 8, and would refuse a PC that has only a later one.
        start.Environment[RollForwardVariable] = RollForwardValue;
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure) when (failure.NativeErrorCode == NoSuchFile)
        {
            throw new BoardException("nanoff, nanoFramework's flasher, is not on the PATH. Install it with `dotnet tool install -g nanoff`, and put ~/.dotnet/tools on the PATH.");
        }
        catch (Win32Exception failure)
        {
            throw new BoardException($"nanoff does not start: {failure.Message}");
        }
    }
}
