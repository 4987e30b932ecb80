using System.Text.RegularExpressions;

namespace StorageHeater.HeaterCtl.Flashing;

/// <summary>The arguments for each job, as read from the source of nanoff 2.5.162 (flags) and 3.0.0-preview.1 (verbs).</summary>
internal sealed partial class NanoffCommands(bool usesVerbs, string port)
{
    public static string Show(string[] arguments) => string.Join(' ', ["nanoff", .. arguments.Select(Quote)]);

    /// <summary>At normal verbosity, whose error tells a silent board from one that half answered.</summary>
    public string[] Details()
    {
        string[] job = usesVerbs ? ["details"] : ["--nanodevice", "--devicedetails"];
        return [.. job, Keyword("serialport"), port, NoUpdateCheck];
    }

    /// <summary>Writes this version whatever the board has, and leaves the deployment alone.</summary>
    public string[] InstallRuntime(string version, bool massErase)
    {
        List<string> words = usesVerbs
            ? ["flash", "platform", "esp32", "serialport", port]
            : ["--platform", "esp32", "--serialport", port, "--update"];
        if (version != RuntimeVersion.Newest)
        {
            words.AddRange(Keyword("fwversion"), version);
        }

        if (massErase)
        {
            words.Add(Keyword("masserase"));
        }

        // At normal verbosity 2.5 moves the cursor, which throws on a pipe.
        return [.. words, Keyword("verbosity"), "m", NoUpdateCheck];
    }

    /// <summary>At normal verbosity: below it, nanoff reports a failed write as a success.</summary>
    public string[] Deploy(string imagePath)
    {
        // Without --nanodevice, or with a platform in version 3, nanoff writes to an address that a classic ESP32 does not load from.
        string[] job = usesVerbs ? ["deploy"] : ["--nanodevice", "--deploy"];
        return [.. job, Keyword("serialport"), port, Keyword("image"), Path.GetFullPath(imagePath), NoUpdateCheck];
    }

    public string[] ListRuntimes() => usesVerbs ? ["list", "targets", "platform", "esp32"] : ["--listtargets", "--platform", "esp32"];

    // Behind a firewall, nanoff's look for a newer nanoff would hold up every call.
    private string NoUpdateCheck => Keyword("suppressnanoffversioncheck");

    private static string Quote(string word) => Plain().IsMatch(word) ? word : $"'{word.Replace("'", @"'\''")}'";

    [GeneratedRegex(@"^[A-Za-z0-9_./:=-]+$")]
    private static partial Regex Plain();

    private string Keyword(string name) => usesVerbs ? name : $"--{name}";
}
