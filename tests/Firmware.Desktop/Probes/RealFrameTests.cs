using System.Globalization;
using StorageHeater.Core.Model;
using StorageHeater.Device.Drivers;

namespace StorageHeater.Firmware.Desktop.Tests.Probes;

[TestClass]
public sealed class RealFrameTests
{
    [TestMethod]
    public void PublishedFramesDecodeAsPublished()
    {
        string[][] rows = [.. File.ReadLines(TestFolders.RealData("probes/ds18b20-scratchpads.csv")).Skip(1).Select(line => line.Split(','))];
        Assert.IsNotEmpty(rows);
        foreach (string[] row in rows)
        {
            var frame = new ProbeFrame();
            Convert.FromHexString(row[0].Replace(" ", "")).CopyTo(frame.Bytes, 0);

            // One family of clones powers on with the frame of a true 85 °C. Only the rate of change can tell those apart.
            ProbeStatus expected = row[2] == "False" ? ProbeStatus.BadCrc : row[3].StartsWith("power-on", StringComparison.Ordinal) && frame.Bytes[6] != 0x10 ? ProbeStatus.PowerOn : ProbeStatus.Good;
            Assert.AreEqual(expected, frame.Decode(ProbeFrame.Ds18b20), row[0]);
            Assert.IsTrue(expected == ProbeStatus.BadCrc || frame.C == double.Parse(row[1], CultureInfo.InvariantCulture), row[0]);
        }
    }
}
