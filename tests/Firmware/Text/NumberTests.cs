using StorageHeater.Core.Text;

namespace NFUnitTest.Text;

[TestClass]
public sealed class NumberTests
{
    [TestMethod]
    [DataRow("60", "60")]
    [DataRow("60,5", "60.5")]
    [DataRow("-0.05", "-0.05")]
    [DataRow("+99.96", "99.96")]
    [DataRow("0.999", "1")]
    public void ANumberReadsAndPrintsAlikeEverywhere(string typed, string printed) => Assert.AreEqual(printed, Format.Scaled(new Scanner(new TypedText(typed), "").Scaled(2), 2));

    [TestMethod]
    public void RoundingIsSymmetric() => Assert.AreEqual("-17.19 17.19 0", Format.Rounded(-17.1875, 2) + " " + Format.Rounded(17.1875, 2) + " " + Format.Rounded(-0.001, 2));
}
