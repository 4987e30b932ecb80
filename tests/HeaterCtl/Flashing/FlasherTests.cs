using System.Runtime.Versioning;
using StorageHeater.Client;
using StorageHeater.HeaterCtl.Flashing;
using static StorageHeater.HeaterCtl.Tests.Flashing.FakeNanoff;

namespace StorageHeater.HeaterCtl.Tests.Flashing;

/// <summary>What a separate process cannot show: a person at a terminal, and time limits of seconds.</summary>
[TestClass]
[OSCondition(OperatingSystems.Linux | OperatingSystems.OSX)]
[UnsupportedOSPlatform("windows")]
public sealed class FlasherTests
{
    private static readonly TimeSpan Limit = TimeSpan.FromSeconds(4);

    [TestMethod]
    public void APersonIsAskedBeforeARuntimeIsReplaced()
    {
        using var fake = new FakeNanoff(3, TooOld);
        Assert.ThrowsExactly<BoardException>(() => Flash(fake, _ => false));
        fake.AssertBoardHas(TooOld, "old");
        Flash(fake, question => question.Contains($"runtime {TooOld} does not fit"));
        fake.AssertBoardHas(AlsoFitting, "new");
    }

    [TestMethod]
    public void ANanoffThatHangsIsStoppedAndTheBoardIsNotTakenForBlank()
    {
        using var fake = new FakeNanoff(2, Fitting, TooNew);
        fake.Fail("details", "hang silent silent");
        Assert.Contains("it hung", Assert.ThrowsExactly<BoardException>(() => Flash(fake, null)).Message);
        fake.AssertBoardHas(Fitting, "old");
    }

    [TestMethod]
    public void AnInstallationThatHangsSaysHowToGetBack()
    {
        using var fake = new FakeNanoff(2, TooOld);
        fake.Fail("flash", "hang");
        Assert.Contains($"--fwversion {TooOld}", Assert.ThrowsExactly<BoardException>(() => Flash(fake, _ => true)).Message);
    }

    private static void Flash(FakeNanoff fake, Func<string, bool> ask)
    {
        var nanoff = new Nanoff(TextWriter.Null, fake.Program) { ReadLimit = Limit, WriteLimit = Limit };
        new Flasher(nanoff, new FlashRequest(fake.Port, fake.Image), fake.Manifest, TextWriter.Null, ask).Flash();
    }
}
