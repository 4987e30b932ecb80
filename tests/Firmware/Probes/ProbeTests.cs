using NFUnitTest.Rigs;
using StorageHeater.Core.Model;
using StorageHeater.Core.Text;
using StorageHeater.Device.Drivers;

namespace NFUnitTest.Probes;

[TestClass]
public sealed class ProbeTests
{
    // The last byte is replaced by the right CRC.
    [TestMethod]
    [DataRow(0x28, "91014b467fff0f1000", "25.0625")]
    [DataRow(0x28, "5eff4b467fff021000", "-10.125")]
    [DataRow(0x28, "50054b467fff101000", "85")]
    [DataRow(0x28, "97014b461fff091000", "25")]
    [DataRow(0x28, "50054b467fff0c1000", "power-on-value")]
    [DataRow(0x28, "000000000000000000", "all-zeros")]
    [DataRow(0x28, "91014b4600ff0f1000", "malformed")]
    [DataRow(0x28, "f0074b467fff101000", "out-of-range")]
    [DataRow(0x3B, "a4280019f0ffffff00", "650.25")]
    [DataRow(0x3B, "fcff0019f0ffffff00", "-0.25")]
    [DataRow(0x3B, "00000000f0ffffff00", "power-on-value")]
    [DataRow(0x3B, "fd7f0119f0ffffff00", "open-circuit")]
    [DataRow(0x3B, "01100219f0ffffff00", "short-circuit")]
    [DataRow(0x3B, "91014b467fff0f1000", "malformed")]
    public void AFrameIsAValueOrANamedFailure(int family, string hex, string expected) =>
        Assert.AreEqual(expected, Decode(family, TestBoard.WithCrc(TestBoard.Hex(hex))));

    [TestMethod]
    public void NoFlippedBitGetsThrough()
    {
        for (int bit = 0; bit < 72; bit++)
        {
            byte[] frame = TestBoard.WithCrc(TestBoard.Hex("91014b467fff0f1000"));
            frame[bit / 8] ^= (byte)(1 << (bit % 8));
            Assert.AreEqual("bad-crc", Decode(0x28, frame));
        }
    }

    [TestMethod]
    [DataRow("ffffffffffffffffff", "missing")]
    [DataRow("000000000000000000", "all-zeros")]
    [DataRow("50054b467fff0c101c", "power-on-value")]
    public void ALostStoreProbeStopsTheHeatUntilItIsBack(string hex, string why)
    {
        Rig rig = Rig.Tank("charge.windows 00:00-24:00");
        rig.Board.Frames[0] = TestBoard.Hex(hex);
        rig.Run(10);
        Assert.AreEqual(1, rig.Elements);
        rig.Run(13);
        Assert.AreEqual(0, rig.Elements);
        Assert.IsTrue(rig.Field("faults", "probe-store").StartsWith(why));
        rig.Board.Frames[0] = null;
        rig.Run(100);
        Assert.AreEqual("none", rig.Faults);
        Assert.AreEqual(1, rig.Elements);
    }

    [TestMethod]
    public void AJumpIsNotBelievedAndLatchesNothing()
    {
        Rig rig = Rig.Tank();
        rig.Board.ProbesC[0] = 95;
        rig.Run(4);
        Assert.AreEqual("40", rig.Status("store_c"));
        rig.Board.ProbesC[0] = 40;
        rig.Run(30);
        Assert.AreEqual("none", rig.Faults);
    }

    [TestMethod]
    public void AClonesTrue85IsAccepted()
    {
        Rig rig = Rig.Tank();
        rig.Ramp(0, 84.9375, 60);
        rig.Run(4);
        rig.Board.Frames[0] = TestBoard.Hex("50054b467fff0c101c");
        rig.Run(60);
        Assert.AreEqual("85", rig.Status("store_c"));
    }

    [TestMethod]
    public void ADeadBusIsNamedAndHasItsPowerCycled()
    {
        Rig rig = Rig.Tank();
        rig.Board.BusShorted = true;
        rig.Run(40);
        Assert.AreEqual("probe-store,probe-top,probe-bus", rig.Faults);
        Assert.AreEqual(2, rig.Board.ProbePowerCycles);
    }

    [TestMethod]
    public void ProbesAreListedWithTheirReadingsAndRoles()
    {
        Rig rig = Rig.Tank("probe.top.offset -0,5");
        string Id(int role) => Format.Hex(rig.Board.Rom(role));
        Assert.AreEqual(Id(0) + "=40 store|" + Id(1) + "=39.5 top|" + Id(2) + "=20 none|ok", rig.Ask("probes"));
    }

    private static string Decode(int family, byte[] bytes)
    {
        var frame = new ProbeFrame();
        System.Array.Copy(bytes, frame.Bytes, 9);
        ProbeStatus status = frame.Decode(family);
        return status == ProbeStatus.Good ? Format.Rounded(frame.C, 4) : ProbeStatusText.Of(status);
    }
}
