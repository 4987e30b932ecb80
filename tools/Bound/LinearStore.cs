using StorageHeater.Simulator.Plants;

namespace StorageHeater.Bound;

/// <summary>Any store as one node at its mean temperature. Conductances are in kW/K.</summary>
/// <param name="Leak">To the room's air, always.</param>
/// <param name="Output">To the room's air, at the most that the fan, damper or pump adds.</param>
/// <param name="Loss">To <paramref name="SurroundingsC"/>, and of no use.</param>
internal sealed record LinearStore(double KwhPerK, double EmptyC, double FullC, double Leak, double Output, double Loss, double SurroundingsC)
{
    // One pass through the radiators takes a quarter of the water's rise, so the top is at most this much hotter than the mean.
    private const double TopOverMeanRise = 1 / (1 - 0.25);

    public static LinearStore Of(PlantDescription plant)
    {
        double fullC = Math.Max(plant.Store.TargetC, plant.Store.StartC);
        double kwPerW = plant.Fan == FanKind.None ? 0 : 1e-3;
        return plant.Store switch
        {
            // A probe that shows only part of the rise lets the core get hotter, and most so in a cold room.
            SolidStore core => new(core.CapacityKwhPerK, double.NegativeInfinity, core.CoreC(fullC, roomC: 0), core.LeakWPerK / 1000, core.FanWPerK * kwPerW, 0, 0),

            // Perfect layers: every kWh above the inlet's temperature can reach a tap.
            WaterStore water => new(
                water.CapacityKwhPerK,
                plant.Room is null ? Math.Min(water.InletC, Math.Min(water.SurroundingsC, water.StartC)) : double.NegativeInfinity,
                Math.Max(Math.Max(fullC, water.SurroundingsC), water.HasOutsideHeat ? water.OutsideStopC : 0),
                0,
                water.RadiatorsWPerK * kwPerW * TopOverMeanRise,
                water.LossWPerK / 1000,
                water.SurroundingsC),
            _ => throw new ArgumentException("Unknown kind of store.", nameof(plant)),
        };
    }
}
