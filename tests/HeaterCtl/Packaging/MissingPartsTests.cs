using System.Text.Json.Nodes;

namespace StorageHeater.HeaterCtl.Tests.Packaging;

[TestClass]
public sealed class MissingPartsTests
{
    private const string Missing = "The bound (perfect foresight) is missing";

    private static readonly string[] Compare = ["compare", "--from", "2026-01-12", "--to", "2026-01-13"];

    [TestMethod]
    public void WithoutTheSolverCompareSaysThatTheBoundIsMissing()
    {
        using var copy = new PartialCopy();
        string report = TestFolders.Scratch("report.html");
        string output = copy.Run([.. Compare, "--report", report]).Succeeds();
        Assert.StartsWith("You would save ", output);
        Assert.Contains("learned", output);
        Assert.Contains(Missing, output);
        Assert.Contains(Missing, File.ReadAllText(report));
    }

    [TestMethod]
    public void WithoutTheSolverJsonDiffersOnlyByNullsInTheBound()
    {
        JsonNode expected = JsonNode.Parse(Tool.Run([.. Compare, "--json"]).Succeeds());
        foreach (string field in expected["bound"].AsObject().Select(pair => pair.Key).ToArray())
        {
            expected["bound"][field] = null;
        }

        using var copy = new PartialCopy();
        Tool run = copy.Run([.. Compare, "--json"]);
        Assert.AreEqual(expected.ToJsonString(), JsonNode.Parse(run.Succeeds()).ToJsonString());
        Assert.StartsWith($"warning: {Missing}", run.Error);
    }

    [TestMethod]
    public void SimulatingNeedsNoOrTools()
    {
        using var copy = new PartialCopy("StorageHeater.Bound", "Google.");
        copy.Run("simulate", "--from", "2026-01-12", "--to", "2026-01-12").Succeeds();
    }

    [TestMethod]
    [DoNotParallelize]
    public void TalkingToABoardNeedsNeitherTheSimulatorNorOrTools()
    {
        using var copy = new PartialCopy("StorageHeater.Simulator", "StorageHeater.Bound", "Google.");
        using var board = new LiveBoard("--speed", "10");
        string backup = TestFolders.Scratch("backup.txt");
        string answers = TestFolders.Scratch("answers.toml", """
            appliance = "tank"
            elements = "3kW"
            litres = 200
            inputs = "all"
            zone = "Europe/London"
            hours = "economy7"
            """);
        string prices = TestFolders.Scratch("prices.csv", "time,ct/kWh\n2026-01-13T00:00Z,10\n2026-01-13T01:00Z,20\n2026-01-13T02:00Z,15\n");
        string storeProbe = board.Run("get", "probe.store").Succeeds().Trim().Split('=')[1];
        string[][] commands =
        [
            ["status"],
            ["push", "--prices", prices],
            ["backup", backup],
            ["set", "store.band", "5"],
            ["restore", backup],
            ["monitor", "--count", "1"],
            ["time", "sync"],
            ["setup", "--from", answers, "--probe", $"store={storeProbe}"],
        ];
        foreach (string[] command in commands)
        {
            copy.Run([.. command, "--port", board.Port]).Succeeds();
        }

        copy.Typing("version\n", "console", "--port", board.Port).Succeeds();

        // The copy really lacks the simulator.
        Assert.Contains("StorageHeater.Simulator", copy.Run("simulate").Error);
    }
}
