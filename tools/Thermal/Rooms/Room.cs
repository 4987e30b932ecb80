namespace StorageHeater.Thermal.Rooms;

/// <summary>
/// A room's steady heat balance on its design day (Picard, "Du chauffage"; Boileau ch. V). It is an estimate: thermal bridges and
/// the ground's geometry are left out, and it is not an EN 12831 calculation.
/// </summary>
internal sealed record Room(string Name, double InsideC, double OutsideC, double VolumeM3, IReadOnlyList<Surface> Surfaces)
{
    /// <summary>Picard: 0.307 kcal/(m³·K).</summary>
    public const double AirJPerM3K = 0.307 * Units.JoulesPerKcal;

    /// <summary>Picard: 70 kcal/h.</summary>
    public const double PersonW = 70 * Units.WattsPerKcalPerHour;

    /// <summary>Boileau adds 25 to 30 % where the heating stops for part of the day, to warm the room again.</summary>
    public const double IntermittentSupplement = 0.25;

    /// <summary>Picard: a deep cellar stays near this all year.</summary>
    public const double CellarC = 10;

    public double FreshAirM3PerS { get; init; }

    public double People { get; init; }

    public double OtherGainsW { get; init; }

    /// <summary>A share of the losses; zero for a room heated round the clock.</summary>
    public double RestartSupplement { get; init; }

    public double SurfacesW => Surfaces.Sum(LossW);

    public double VentilationW => FreshAirM3PerS * AirJPerM3K * (InsideC - OutsideC);

    public double LossesW => SurfacesW + VentilationW;

    public double GainsW => (People * PersonW) + OtherGainsW;

    /// <summary>What keeps the room warm once it is warm.</summary>
    public double SteadyW => Math.Max(0, LossesW - GainsW);

    /// <summary>What a heater must be able to give.</summary>
    public double PeakW => Math.Max(0, (LossesW * (1 + RestartSupplement)) - GainsW);

    /// <summary>All losses as one path to outdoors. Exact on the design day; neighbours at fixed temperatures bend it elsewhere.</summary>
    public double LossWPerK => LossesW / (InsideC - OutsideC);

    public double BeyondC(Surface surface) => surface.BeyondC ?? surface.Beyond switch
    {
        Beyond.Outdoors => OutsideC,
        Beyond.Unheated => (InsideC + OutsideC) / 2,
        Beyond.Cellar => CellarC,
        Beyond.Heated => InsideC,
    };

    public double PlainLossW(Surface surface) => surface.AreaM2 * surface.TransmittanceWPerM2K * (InsideC - BeyondC(surface));

    public double LossW(Surface surface) => PlainLossW(surface) * (1 + surface.ExposureSupplement);
}
