using System.Text.RegularExpressions;
using StorageHeater.Core.Model;
using StorageHeater.Device.Journal;
using StorageHeater.Safety;

namespace StorageHeater.Firmware.Desktop.Tests.Runtime;

[TestClass]
public sealed partial class FaultPageTests
{
    [TestMethod]
    public void TheSafetyPageNamesEveryFaultAndSaysWhichLatch()
    {
        IEnumerable<string> inTheCode = Enum.GetValues<FaultKind>().Select(kind => FaultTable.Of(kind, Role.Store))
            .Select(row => row.Latches ? $"`{row.Name}`, latched" : $"`{row.Name}`");

        IEnumerable<string> firstCells = File.ReadLines(TestFolders.InCheckout("docs/safety.md"))
            .Where(line => line.StartsWith("| ", StringComparison.Ordinal))
            .Select(line => line.Split('|')[1]);
        IEnumerable<string> onThePage = firstCells.SelectMany(cell => FaultName().Matches(cell)).Select(match => match.Value).Distinct();

        Assert.AreEqual(string.Join('\n', inTheCode.Order()), string.Join('\n', onThePage.Order()));
    }

    [TestMethod]
    public void EveryRowNamesTestsThatExist()
    {
        string[] rows = [.. File.ReadLines(TestFolders.InCheckout("docs/safety.md")).Where(line => line.Count(letter => letter == '|') == 6).Skip(2)];
        HashSet<string> tests = [.. SourceFiles.Under("tests", "*Tests.cs").Concat(SourceFiles.Under("tests", "*.bench")).Select(Path.GetFileNameWithoutExtension)];

        Assert.IsGreaterThan(30, rows.Length);
        foreach (string row in rows)
        {
            Assert.IsTrue(row.Split('|')[5].Split(',').All(name => tests.Contains(name.Trim(' ', '`'))), row);
        }
    }

    [TestMethod]
    public void TheConsolePageExplainsEveryWarning()
    {
        string table = string.Join('\n', File.ReadLines(TestFolders.InCheckout("docs/console.md")).Where(line => line.StartsWith("| `", StringComparison.Ordinal)));
        foreach (Warning warning in Enum.GetValues<Warning>())
        {
            Assert.Contains($"`{Warnings.NameOf(warning)}`", table);
        }

        Assert.HasCount(Warnings.Count, Enum.GetValues<Warning>());
    }

    [GeneratedRegex("`[a-z-]+`(, latched)?")]
    private static partial Regex FaultName();
}
