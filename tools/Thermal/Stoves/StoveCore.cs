using StorageHeater.Thermal.Fluids;
using StorageHeater.Thermal.Materials;

namespace StorageHeater.Thermal.Stoves;

/// <summary>A solid store: Q = m·c·ΔT (Boileau ch. II). Holds for a core at one temperature and a constant heat capacity.</summary>
internal sealed record StoveCore(Material Material, double HeatJ, double EmptyC, double FullC)
{
    public double CapacityJPerK => HeatJ / (FullC - EmptyC);

    public double MassKg => CapacityJPerK / Material.HeatCapacityJPerKgK;

    public double VolumeM3 => MassKg / Material.DensityKgPerM3;

    public static StoveCore Holding(double heatJ, Material material, double emptyC, double fullC)
    {
        Warming.RequireRise(emptyC, fullC);
        material.RequireWithinRange(fullC);
        return new StoveCore(material, heatJ, emptyC, fullC);
    }
}
