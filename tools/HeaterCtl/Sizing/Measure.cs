using System.Globalization;
using System.Text.RegularExpressions;
using StorageHeater.Data;
using StorageHeater.Thermal;
using UnitsNet;
using UnitsNet.Units;

namespace StorageHeater.HeaterCtl.Sizing;

/// <summary>What a flag measures, and the unit of a bare number. Values come out in SI, and temperatures in °C.</summary>
/// <param name="Si">UnitsNet's unit of the result; null for a plain number.</param>
/// <param name="SiPerBare">The bare unit, in the unit of the result.</param>
internal sealed partial record Measure(string Bare, Enum? Si, double SiPerBare = 1)
{
    public static readonly Measure Count = new("", null);
    public static readonly Measure Celsius = new("°C", TemperatureUnit.DegreeCelsius);
    public static readonly Measure Kw = new("kW", PowerUnit.Watt, 1000);
    public static readonly Measure Watts = new("W", PowerUnit.Watt);
    public static readonly Measure Kwh = new("kWh", EnergyUnit.Joule, Units.JoulesPerKwh);
    public static readonly Measure Hours = new("h", DurationUnit.Second, Units.SecondsPerHour);
    public static readonly Measure Litres = new("L", VolumeUnit.CubicMeter, 0.001);
    public static readonly Measure M3 = new("m³", VolumeUnit.CubicMeter);
    public static readonly Measure M2 = new("m²", AreaUnit.SquareMeter);
    public static readonly Measure Metres = new("m", LengthUnit.Meter);
    public static readonly Measure Mm = new("mm", LengthUnit.Meter, 0.001);
    public static readonly Measure Kg = new("kg", MassUnit.Kilogram);
    public static readonly Measure KgPerHour = new("kg/h", MassFlowUnit.KilogramPerSecond, 1 / Units.SecondsPerHour);
    public static readonly Measure LitresPerHour = new("L/h", VolumeFlowUnit.CubicMeterPerSecond, 0.001 / Units.SecondsPerHour);
    public static readonly Measure Bar = new("bar", PressureUnit.Pascal, 1e5);
    public static readonly Measure Volts = new("V", ElectricPotentialUnit.Volt);
    public static readonly Measure OhmM = new("Ω·m", ElectricResistivityUnit.OhmMeter);
    public static readonly Measure KgPerM3 = new("kg/m³", DensityUnit.KilogramPerCubicMeter);
    public static readonly Measure JPerKgK = new("J/kgK", SpecificEntropyUnit.JoulePerKilogramKelvin);
    public static readonly Measure WPerMK = new("W/mK", ThermalConductivityUnit.WattPerMeterKelvin);
    public static readonly Measure WPerM2K = new("W/m²K", HeatTransferCoefficientUnit.WattPerSquareMeterKelvin);

    // Spellings that UnitsNet lacks, and its calorie, which is not the sources'. They are compared without brackets, dots or case.
    private static readonly (Enum Si, string Unit, double Factor)[] Others =
    [
        (PowerUnit.Watt, "kcal/h", Units.WattsPerKcalPerHour),
        (EnergyUnit.Joule, "kcal", Units.JoulesPerKcal),
        (VolumeUnit.CubicMeter, "litres", 0.001),
        (VolumeUnit.CubicMeter, "l", 0.001),
        (ElectricResistivityUnit.OhmMeter, "ohmm", 1),
        (ElectricResistivityUnit.OhmMeter, "ohmcm", 0.01),
        (SpecificEntropyUnit.JoulePerKilogramKelvin, "kj/kgk", 1000),
        (SpecificEntropyUnit.JoulePerKilogramKelvin, "kcal/kgk", Units.JoulesPerKcal),
        (ThermalConductivityUnit.WattPerMeterKelvin, "kcal/mhk", Units.WattsPerKcalPerHour),
        (HeatTransferCoefficientUnit.WattPerSquareMeterKelvin, "kcal/m²hk", Units.WattsPerKcalPerHour),
    ];

    /// <param name="name">Starts every complaint.</param>
    public double Read(string text, string name)
    {
        Match match = Typed().Match(text.Trim().Replace('−', '-'));
        if (!match.Success)
        {
            throw new BadInputException($"{name}: '{text}' is not a number{(Si is null ? "" : $" of {Bare}, or a number with its unit")}.");
        }

        string digits = match.Groups["number"].Value;
        if (Thousands().IsMatch(digits))
        {
            throw new BadInputException($"{name}: {digits} could be {digits.Replace(",", "")} or {digits.Replace(',', '.')}. Type one of those.");
        }

        double number = double.Parse(digits.Replace(',', '.'), CultureInfo.InvariantCulture);
        string unit = match.Groups["unit"].Value.Replace("^", "").Replace("m2", "m²").Replace("m3", "m³");
        string plain = Plain(unit);
        double? value = plain.Length == 0 || plain == Plain(Bare) ? number * SiPerBare
            : Others.FirstOrDefault(other => other.Si.Equals(Si) && other.Unit == plain) is { Unit: not null } known ? number * known.Factor
            : Convert(number, Si is TemperatureUnit && plain is "c" or "f" ? $"°{plain.ToUpperInvariant()}" : unit);
        return value ?? throw new BadInputException($"{name}: '{unit}' is not a unit that fits here. {(Si is null ? "Give a bare number." : $"A bare number is in {Bare}.")}");
    }

    private static string Plain(string unit) => string.Concat(unit.ToLowerInvariant().Where(letter => !" ()·.*-".Contains(letter)));

    [GeneratedRegex(@"^(?<number>[-+]?([0-9]{1,15}([.,][0-9]{1,20})?|[.,][0-9]{1,20})([eE][-+]?[0-9]{1,2})?)\s*(?<unit>[^0-9.,\s-].{0,24})?$")]
    private static partial Regex Typed();

    [GeneratedRegex("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex Thousands();

    private double? Convert(double number, string unit) =>
        Si is not null && UnitsNetSetup.Default.UnitParser.TryParse(unit, Si.GetType(), CultureInfo.InvariantCulture, out Enum? typed)
            ? Quantity.From(number, typed).As(Si)
            : null;
}
