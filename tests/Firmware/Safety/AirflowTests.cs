using StorageHeater.Core.Model;
using StorageHeater.Safety;
using StorageHeater.Safety.Checks;

namespace NFUnitTest.Safety;

[TestClass]
public sealed class AirflowTests
{
    // The core first cools for three hours at 5 % an hour with its fan off.
    [TestMethod]
    [DataRow(true, 70, false, "")]
    [DataRow(true, 56, false, "stalled")]
    [DataRow(true, 45, false, "stalled")]
    [DataRow(true, 39, false, "covered")]
    [DataRow(true, 39, true, "stalled")]
    [DataRow(false, 38, false, "")]
    [DataRow(false, 30, false, "covered")]
    [DataRow(false, 30, true, "")]
    public void ACoreIsJudgedByHowFastItCools(bool fan, int perMillePerHour, bool casingProbe, string verdict)
    {
        Limits limits = Core(thermocouple: true, 650);
        limits.Installation.Probes[Role.Casing] = casingProbe ? new byte[8] : null;
        var check = new AirflowCheck();
        Senses senses = Warm(600);
        Cool(check, limits, senses, new Outputs(), 0.05, 180);
        Cool(check, limits, senses, new Outputs { Fan = fan }, perMillePerHour / 1000.0, 100);
        Assert.AreEqual(verdict, (check.IsStalled ? "stalled" : "") + (check.IsCovered ? "covered" : ""));
        check.ClearFaults();
        Assert.IsFalse(check.IsStalled || check.IsCovered);
    }

    [TestMethod]
    [DataRow(70, 0, true, 0, 27, false)]
    [DataRow(70, 0, true, 0, 31, true)]
    [DataRow(70, 25, true, 0, 60, true)]
    [DataRow(70, 40, true, 0, 60, false)]
    [DataRow(70, 0, false, 0, 60, false)]
    [DataRow(70, 0, true, 1, 60, false)]
    [DataRow(34, 0, true, 0, 60, false)]
    public void APumpMustMoveAWarmStore(int storeC, int perMillePerHour, bool pump, int elements, int minutes, bool stalled)
    {
        var check = new AirflowCheck();
        Cool(check, Water(), Warm(storeC), new Outputs { Fan = pump, Elements = elements }, perMillePerHour / 1000.0, minutes);
        Assert.AreEqual(stalled, check.IsStalled);
    }

    // A DS18B20's 2 K take 75 minutes to lose here, and a thermocouple's 8 K far longer.
    [TestMethod]
    [DataRow(false, 90, false)]
    [DataRow(false, 130, true)]
    [DataRow(true, 130, false)]
    public void AVerdictWaitsForAFallThatTheProbeCanMeasure(bool thermocouple, int minutes, bool covered)
    {
        Limits limits = Core(thermocouple, 75);
        var check = new AirflowCheck();
        Senses senses = Warm(100);
        Cool(check, limits, senses, new Outputs(), 0.2, 120);
        Cool(check, limits, senses, new Outputs { Fan = true }, 0.03, minutes);
        Assert.AreEqual(covered, check.IsCovered);
    }

    [TestMethod]
    [DataRow(300)]
    [DataRow(2000)]
    public void ASuddenFallDoesNotBecomeTheUsualRate(int perMillePerHour)
    {
        Limits limits = Core(thermocouple: true, 650);
        var check = new AirflowCheck();
        Senses senses = Warm(600);
        Cool(check, limits, senses, new Outputs(), 0.05, 100);
        Cool(check, limits, senses, new Outputs(), perMillePerHour / 1000.0, 7);
        Cool(check, limits, senses, new Outputs { Fan = true }, 0.09, 60);
        Assert.IsFalse(check.IsStalled || check.IsCovered);
    }

    [TestMethod]
    [DataRow(true, 0, true)]
    [DataRow(true, 3, false)]
    [DataRow(false, 0, false)]
    public void APumpIsJudgedByBothProbesAndOnlyWithTheRooms(bool roomKnown, int topFallK, bool stalled)
    {
        var check = new AirflowCheck();
        Senses senses = Warm(38);
        senses.Readings[Role.Room].Known = roomKnown;
        senses.Readings[Role.Top].C = 70;
        for (int minute = 0; minute < 40; minute++)
        {
            senses.Readings[Role.Top].C -= topFallK / 40.0;
            Cool(check, Water(), senses, new Outputs { Fan = true }, 0, 1);
        }

        Assert.AreEqual(stalled, check.IsStalled);
    }

    // The probe trails a core that has just been charged, and so seems to cool slowly at first.
    [TestMethod]
    [DataRow(2, 50, false)]
    [DataRow(10, 50, false)]
    [DataRow(10, 30, true)]
    public void AProbeThatLagsIsNoTowel(int lagMinutes, int perMillePerHour, bool covered)
    {
        Limits limits = Core(thermocouple: true, 650);
        var check = new AirflowCheck();
        Senses senses = Warm(600);
        Cool(check, limits, senses, new Outputs(), 0.05, 180);
        Cool(check, limits, senses, new Outputs { Elements = 1 }, 0, 1);
        Reading probe = senses.Readings[Role.Store];
        double coreC = probe.C + (1.5 * lagMinutes);
        bool seen = false;
        for (int minute = 0; minute < 150; minute++)
        {
            coreC -= (coreC - 20) * perMillePerHour / 60_000;
            probe.C += (coreC - probe.C) / lagMinutes;
            Cool(check, limits, senses, new Outputs(), 0, 1);
            seen |= check.IsCovered;
        }

        Assert.AreEqual(covered, seen);
    }

    [TestMethod]
    [DataRow(false, "idle")]
    [DataRow(true, "stalled")]
    public void ADamperIsOnlyStalledIfItHasEverWorked(bool worked, string verdict)
    {
        Limits limits = Core(thermocouple: true, 650);
        limits.Installation.Fan = FanKind.Damper;
        var check = new AirflowCheck();
        Senses senses = Warm(600);
        Cool(check, limits, senses, new Outputs(), 0.05, 100);
        Cool(check, limits, senses, new Outputs { Fan = true }, worked ? 0.1 : 0.05, 60);
        Cool(check, limits, senses, new Outputs { Fan = true }, 0.05, 100);
        Assert.AreEqual(verdict, (check.IsStalled ? "stalled" : "") + (check.DamperIsIdle ? "idle" : ""));
    }

    private static Limits Core(bool thermocouple, double targetC)
    {
        var limits = new Limits { StoreTargetC = targetC };
        limits.Installation.HasThermocouple = thermocouple;
        limits.Installation.Fan = FanKind.Fan;
        return limits;
    }

    private static Limits Water()
    {
        var limits = new Limits { StoreTargetC = 80 };
        limits.Installation.HoldsWater = true;
        limits.Installation.Fan = FanKind.Pump;
        return limits;
    }

    private static Senses Warm(double storeC)
    {
        var senses = new Senses();
        senses.Readings[Role.Store].Known = senses.Readings[Role.Room].Known = true;
        senses.Readings[Role.Store].C = storeC;
        senses.Readings[Role.Room].C = 20;
        return senses;
    }

    private static void Cool(AirflowCheck check, Limits limits, Senses senses, Outputs on, double perHour, int minutes)
    {
        for (int i = 0; i < minutes; i++)
        {
            senses.NowMs += 60_000;
            senses.Readings[Role.Store].C -= (senses.Readings[Role.Store].C - 20) * perHour / 60;
            check.Update(limits, senses, on, new FaultSet());
        }
    }
}
