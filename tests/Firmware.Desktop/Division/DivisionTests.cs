namespace StorageHeater.Firmware.Desktop.Tests.Division;

/// <summary>nanoCLR throws when a double is divided by zero. .NET carries on with an infinity, so other tests would not notice.</summary>
[TestClass]
public sealed class DivisionTests
{
    private static readonly Lazy<StrictDivision> Strict = new(() => new StrictDivision());

    public static IEnumerable<object[]> ApplianceScenarios =>
        from scenario in new[] { nameof(Scenarios.EachRuleAndMode), nameof(Scenarios.Days), nameof(Scenarios.EndsOfRanges), nameof(Scenarios.LostProbesAndClock) }
        from appliance in new[] { "direct", "part-storage", "full-storage", "static", "tank", "buffer" }
        select new object[] { scenario, appliance };

    [TestMethod]
    [DynamicData(nameof(ApplianceScenarios))]
    public void NoApplianceDividesByZero(string scenario, string appliance) => Assert.AreEqual("", Strict.Value.FindZeros(scenario, appliance));

    [TestMethod]
    [DataRow("tank", "power.limit 0")]
    [DataRow("part-storage", "power.limit 0")]
    [DataRow("buffer", "power.phase_limit 0")]
    [DataRow("direct", "power.limit 0")]
    public void NorDoesALimitOfZero(string appliance, string setting) => Assert.AreEqual("", Strict.Value.FindZeros(nameof(Scenarios.NoPower), appliance, setting));

    [TestMethod]
    [DataRow("tank", "0")]
    [DataRow("tank", "-0.1")]
    [DataRow("tank", "-0.1 0.1")]
    [DataRow("part-storage", "0")]
    [DataRow("part-storage", "-0.1")]
    [DataRow("part-storage", "-0.1 0.1")]
    public void NorDoZeroAndNegativePrices(string appliance, string prices) => Assert.AreEqual("", Strict.Value.FindZeros(nameof(Scenarios.OddPrices), appliance, prices));

    [TestMethod]
    public void NorDoesABlankBoard() => Assert.AreEqual("", Strict.Value.FindZeros(nameof(Scenarios.BlankBoard)));

    [TestMethod]
    public void NorDoBrokenLines() => Assert.AreEqual("", Strict.Value.FindZeros(nameof(Scenarios.BrokenLines)));

    [TestMethod]
    public void ADivisionByZeroIsFoundEvenIfItIsCaught() => Assert.StartsWith("RoomHorizonModel.", Strict.Value.FindZeros(nameof(Scenarios.ASlotOfNoLength)));
}
