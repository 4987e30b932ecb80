using NFUnitTest.Rigs;
using StorageHeater.Control.Charging.Learning;
using StorageHeater.Control.Charging.Optimising;
using StorageHeater.Core.Model;
using StorageHeater.Device;

namespace StorageHeater.Firmware.Desktop.Tests.Planning;

[TestClass]
public sealed class TankHorizonTests
{
    // The model's own choices.
    private const double PricedColdRatio = 0.545;
    private const double LeftWorthRatio = 0.5;
    private const double KeptPerSlot = 1 - (0.008 * Horizon.SlotH);

    /// <summary>The cost is smooth while the tank is neither empty nor full.</summary>
    [TestMethod]
    [DataRow(true, PricedColdRatio, 4.0)]
    [DataRow(true, PricedColdRatio, 9.0)]
    [DataRow(false, 2.0, 4.0)]
    public void TheAdjointIsTheGradientOfTheCost(bool priced, double coldRatio, double startKwh)
    {
        const double SafeKwh = 1.1 * 8;
        Horizon horizon = Gradient.UnevenHorizon(0.35);
        horizon.Priced = priced;
        var tank = new TankModel { FullKwh = 14, DailyKwh = 8, LackKwh = priced ? 14 - startKwh : 0, MostLackKwh = priced ? 14 : 14 - startKwh };
        var model = new TankHorizonModel(horizon, tank, null);
        double[] drawKw = [.. Enumerable.Range(0, Horizon.Slots).Select(slot => slot % 12 < 3 ? 1.1 : 0.1)];
        double[] plannedKw = [.. horizon.ChargeKw];
        Private.Set(model, "drawKw", drawKw);

        Gradient.AssertMatches(model, horizon, new Senses(), chargeKw =>
        {
            // The draws include the standing loss of the heat that is planned. Only heat beyond that has a loss of its own.
            (double plannedKwh, double beyondKwh, double cost) = (startKwh, 0, 0);
            for (int slot = 0; slot < Horizon.Slots; slot++)
            {
                double hours = horizon.HoursOf(slot);
                plannedKwh += (plannedKw[slot] - drawKw[slot]) * hours;
                beyondKwh = (beyondKwh * KeptPerSlot) + ((chargeKw[slot] - plannedKw[slot]) * hours);
                double missing = Math.Max(0, 1 - ((plannedKwh + beyondKwh) / SafeKwh));
                cost += ((horizon.Price[slot] * chargeKw[slot]) + (coldRatio * horizon.LastingPriceScale * drawKw[slot] * Math.Pow(missing, 3))) * hours;
            }

            return cost - (LeftWorthRatio * horizon.PriceScale * (plannedKwh + beyondKwh));
        });
    }

    /// <summary>
    /// From noon: 3 kWh in the tank, and one draw of 4 kWh from six in the morning. Power costs 0.30, but for two half hours from
    /// four. The best plan fills the cheaper, and takes from the other until one more kWh is worth just its price.
    /// </summary>
    [TestMethod]
    [DataRow(32, 33)]
    [DataRow(33, 32)]
    public void ASmallPlanReachesItsKnownOptimum(int cheapestSlot, int nextSlot)
    {
        Rig rig = Rig.Tank("charge.mode cheapest");
        IEnumerable<string> prices = Enumerable.Range(0, Horizon.Slots).Select(slot => slot == cheapestSlot ? "0.20" : slot == nextSlot ? "0.24" : "0.30");
        rig.Do("prices 2026-01-12T12:00:00Z 30 " + string.Join(' ', prices));
        rig.Run(60);
        Parts parts = Private.PartsOf(rig);
        var tank = new TankModel { DaysLearned = 1, DailyKwh = 4 };
        Private.Get<double[]>(tank, "fallsK")[6] = 1;
        tank.Configure(parts.Settings.Config);
        tank.LackKwh = tank.FullKwh - 3;
        var horizon = new Horizon();
        var model = new TankHorizonModel(horizon, tank, parts.Controller.Occupants.Programme);
        model.Configure(parts.Settings.Config);
        var optimiser = new Optimiser(horizon, parts.Controller.Tariff.Ahead);
        optimiser.Configure(model, 3);

        // Late in the half hour, all of its rounds are due.
        var senses = new Senses { UtcS = TestBoard.Noon + 1700 };
        for (int pass = 0; pass < 1000; pass++)
        {
            optimiser.Work(senses);
        }

        double meanPrice = ((70 * 0.30) + 0.20 + 0.24) / 72;
        double safeKwh = tank.FullKwh / 2;
        double Risk(double heldKwh) => PricedColdRatio * 2 * 3 * Math.Pow(1 - (heldKwh / safeKwh), 2) / safeKwh;
        double Kept(int untilSlot) => Math.Pow(KeptPerSlot, untilSlot - nextSlot);
        double Worth(double boughtKwh) => meanPrice * ((Risk(boughtKwh + 1) * Kept(36)) + (Risk(boughtKwh - 1) * Kept(37)) + (LeftWorthRatio * Kept(71)));
        double[] bestKwh = new double[Horizon.Slots];
        bestKwh[cheapestSlot] = 1.5;
        bestKwh[nextSlot] = Enumerable.Range(1, 149).Select(step => step / 100.0).First(kwh => Worth(1.5 + kwh) < 0.24);

        Assert.IsTrue(optimiser.IsSettled);
        for (int slot = 0; slot < Horizon.Slots; slot++)
        {
            // The descent's shortest stride is three minutes at full power.
            Assert.AreEqual(bestKwh[slot], horizon.ChargeKw[slot] * horizon.HoursOf(slot), bestKwh[slot] == 0 ? 1e-9 : 0.151, $"slot {slot}");
        }
    }
}
