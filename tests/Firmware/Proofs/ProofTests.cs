using NFUnitTest.Rigs;
using StorageHeater.Control.Power;
using StorageHeater.Control.Proofs;
using StorageHeater.Control.Tariffs;
using StorageHeater.Control.Thermostats;
using StorageHeater.Core.Model;

namespace NFUnitTest.Proofs;

/// <summary>In ten minutes, one element of the scene would warm its store by 1.8 K.</summary>
[TestClass]
public sealed class ProofTests
{
    [TestMethod]
    [DataRow(false, false, 0, 0, 0, 0)]
    [DataRow(true, true, 0, 0, 0, 0)]
    [DataRow(true, false, 1, 0, 0, 0)]
    [DataRow(true, false, 0, 2, 0, 0)]
    [DataRow(true, false, 0, 0, 1, 0)]
    [DataRow(true, false, 0, 0, 0, 1)]
    public void TheEnableIsProvedOnOneContactorAndOnlyWhenAllIsIdle(bool mayHeat, bool fan, int wanted, int tested, int on, int contactors)
    {
        var scene = new Scene();
        scene.Installation.HasFeedback = true;
        scene.Senses.NowMs = 600_000;
        scene.On.Elements = on;
        var demand = new Demand { Fan = fan, Elements = wanted, Contactors = tested };
        Outputs asked = new Prover().Update(scene.Config, scene.Senses, new TariffNow { MayHeat = mayHeat }, demand, new PowerBudget { Usable = 15 }, scene.On, hearsCurrent: true);
        Assert.AreEqual(contactors, asked.Contactors);
    }

    [TestMethod]
    public void TheEnableIsProvedAgainADayLater()
    {
        var scene = new Scene();
        var prover = new Prover();
        scene.Installation.HasFeedback = true;
        int closedPasses = 0;
        for (; scene.Senses.NowMs < 25 * 3_600_000; scene.Senses.NowMs += 60_000)
        {
            closedPasses += ContactorsWhileIdle(prover, scene);
        }

        Assert.AreEqual(2, closedPasses);
    }

    // The drift and the short's rise are in hundredths of a kelvin in ten minutes.
    [TestMethod]
    [DataRow(true, 0, 0, 9, 0)]
    [DataRow(true, 0, 80, 9, 0)]
    [DataRow(true, 0, 110, 18, 1)]
    [DataRow(true, 0, 200, 10, 1)]
    [DataRow(true, 40, 0, 9, 0)]
    [DataRow(true, 50, 200, 0, 0)]
    [DataRow(true, -40, 0, 9, 0)]
    [DataRow(true, -50, 200, 0, 0)]
    [DataRow(false, -300, 0, 9, 0)]
    [DataRow(false, -300, 200, 10, 1)]
    public void AShortShowsAsARiseOverTheStoresOwnDrift(bool water, int drift, int rise, int closedMinutes, int shorted)
    {
        var found = new FaultSet();
        Assert.AreEqual(closedMinutes, ClosedMinutes(found, water, drift, rise, 90));
        Assert.AreEqual(shorted, found.SubjectsOf(FaultKind.SsrShorted));
    }

    [TestMethod]
    [DataRow(17, 9)]
    [DataRow(20, 18)]
    public void TheSsrsAreProvedOnceInEachNight(int hours, int closedMinutes) => Assert.AreEqual(closedMinutes, ClosedMinutes(new FaultSet(), true, 0, 0, 60 * hours));

    // Each letter is ten minutes: S for sun, which warms the store as a short would.
    [TestMethod]
    [DataRow("..SSSSSSSSSS")]
    [DataRow("..S.........")]
    [DataRow("..S.SSSSSSSS")]
    public void SunThatComesDuringAProofIsNoShort(string sky)
    {
        var scene = new Scene();
        var prover = new Prover();
        scene.Installation.HasCurrentSwitch = false;
        int closed = 0;
        for (int minute = 0; minute < 10 * sky.Length; minute++, scene.Senses.NowMs += 60_000)
        {
            closed += ContactorsWhileIdle(prover, scene);
            Assert.AreEqual(0, prover.Findings.Count);
            scene.Senses.Readings[Role.Store].C += sky[minute / 10] == 'S' ? 0.2 : 0;
        }

        Assert.IsTrue(closed > 0);
    }

    [TestMethod]
    public void AProofThatABathSpoilsIsTriedAgain()
    {
        var scene = new Scene();
        var prover = new Prover();
        scene.Installation.HasCurrentSwitch = false;
        int closed = 0;
        for (int minute = 0; minute < 60; minute++, scene.Senses.NowMs += 60_000)
        {
            scene.Read(Role.Store, minute < 15 ? 50 : 30);
            closed += ContactorsWhileIdle(prover, scene);
        }

        Assert.AreEqual(9, closed);
    }

    private static int ContactorsWhileIdle(Prover prover, Scene scene) =>
        prover.Update(scene.Config, scene.Senses, new TariffNow { MayHeat = true, MayCharge = true }, new Demand(), new PowerBudget(), scene.On, scene.Installation.HasCurrentSwitch).Contactors;

    private static int ClosedMinutes(FaultSet found, bool water, int drift, int rise, int minutes)
    {
        var prover = new Prover();
        var scene = new Scene();
        scene.Installation.HasCurrentSwitch = false;
        scene.Installation.HoldsWater = water;
        int closed = 0;
        for (int minute = 0; minute < minutes; minute++, scene.Senses.NowMs += 60_000)
        {
            int contactors = ContactorsWhileIdle(prover, scene);
            closed += contactors;
            found.AddAll(prover.Findings);
            scene.Senses.Readings[Role.Store].C += (drift + (contactors * rise)) / 1000.0;
        }

        return closed;
    }
}
