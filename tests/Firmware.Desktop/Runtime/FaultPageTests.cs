using System.Text.RegularExpressions;
using StorageHeater.Core.Model;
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

    [GeneratedRegex("`[a-z-]+`(, latched)?")]
    private static partial Regex FaultName();
}
