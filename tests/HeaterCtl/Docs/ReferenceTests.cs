using StorageHeater.Client;
using StorageHeater.Simulator.Benches;

namespace StorageHeater.HeaterCtl.Tests.Docs;

[TestClass]
public sealed class ReferenceTests
{
    [TestMethod]
    public void TheReferenceIsWhatTheDeclarationsSay()
    {
        var bench = new Bench();
        static string Row(params IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(cell => cell.Replace("|", "\\|")))} |";
        IEnumerable<Reply> settings = bench.Execute("get").Fields.Select(setting => bench.Execute($"help {setting.Key}"));
        string page = string.Join('\n',
        [
            "# Commands and settings\n",
            "Generated from the declarations. To bring it up to date: `HEATER_UPDATE=1 dotnet test tests/HeaterCtl --filter Reference`.\n",
            "## heaterctl\n\nEach command has `--help`.\n\n| Command | Does |\n|---|---|",
            .. Cli.CreateRoot().Subcommands.Select(command => Row($"`{string.Join(' ', [command.Name, .. command.Arguments.Select(argument => argument.Name)])}`", command.Description)),
            "\n## Console\n\n[The console](console.md) describes the protocol. An argument in brackets may be left out.\n\n| Line | Does |\n|---|---|",
            .. bench.Execute("help").Lines.Select(line => line.Split(" - ", 2)).Select(parts => Row($"`{parts[0]}`", parts[1])),
            "\n## Settings\n\nA change of `appliance` replaces some of these defaults with its [preset](console.md#presets).\n\n| Setting | Accepts | Default | Seal | Meaning |\n|---|---|---|---|---|",
            .. settings.Select(help => Row($"`{help.Field("name")}`", help.Field("accepts"), help.Field("default"), help.Field("seal"), help.Field("help"))),
            "",
        ]);
        string path = TestFolders.InCheckout("docs/reference.md");
        if (Environment.GetEnvironmentVariable("HEATER_UPDATE") == "1")
        {
            File.WriteAllText(path, page);
        }

        Assert.AreEqual(page, File.ReadAllText(path));
    }
}
