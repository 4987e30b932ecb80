using StorageHeater.Core.Model;
using StorageHeater.Device.Drivers;

namespace NFUnitTest.Probes;

[TestClass]
public sealed class ProbeFilterTests
{
    [TestMethod]
    [DataRow(false, -50, true)]
    [DataRow(false, -51, false)]
    [DataRow(true, -25, true)]
    [DataRow(true, -26, false)]
    [DataRow(true, 1100, true)]
    [DataRow(true, 1101, false)]
    public void AValueMustBeInRange(bool thermocouple, int valueC, bool known) => Assert.AreEqual(known, Steady(Role.Store, thermocouple, valueC).Reading.Known);

    [TestMethod]
    [DataRow(0, 2, 58, true)]
    [DataRow(0, 2, 59, false)]
    [DataRow(0, 2, 42, true)]
    [DataRow(0, 2, 41, false)]
    [DataRow(0, 10, 78, true)]
    [DataRow(0, 10, 79, false)]
    [DataRow(5, 2, 73, true)]
    [DataRow(5, 2, 74, false)]
    [DataRow(0, 20, 50, true)]
    [DataRow(0, 21, 50, false)]
    public void AValueMustFollowFromTheLast(int role, int afterS, int valueC, bool believed)
    {
        ProbeFilter filter = Steady(role, false, 50);
        filter.Offer(valueC, 1000 + (1000 * afterS));
        Assert.AreEqual(believed, filter.Reading.Status == ProbeStatus.Good);
    }

    [TestMethod]
    [DataRow(54, 50)]
    [DataRow(46, 46)]
    public void ALimitGoesByTheLowerOfTwoValues(int valueC, int confirmedC)
    {
        ProbeFilter filter = Steady(Role.Store, false, 50);
        filter.Offer(valueC, 3000);
        Assert.AreEqual(confirmedC, (int)filter.Reading.ConfirmedC);
        Assert.IsTrue(filter.Reading.RateKPerS * (valueC - 50) is > 7.9 and < 8.1);
    }

    [TestMethod]
    [DataRow(21_000, true)]
    [DataRow(21_001, false)]
    public void AValueLastsTwentySeconds(int nowMs, bool known)
    {
        ProbeFilter filter = Steady(Role.Store, false, 50);
        filter.Age(nowMs);
        Assert.AreEqual(known, filter.Reading.Known && !filter.Reading.Lost);
    }

    private static ProbeFilter Steady(int role, bool thermocouple, double valueC)
    {
        var filter = new ProbeFilter(new Reading());
        filter.Bind(role, thermocouple, 0);
        filter.Offer(valueC, 0);
        filter.Offer(valueC, 1000);
        return filter;
    }
}
