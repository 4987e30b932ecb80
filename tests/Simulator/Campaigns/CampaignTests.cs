using StorageHeater.Simulator.Campaigns;

namespace StorageHeater.Simulator.Tests.Campaigns;

[TestClass]
public sealed class CampaignTests
{
    [TestMethod]
    public void ASliceOfTheCampaignPasses()
    {
        CaseResult[] results = Campaign.Run(0, 160);
        Assert.AreEqual("", string.Join("\n\n", results.Where(result => result.Errors.Count > 0).Select(result => result.Script)));
        Assert.IsGreaterThan(130, results.Count(result => result.Kwh > 0.1));
    }

    [TestMethod]
    public void TwoFailuresAtOnceFailTheCase()
    {
        CampaignCase drawn = CaseWriter.Write(2);
        CaseResult result = Campaign.Run(drawn with { Lines = [.. drawn.Lines.SelectMany(line => line == "commit" ? [line, "@element 1 shorted", "@contactor welded"] : new[] { line })] });
        Assert.IsLessThan(0, result.HeadroomK);
        Assert.StartsWith("# Seed 2: expected max_store_c", result.Script);
    }
}
