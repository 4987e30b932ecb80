using StorageHeater.Data;
using StorageHeater.Thermal;
using StorageHeater.Thermal.Fluids;
using StorageHeater.Thermal.Materials;
using StorageHeater.Thermal.Seasonal;
using static StorageHeater.HeaterCtl.Sizing.Working;

namespace StorageHeater.HeaterCtl.Sizing.Subjects;

internal sealed class SeasonalSubject : Subject
{
    public SeasonalSubject()
        : base("seasonal", "Summer heat kept for winter, in a tank (--volume) or in a hemisphere of rock (--radius).", "--volume 3000 --area 1100 --k 0.082  (85 % comes back)")
    {
        Flag("volume", Measure.M3, "Of a tank.");
        Flag("area", Measure.M2, "Its surface. By default, that of a compact shape.");
        Flag("k", Measure.WPerM2K, "Its transmittance.");
        Flag("radius", Measure.Metres, "Of the rock.");
        Flag("material", null, "The rock.", MaterialTable.Limestone.Name);
        Flag("conductivity", Measure.WPerMK, "In place of the material's.");
        Flag("density", Measure.KgPerM3, "In place of the material's.");
        Flag("heat-capacity", Measure.JPerKgK, "In place of the material's.");
        Flag("depth", Measure.Metres, "How far the yearly wave reaches into the ground. By default, half its length.");
        Flag("from", Measure.Celsius, "The empty store.", "25");
        Flag("to", Measure.Celsius, "The full store.", "95");
        Flag("surroundings", Measure.Celsius, "The year's mean, of the air or the ground.", "7");
    }

    protected override void Work()
    {
        Warming.RequireRise(this["from"], this["to"]);
        if (this["surroundings"] >= (this["from"] + this["to"]) / 2)
        {
            throw new BadInputException("--surroundings must be below the store's mean temperature.");
        }

        Working.Answer = Has("radius") ? Rock() : Tank();
    }

    private static double Mwh(double joules) => joules / Units.JoulesPerKwh / 1000;

    private string Tank()
    {
        var tank = new SeasonalTank(this["volume"], Warming.OfWater(this["from"], this["to"]), Or("area", SeasonalTank.CompactAreaM2(this["volume"])), this["k"], this["surroundings"]);
        string capacity = Working.Add("capacity_mwh", "capacity", Mwh(tank.CapacityJ), "MWh", $"{N(tank.VolumeM3)} m³ × {N(tank.Water.JoulesPerM3 / Units.JoulesPerKwh)} kWh/m³");
        Working.Add("loss_mwh", "a year's loss", Mwh(tank.YearLossJ), "MWh", $"{N(tank.TransmittanceWPerM2K)} W/m²K × {N(tank.AreaM2)} m² × {N(tank.MeanC - tank.AirC)} K × 8760 h");
        string efficiency = Working.Add("efficiency_percent", "efficiency", 100 * tank.Efficiency, "%", "capacity / (capacity + loss)");
        return $"The tank holds {capacity}, gives back {efficiency}, and takes {Working.Add("charge_kw", "charge", tank.ChargeW / 1000, "kW", "(capacity + loss) / 4380 h")} all summer.";
    }

    private string Rock()
    {
        Material material = RoomFile.MaterialNamed(Text("material"));
        material.RequireWithinRange(this["to"]);
        double capacity = Or("density", material.DensityKgPerM3) * Or("heat-capacity", material.HeatCapacityJPerKgK);
        var rock = new RockStore(this["radius"], Or("conductivity", material.ConductivityWPerMK), capacity, this["from"], this["to"], this["surroundings"]);
        double depthM = Or("depth", rock.WaveLengthM / 2);
        if (depthM > rock.RadiusM)
        {
            throw new OutOfRangeException($"The method needs a radius of more than the wave's depth, here {N(depthM)} m.");
        }

        Working.Add("core_mwh", "core", Mwh(rock.CoreJ), "MWh", $"{N(rock.VolumeM3)} m³ × {N(capacity / Units.JoulesPerKwh)} kWh/m³K × {N(2 * rock.AmplitudeK)} K");
        Working.Add("wave_length_m", "wave length", rock.WaveLengthM, "m", "2·√(π·a·year)");
        Working.Add("amplitude_k", $"swing at {N(depthM)} m", rock.AmplitudeAtK(depthM), "K", $"of {N(rock.AmplitudeK)} K at the core's face");
        Working.Add("wave_kwh_per_m2", "the wave, on a flat face", rock.WaveJPerM2 / Units.JoulesPerKwh, "kWh/m²", "√(2·year/π) × swing × √(λρc)");
        Working.Add("wave_mwh", "the wave", Mwh(rock.WaveJ(depthM)), "MWh", $"× {N(rock.AreaM2)} m² × {N(rock.Curvature(depthM))} for the curvature");
        string held = Working.Add("capacity_mwh", "capacity", Mwh(rock.CoreJ + rock.WaveJ(depthM)), "MWh", "core + wave");
        string first = Working.Add("first_loss_mwh", "loss in year 1", Mwh(rock.YearLossJ(1)), "MWh", "the heat equation, outside a sphere");
        Working.Add("tenth_loss_mwh", "loss in year 10", Mwh(rock.YearLossJ(10)), "MWh");
        return $"The rock holds {held}. It loses {first} in its first year, and in the end {Working.Add("lasting_loss_mwh", "lasting loss", Mwh(rock.LastingYearLossJ), "MWh", "λ·A·ΔT/r")} a year.";
    }
}
