using CsCheck;
using NFUnitTest.Rigs;

namespace StorageHeater.Firmware.Desktop.Tests.Staging;

[TestClass]
public sealed class StagingProperties
{
    [TestMethod]
    public void AnyElementsReachTheBestPowerUnderTheLimitOneAtATimeBehindTheirContactor() => Gen.Select(Gen.Int[100, 4300].Array[4], Gen.Int[0, 14_000]).Holds(
        100,
        drawn =>
        {
            (int[] powersW, int limitW) = drawn;
            int PowerW(int set) => powersW.Where((_, i) => (set & (1 << i)) != 0).Sum();
            Rig rig = Rig.Buffer([$"power.limit {limitW}", .. powersW.Select((powerW, i) => $"element{i + 1}.power {powerW}")]);
            rig.Do("set charge.windows 00:00-24:00");
            for (int second = 0; second < 1200; second++)
            {
                (int before, int contactors) = (rig.Elements, rig.Board.Contactors);
                rig.Run(1);
                if (PowerW(rig.Elements) > limitW || int.PopCount(rig.Elements & ~before) > 1 || (rig.Elements != 0 && contactors == 0))
                {
                    return false;
                }
            }

            return PowerW(rig.Elements) == Enumerable.Range(0, 16).Select(PowerW).Where(powerW => powerW <= limitW).Max();
        });

    [TestMethod]
    public void ASteadyPassOfThePortableCodeAllocatesNothing()
    {
        Rig rig = Rig.Stove("charge.windows 11:00-19:00", "charge.rule learned", "charge.mode backward", "room.programme 07:00-22:00=20.3");
        rig.Board.ClockAsWritten = rig.Board.ClockDead = true;
        rig.Run(900);
        long before = GC.GetAllocatedBytesForCurrentThread();
        rig.Run(2800);
        Assert.AreEqual(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.IsGreaterThan(0, rig.HeatS);
    }

    [TestMethod]
    public void NorDoesOneWhileAFaultStands()
    {
        Rig rig = Rig.Stove("charge.windows 11:00-19:00");
        rig.Board.ClockAsWritten = rig.Board.ClockDead = true;
        rig.Board.Frames[3] = new byte[9];
        rig.Run(900);
        long before = GC.GetAllocatedBytesForCurrentThread();
        rig.Run(2000);
        Assert.AreEqual(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.AreEqual("probe-outdoor", rig.Faults);
    }
}
