using System.Runtime.Versioning;
using static StorageHeater.HeaterCtl.Tests.Flashing.FakeNanoff;

namespace StorageHeater.HeaterCtl.Tests.Flashing;

/// <summary>That `heaterctl flash` can start each nanoff, and speaks its language.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux | OperatingSystems.OSX)]
[UnsupportedOSPlatform("windows")]
public sealed class NanoffTests
{
    [TestMethod]
    public void NanoffRunsOnAPcWithOnlyDotNet10()
    {
        using var fake = new FakeNanoff(2, Fitting);
        fake.Flash().Succeeds();
        Assert.AreEqual("details, deploy", fake.Calls);
    }

    [TestMethod]
    [DataRow(2)]
    [DataRow(3)]
    public void ABlankBoardIsFlashedThroughAPipe(int major)
    {
        using var fake = new FakeNanoff(major, Blank);
        Assert.Contains("is on the board", fake.Flash().Succeeds());
        fake.AssertBoardHas(AlsoFitting, "new");
        Assert.AreEqual("details, details, details, flash, details, deploy", fake.Calls);
    }

    [TestMethod]
    public void ANanoffThatWillNotStartIsNotBlamedOnThePort()
    {
        using var fake = new FakeNanoff(2, Fitting);
        fake.Write("wont-start", "");
        Tool flash = fake.Flash();
        flash.Fails(1, "nanoff does not start");
        Assert.Contains("You must install or update .NET", flash.Error);
        Assert.DoesNotContain("dialout", flash.Error);
    }

    [TestMethod]
    public void AMissingNanoffIsNamed()
    {
        using var fake = new FakeNanoff(2, Fitting);
        File.Delete(fake.Program);
        fake.Flash().Fails(1, "dotnet tool install -g nanoff");
        Assert.Contains("nanoff --nanodevice --deploy", fake.Flash("--dry-run").Succeeds());
    }

    [TestMethod]
    public void ANanoffThatIsTooOldIsNamed()
    {
        using var fake = new FakeNanoff(2, Fitting);
        fake.Write("major", "2.4.2+0123abcd");
        fake.Flash().Fails(1, "dotnet tool update -g nanoff");
    }

    [TestMethod]
    [DataRow("E4000", "hold BOOT")]
    [DataRow("E4003", "cable")]
    [DataRow("E9005", "internet")]
    [DataRow("E7777", "E7777")]
    [DataRow("crash", "exit status 134")]
    public void ABareCodeIsExplained(string fault, string advice)
    {
        using var fake = new FakeNanoff(2, TooOld);
        fake.Fail("flash", fault);
        fake.Flash("--mass-erase").Fails(1, advice);
    }

    [TestMethod]
    [DataRow(2, "nanoff --nanodevice --devicedetails ", "--update --fwversion 0.0.0.2 --masserase --verbosity m", "nanoff --nanodevice --deploy ")]
    [DataRow(3, "nanoff details ", " fwversion 0.0.0.2 masserase verbosity m", "nanoff deploy ")]
    public void ADryRunPrintsTheCommandsOfTheNanoffThatIsThere(int major, string details, string install, string deploy)
    {
        using var fake = new FakeNanoff(major, Fitting, pin: Fitting);
        string[] lines = fake.Flash("--dry-run", "--mass-erase").Succeeds().TrimEnd().Split('\n');
        Assert.HasCount(3, lines);
        Assert.StartsWith(details, lines[0]);
        Assert.Contains(install, lines[1]);
        Assert.StartsWith(deploy, lines[2]);
        Assert.AreEqual("", fake.Calls);
    }
}
