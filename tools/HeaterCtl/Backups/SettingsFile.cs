using System.Text.RegularExpressions;
using StorageHeater.Client;
using StorageHeater.Data;

namespace StorageHeater.HeaterCtl.Backups;

/// <summary>A backup: a heading with the format's version, and then console lines, so that it can also be pasted into a terminal.</summary>
internal static partial class SettingsFile
{
    public const int Format = 1;

    private const int MaxChars = 100_000;

    public static string Text(IEnumerable<KeyValuePair<string, string>> settings, string remark) => string.Join('\n',
    [
        $"# StorageHeaterController settings, format {Format}",
        $"# {remark.ReplaceLineEndings(" ")}",
        "begin",
        .. settings.Select(setting => $"set {setting.Key} {setting.Value}"),
        "commit\n",
    ]);

    public static OrderedDictionary<string, string> Read(string path)
    {
        string text = TextFile.Read(path);
        if (text.Length > MaxChars)
        {
            throw new BadInputException($"{path} is longer than {MaxChars} characters, so it is not a backup.");
        }

        if (Heading().Match(text) is { Success: true } heading && heading.Groups[1].Value != $"{Format}")
        {
            throw new BadInputException($"{path} is in format {heading.Groups[1].Value}, and this heaterctl reads format {Format}. Update heaterctl.");
        }

        OrderedDictionary<string, string> settings = [];
        bool open = Heading().IsMatch(text);
        bool committed = false;
        foreach ((int index, string whole) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            string line = whole.Split('#')[0].Trim();
            string word = line.ToLowerInvariant();
            open = word == "begin" || (open && word != "commit");
            committed |= word == "commit";
            if (word is "" or "begin" or "commit" or "ok" or "export")
            {
                continue;
            }

            string where = $"{path}, line {index + 1}";
            Match match = Setting().Match(line);
            if (!match.Success || committed)
            {
                throw new BadInputException($"{where}: expected {(committed ? "nothing after commit" : "set KEY VALUE")}.");
            }

            (string key, string value) = (match.Groups["key"].Value.ToLowerInvariant(), Cleaned(match.Groups["value"].Value, where));
            if (!settings.TryAdd(key, value) && settings[key] != value)
            {
                throw new BadInputException($"{where}: {key} is set twice, to {settings[key]} and to {value}. Keep one.");
            }
        }

        return open ? throw new BadInputException($"{path} is cut short: it does not end with commit.")
            : settings.Count == 0 ? throw new BadInputException($"{path} holds no settings.")
            : settings;
    }

    private static string Cleaned(string value, string where)
    {
        try
        {
            return BoardLink.Clean(value);
        }
        catch (BadInputException bad)
        {
            throw new BadInputException($"{where}: {bad.Message}");
        }
    }

    [GeneratedRegex(@"StorageHeaterController\s+settings,\s+format\s+([0-9]+)", RegexOptions.IgnoreCase)]
    private static partial Regex Heading();

    [GeneratedRegex(@"^(set\s+(?<key>[a-z0-9._]+)(\s*=\s*|\s+)|(?<key>[a-z0-9._]+)\s*=\s*)(?<value>\S.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Setting();
}
