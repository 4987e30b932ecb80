using NFUnitTest.Rigs;
using StorageHeater.Core.Model;
using StorageHeater.Core.Records;
using StorageHeater.Safety;
using StorageHeater.Safety.Checks;

namespace NFUnitTest.Safety;

/// <summary>The store holds 1 MJ/K and takes 10 kW in steps of 10 s, so each step is 0.1 K.</summary>
[TestClass]
public sealed class HeatAccountTests
{
    [TestMethod]
    [DataRow(false, 90, 40, 120)]
    [DataRow(false, 70, 50, 50)]
    [DataRow(false, 64, 59, 23)]
    [DataRow(false, 61, 60, 10)]
    [DataRow(true, 700, 300, 200)]
    public void AReadingThatStandsStillPausesTheHeat(bool core, int limitC, int readingC, int steps)
    {
        var trial = new Trial(core, limitC, readingC);
        AssertNear(steps, trial.StepsUntilStopped(wobbleK: 0));
        Assert.IsTrue(trial.Account.IsPaused && !trial.Account.IsOverdrawn);
        trial.Rest(179);
        Assert.IsFalse(trial.Faults.Has(FaultKind.ProbeStuck));
        trial.Rest(2);
        Assert.IsTrue(trial.Faults.Has(FaultKind.ProbeStuck) && trial.Account.StaysStuck);
        trial.Reading.C -= 0.0625;
        trial.Rest(1);
        Assert.IsFalse(trial.Account.IsPaused || trial.Faults.Has(FaultKind.ProbeStuck));
    }

    [TestMethod]
    [DataRow(false, 90, 20, 135)]
    [DataRow(false, 110, 20, 150)]
    [DataRow(false, 65, 20, 50)]
    [DataRow(false, 65, 50, 581)]
    [DataRow(true, 700, 20, 225)]
    [DataRow(true, 655, 20, 80)]
    [DataRow(true, 700, 110, 450)]
    public void AReadingThatOnlyWobblesOverdrawsTheAccount(bool core, int limitC, int readingC, int steps)
    {
        var trial = new Trial(core, limitC, readingC);
        AssertNear(steps, trial.StepsUntilStopped(wobbleK: 0.0625));
        Assert.IsTrue(trial.Account.IsOverdrawn);
    }

    [TestMethod]
    [DataRow(27, false)]
    [DataRow(15, true)]
    public void AQuarterOfTheExpectedRiseIsEnough(int percent, bool overdrawn)
    {
        var trial = new Trial(false, 90, 44);
        trial.Top.Known = true;
        trial.Top.C = 62;
        for (int i = 0; i < 800; i++)
        {
            trial.Reading.C += percent / 1000.0;
            trial.Step(10_000);
        }

        Assert.AreEqual(overdrawn, trial.Account.IsOverdrawn);
    }

    [TestMethod]
    [DataRow(149, 149, false)]
    [DataRow(150, 136, true)]
    [DataRow(150, 135, false)]
    public void ACoresOwnThermostatIsHotterAndHasAWiderBand(int openedAtC, int nowC, bool excused) =>
        Assert.AreEqual(excused, OwnThermostat.MayBeOpen(new Installation { HasThermocouple = true }, openedAtC, nowC));

    [TestMethod]
    public void AFanAtFullBlastIsNoFault() => Assert.AreEqual(Trial.Never, new Trial(true, 700, 110) { Fan = true }.StepsUntilStopped(0.25));

    [TestMethod]
    [DataRow(55, 46, true)]
    [DataRow(55, 45, false)]
    [DataRow(44, 36, true)]
    [DataRow(44, 35, false)]
    [DataRow(43, 43, false)]
    public void WithoutACurrentSwitchAWarmStoreMayBeHeldByItsOwnThermostat(int peakC, int nowC, bool excused)
    {
        var trial = new Trial(false, 90, peakC);
        trial.Flow = Flow.Assumed;
        trial.Rest(1);
        trial.Reading.C = nowC - 0.0625;
        trial.Reading.C += excused ? 0.0625 : 0;
        Assert.AreEqual(excused, trial.StepsUntilStopped(0.03) == Trial.Never);
    }

    [TestMethod]
    [DataRow(0, 1, 100)]
    [DataRow(0, 7, 100)]
    [DataRow(1, 1, 135)]
    [DataRow(1, 30, 135)]
    public void RestartsAddNoHeat(int wobble, int stepsBetween, int mostSteps)
    {
        var trial = new Trial(false, 90, 20) { RestartEvery = stepsBetween };
        Assert.IsTrue(trial.StepsUntilStopped(wobble * 0.0625) is int steps && steps <= mostSteps + 1 && steps > mostSteps / 5);
    }

    [TestMethod]
    public void AHealthyStoreRidesOutManyRestartsAndThenStopsWriting()
    {
        var trial = new Trial(false, 90, 10) { RestartEvery = 2 };
        for (int i = 0; i < 450; i++)
        {
            trial.RestartEvery = i < 300 ? 2 : 0;
            trial.Saves = i == 350 ? 0 : trial.Saves;
            trial.Reading.C += 0.1;
            trial.Step(10_000);
            Assert.IsFalse(trial.Account.IsOverdrawn || trial.Account.IsPaused);
        }

        Assert.AreEqual(0, trial.Saves);
    }

    [TestMethod]
    [DataRow(0, 25)]
    [DataRow(1, 34)]
    public void ClearingGrantsAQuarterOfTheAllowance(int wobble, int steps)
    {
        var trial = new Trial(false, 90, 20);
        trial.StepsUntilStopped(wobble * 0.0625);
        trial.Rest(200);
        Assert.IsFalse(trial.Account.StaysStuck);
        trial.Account.ClearFaults();
        AssertNear(steps, trial.StepsUntilStopped(wobble * 0.0625));
    }

    [TestMethod]
    public void AProbeThatFallsAndThenRisesIsPaidFromItsLowestPoint()
    {
        var trial = new Trial(false, 90, 50);
        trial.Step(10_000);
        for (int i = 0; i < 300; i++)
        {
            trial.Reading.C = 10 + (i / 10.0);
            trial.Step(10_000);
        }

        Assert.IsFalse(trial.Account.IsOverdrawn);
    }

    [TestMethod]
    [DataRow(61, true, 540)]
    [DataRow(62, true, 135)]
    [DataRow(61, false, 226)]
    [DataRow(25, true, 416)]
    public void OnlyATopThatWorksAndIsNotOverheatingLeavesTimeForDraws(int topC, bool topMoves, int steps)
    {
        var trial = new Trial(false, 90, 19) { TopWobbleK = topMoves ? 0.0625 : 0 };
        trial.Top.Known = true;
        trial.Top.C = topC;
        AssertNear(steps, trial.StepsUntilStopped(0.0625));
    }

    [TestMethod]
    public void HeatGivenOutBuildsNoCredit()
    {
        var trial = new Trial(true, 700, 300) { Fan = true };
        trial.StepsUntilStopped(0.25);
        trial.Reading.C = 20;
        AssertNear(225, trial.StepsUntilStopped(0.25));
    }

    [TestMethod]
    [DataRow(40, 225)]
    [DataRow(2, 250)]
    public void WhatACoreMayLoseGoesByTheRoomsReading(int roomC, int steps)
    {
        var trial = new Trial(true, 700, 20);
        trial.Room.Known = true;
        trial.Room.C = roomC;
        AssertNear(steps, trial.StepsUntilStopped(0.0625));
    }

    [TestMethod]
    public void AFrozenProbeOnAStoreThatOwesNothingStillCannotCreep() =>
        Assert.IsTrue(new Trial(true, 700, 600) { RestartEvery = 30 }.StepsUntilStopped(0) is > 100 and <= 200);

    [TestMethod]
    public void AnUnprovedProbeCostsFewWritesAndAProvedOneNone()
    {
        var unproved = new Trial(false, 90, 20);
        unproved.StepsUntilStopped(0.0625);
        Assert.AreEqual(16, unproved.Saves);

        var proved = new Trial(false, 90, 49);
        proved.Step(10_000);
        proved.Reading.C = 50;
        proved.Rest(1);
        proved.Saves = 0;
        proved.StepsUntilStopped(0.0625);
        Assert.AreEqual(0, proved.Saves);
    }

    [TestMethod]
    public void AnUnknownReadingChangesNothing()
    {
        var trial = new Trial(false, 90, 20);
        trial.Reading.Known = false;
        Assert.AreEqual(Trial.Never, trial.StepsUntilStopped(0));
    }

    [TestMethod]
    public void AProvedCoreThatIsCoolGetsMoreTime()
    {
        var trial = new Trial(true, 700, 17);
        trial.Step(10_000);
        trial.Reading.C = 20;
        trial.Rest(1);
        AssertNear(600, trial.StepsUntilStopped(0.0625));
    }

    // Each climb, and each fall, takes so many steps. A tank has 300 steps to its limit.
    [TestMethod]
    [DataRow(4, 2, 0)]
    [DataRow(4, 40, 0)]
    [DataRow(13, 6, 0)]
    [DataRow(13, 60, 0)]
    [DataRow(4, 40, 25)]
    [DataRow(13, 60, 130)]
    public void ClimbingTheSameDegreesAgainPaysNothing(int swingK, int stepsAClimb, int restartEvery)
    {
        var trial = new Trial(false, 90, 20) { RestartEvery = restartEvery };
        int steps = 0;
        for (; steps < Trial.Never && !trial.Account.IsOverdrawn; steps++)
        {
            trial.Reading.C += (steps / stepsAClimb % 2 == 0 ? swingK : -swingK) / (double)stepsAClimb;
            trial.Step(10_000);
        }

        Assert.IsTrue(steps is > 100 and < 260, steps.ToString());
    }

    [TestMethod]
    [DataRow(18, false)]
    [DataRow(6, true)]
    public void AColdTankMayClimbAgainAndAgainIfEachClimbIsLong(int swingK, bool overdrawn)
    {
        var trial = new Trial(false, 90, 10);
        for (int step = 0; step < 1000; step++)
        {
            trial.Reading.C = trial.Reading.C >= 10 + swingK ? 10 : trial.Reading.C + 0.2;
            trial.Step(10_000);
        }

        Assert.AreEqual(overdrawn, trial.Account.IsOverdrawn);
    }

    [TestMethod]
    public void ALooseThermocoupleThatWandersInAWarmPlaceIsFound()
    {
        var trial = new Trial(true, 700, 60);
        for (int step = 0; step < 1200 && !trial.Account.IsOverdrawn; step++)
        {
            trial.Reading.C += step / 20 % 2 == 0 ? 0.25 : -0.25;
            trial.Step(10_000);
        }

        Assert.IsTrue(trial.Account.IsOverdrawn);
    }

    [TestMethod]
    public void HeatThatAnInputDeniesIsBoundedToo()
    {
        var trial = new Trial(false, 90, 20) { Flow = Flow.Denied };
        AssertNear(226, trial.StepsUntilStopped(0.0625));
        Assert.IsFalse(trial.Account.IsOverdrawn);

        // The next try finds current, so all that was denied is struck off.
        trial.Rest(61);
        trial.Flow = Flow.Heard;
        AssertNear(135, trial.StepsUntilStopped(0.0625));
    }

    [TestMethod]
    public void AFrozenProbeIsNamedAndCannotBeClearedWhileTheStoreIsWarm()
    {
        Rig rig = Rig.Tank("charge.windows 00:00-24:00");
        rig.RiseKPerS = 0;
        rig.Run(5300);
        Assert.IsTrue(rig.HeatS is > 3330 and < 3370);
        rig.Refuses("faults clear", "probe-stuck");
    }

    [TestMethod]
    public void AFallenProbeLatchesThroughARestart()
    {
        Rig rig = Rig.Tank("charge.windows 00:00-24:00", "store.limit 66");
        rig.RiseKPerS = 0;
        rig.Ramp(1, 62, 20);
        rig.Ramp(0, 20, 20);
        rig.Ramp(0, 19, 1500);
        rig.Restart();
        rig.Run(30);
        Assert.AreEqual("no-rise none", rig.Faults + " " + rig.Status("elements"));
        rig.Do("faults clear");
        rig.Run(10);
        Assert.AreEqual("none 1", rig.Faults + " " + rig.Status("elements"));
    }

    [TestMethod]
    [DataRow("element2.power 3000", "boost 2h", 837)]
    [DataRow("stove", "boost 2h", 3600)]
    public void TheTopAndTheRoomProbesAreWatchedToo(string setting, string request, int heatS)
    {
        Rig rig = setting == "stove" ? Rig.Stove() : Rig.Tank(setting);
        rig.Board.DirectElements = setting == "stove" ? 8 : 2;
        rig.Do(request);
        rig.Run(heatS + 100);
        Assert.IsTrue(rig.HeatS >= heatS - 2 && rig.HeatS <= heatS + 2);
    }

    private static void AssertNear(int expected, int actual) =>
        Assert.IsTrue(actual >= expected - 1 && actual <= expected + 1, expected.ToString() + " expected, not " + actual.ToString());

    private sealed class Trial
    {
        public const int Never = 3000;

        public readonly Limits Limits;
        public readonly FaultSet Faults = new();
        public readonly Reading Reading;
        public HeatAccount Account = new(Role.Store);
        public Flow Flow = Flow.Heard;
        public double TopWobbleK;
        public bool Fan;
        public int RestartEvery;
        public int Saves;

        private readonly Senses senses = new() { ElapsedS = 10 };
        private Archive saved = new(0);
        private int steps;

        public Trial(bool core, int limitC, int readingC)
        {
            Limits = new Limits { StoreTargetC = core ? 650 : 60, StoreLimitC = limitC };
            Limits.Installation.HoldsWater = !core;
            Limits.Installation.HasThermocouple = core;
            Limits.Installation.StoreJPerK = 1e6;
            Limits.Installation.Elements.Add(0, 10_000, Duty.Charge, Role.Store, 0, 0);
            Account.Configure(Limits);
            Reading = senses.Readings[Role.Store];
            Reading.Known = true;
            Reading.C = readingC;
        }

        public Reading Top => senses.Readings[Role.Top];

        public Reading Room => senses.Readings[Role.Room];

        public void Rest(int count)
        {
            for (int i = 0; i < count; i++)
            {
                Step(0);
            }
        }

        public int StepsUntilStopped(double wobbleK)
        {
            int count = 0;
            for (; count < Never && !Account.IsPaused && !Account.IsOverdrawn; count++)
            {
                Top.C += count % 2 == 0 ? TopWobbleK : -TopWobbleK;
                Reading.C += count % 2 == 0 ? wobbleK : -wobbleK;
                Step(10_000);
            }

            return count;
        }

        public void Step(int powerW)
        {
            senses.NowMs += 10_000;
            Faults.Clear();
            if (Account.Update(senses, powerW, Flow, Fan, Faults))
            {
                Saves++;
                saved = new Archive(64);
                Account.Serialize(saved);
                Account.SerializeClimb(saved);
            }

            if (RestartEvery > 0 && ++steps % RestartEvery == 0 && !Account.IsPaused && !Account.IsOverdrawn)
            {
                Account = new HeatAccount(Role.Store);
                Account.Configure(Limits);
                var flash = new Archive(saved.Bytes, saved.Position);
                Account.Serialize(flash);
                Account.SerializeClimb(flash);
            }
        }
    }
}
