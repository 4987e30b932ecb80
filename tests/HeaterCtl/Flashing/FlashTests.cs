using System.Runtime.Versioning;
using StorageHeater.Client;
using StorageHeater.Packer;
using static StorageHeater.HeaterCtl.Tests.Flashing.FakeNanoff;

namespace StorageHeater.HeaterCtl.Tests.Flashing;

/// <summary>That `heaterctl flash` leaves no working heater dead.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux | OperatingSystems.OSX)]
[UnsupportedOSPlatform("windows")]
public sealed class FlashTests
{
    [TestMethod]
    [DataRow("silent silent")]
    [DataRow("half invalid")]
    public void ARuntimeThatAnswersOnlyOnALaterTryIsKept(string faults)
    {
        using var fake = new FakeNanoff(2, Fitting, TooNew);
        fake.Fail("details", faults);
        fake.Flash().Succeeds();
        fake.AssertBoardHas(Fitting, "new");
    }

    [TestMethod]
    [DataRow("half silent silent", "--replace-runtime")]
    [DataRow("invalid invalid invalid", "--replace-runtime")]
    [DataRow("crash crash crash", "exit status 134")]
    [DataRow("E6002 E6002 E6002", "Another nanoFramework program")]
    public void ABoardThatCannotBeReadIsNotTakenForBlank(string faults, string cause)
    {
        using var fake = new FakeNanoff(2, Fitting, TooNew);
        fake.Fail("details", faults);
        fake.Flash().Fails(1, cause);
        fake.AssertBoardHas(Fitting, "old");
    }

    [TestMethod]
    public void ABusyOrMissingPortIsNotTakenForABlankBoard()
    {
        using var fake = new FakeNanoff(2, Fitting, TooNew);
        fake.Fail("details", "silent silent silent");
        using (new SerialLine(fake.Port))
        {
            fake.Flash().Fails(1, "is busy");
        }

        fake.Port = TestFolders.Scratch("no-port");
        fake.Flash("--mass-erase").Fails(1, "There is no port");
        Assert.AreEqual("details, details", fake.Calls);
    }

    [TestMethod]
    public void ARuntimeThatAnswersIsReplacedOnlyWithTheFlag()
    {
        using var fake = new FakeNanoff(2, TooOld);
        Tool refused = fake.Flash();
        refused.Fails(1, "--replace-runtime");
        Assert.Contains("mscorlib needs 0x00000002, and the board has 0x00000001", refused.Error);
        fake.AssertBoardHas(TooOld, "old");
        fake.Flash("--replace-runtime").Succeeds();
        fake.AssertBoardHas(AlsoFitting, "new");
    }

    [TestMethod]
    [DataRow(2, TooOld, Fitting, "--replace-runtime", Fitting)]
    [DataRow(3, TooNew, Fitting, "--replace-runtime", Fitting)]
    [DataRow(3, TooOld, TooNew, "--replace-runtime --runtime 0.0.0.2", Fitting)]
    [DataRow(2, TooOld, TooNew, "--replace-runtime --runtime newest", AlsoFitting)]
    [DataRow(2, AlsoFitting, null, "--replace-runtime --runtime 0.0.0.2", Fitting)]
    [DataRow(2, Fitting, null, "--runtime 0.0.0.2", Fitting)]
    [DataRow(2, Fitting, AlsoFitting, "--replace-runtime", Fitting)]
    public void TheFlagOutranksTheManifestWhosePinReplacesNoRuntimeThatFits(int major, string before, string pin, string flags, string after)
    {
        using var fake = new FakeNanoff(major, before, pin: pin);
        fake.Flash(flags.Split(' ')).Succeeds();
        fake.AssertBoardHas(after, "new");
    }

    [TestMethod]
    public void APinAloneReplacesNothing()
    {
        using var fake = new FakeNanoff(2, Fitting);
        fake.Flash("--runtime", AlsoFitting).Fails(1, "--replace-runtime");
        fake.AssertBoardHas(Fitting, "old");
    }

    [TestMethod]
    [DataRow(2)]
    [DataRow(3)]
    public void AMassEraseKeepsToTheRuntimeThatFits(int major)
    {
        using var fake = new FakeNanoff(major, Fitting, TooNew);
        fake.Flash("--mass-erase").Succeeds();
        Assert.AreEqual($"details, flash {Fitting} masserase, details, deploy", fake.Calls);
        fake.AssertBoardHas(Fitting, "new");
    }

    [TestMethod]
    [DataRow(2, TooOld, "--mass-erase")]
    [DataRow(3, Fitting, "--mass-erase --runtime 0.0.0.4")]
    public void NothingIsErasedForARuntimeThatDoesNotFit(int major, string before, string flags)
    {
        using var fake = new FakeNanoff(major, before, TooNew);
        Tool flash = fake.Flash(flags.Split(' '));
        fake.AssertBoardHas(before, "old");
        flash.Fails(1, $"Runtime {before} is back");
    }

    [TestMethod]
    [DataRow(TooOld, "details, flash, details, flash 0.0.0.3 masserase, details, deploy")]
    [DataRow(Blank, "details, details, details, flash masserase, details, deploy")]
    public void AMassEraseTriesAnUnknownRuntimeFirstUnlessTheBoardIsBlank(string before, string calls)
    {
        using var fake = new FakeNanoff(2, before);
        fake.Flash("--mass-erase").Succeeds();
        Assert.AreEqual(calls, fake.Calls);
        fake.AssertBoardHas(AlsoFitting, "new");
    }

    [TestMethod]
    public void ASecondRunAfterABrokenOneStillSaysHowToGetBack()
    {
        using var fake = new FakeNanoff(2, TooOld, TooNew);
        fake.Fail("details", "ok silent silent silent");
        fake.Flash("--replace-runtime").Fails(1, "run this again");
        fake.Flash("--replace-runtime").Fails(1, "--update --fwversion VERSION");
    }

    [TestMethod]
    public void ANewRuntimeThatDoesNotFitIsTakenBack()
    {
        using var fake = new FakeNanoff(2, TooOld, TooNew);
        Tool flash = fake.Flash("--replace-runtime");
        flash.Fails(1, $"Runtime {TooOld} is back");
        Assert.Contains("mscorlib needs 0x00000002, and the board has 0x00000004", flash.Error);
        fake.AssertBoardHas(TooOld, "old");
    }

    [TestMethod]
    [DataRow(2, TooNew, "flash", "ok E9007", "--update --fwversion 0.0.0.1")]
    [DataRow(3, Fitting, "flash", "E4003", " fwversion 0.0.0.1")]
    [DataRow(2, Fitting, "details", "ok silent silent silent", "--update --fwversion 0.0.0.1")]
    public void AFailureAfterTheOldRuntimeHasGoneSaysHowToGetBack(int major, string newest, string job, string faults, string command)
    {
        using var fake = new FakeNanoff(major, TooOld, newest);
        fake.Fail(job, faults);
        Tool flash = fake.Flash("--replace-runtime");
        flash.Fails(1, "To get back");
        Assert.Contains(command, flash.Error[flash.Error.IndexOf("To get back", StringComparison.Ordinal)..]);
        Assert.DoesNotContain("deploy", fake.Calls);
    }

    [TestMethod]
    public void NothingIsDeployedToABlankBoardWhoseNewRuntimeDoesNotFit()
    {
        using var fake = new FakeNanoff(2, Blank, TooNew);
        fake.Flash().Fails(1, "--runtime VERSION");
        fake.AssertBoardHas(TooNew, "");
    }

    [TestMethod]
    public void AFailedDeploymentIsRetriedAndNeverCalledASuccess()
    {
        using var fake = new FakeNanoff(2, Fitting);
        fake.Fail("deploy", "write write write write");
        fake.Flash().Fails(1, "does not heat");
        fake.Flash().Succeeds();
        fake.AssertBoardHas(Fitting, "new");
    }

    [TestMethod]
    public void BadInputIsNamedBeforeTheBoardIsTouched()
    {
        using var fake = new FakeNanoff(2, Fitting, pin: "masserase");
        fake.Flash("--runtime", "1.x").Fails(2, "--runtime takes");
        fake.Flash().Fails(2, "'masserase'");
        File.WriteAllText(ImageManifest.PathBeside(fake.Image), (fake.Manifest with { Runtime = null }).ToJson());
        File.WriteAllText(fake.Image, "imago");
        fake.Flash().Fails(2, "does not match its manifest");
        Assert.AreEqual("", fake.Calls);
    }

    [TestMethod]
    [DataRow("\"runtime\": \"0.0.0.2\"", "\"runtime\": 1.12", "line 22")]
    [DataRow("\"format\": 1,", "\"format\": 1,,", "line 2")]
    [DataRow("\"assemblies\": [", "\"assemblies\": [null,", "native checksums")]
    [DataRow("\"0x00000002\"", "null", "native checksums")]
    public void AManifestSpoiltByAnEditIsRefusedWithTheCause(string good, string bad, string cause)
    {
        using var fake = new FakeNanoff(2, TooOld, pin: Fitting);
        File.WriteAllText(ImageManifest.PathBeside(fake.Image), fake.Manifest.ToJson().Replace(good, bad));
        fake.Flash().Fails(2, cause);
        Assert.AreEqual("", fake.Calls);
    }

    [TestMethod]
    public void AManifestWithNoPinHasNoSuchField()
    {
        using var fake = new FakeNanoff(2, Fitting);
        Assert.DoesNotContain("\"runtime\"", fake.Manifest.ToJson());
        Assert.Contains($"\"runtime\": \"{Fitting}\"", (fake.Manifest with { Runtime = Fitting }).ToJson());
    }
}
