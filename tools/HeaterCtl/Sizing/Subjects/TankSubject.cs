using StorageHeater.Data;
using StorageHeater.Thermal;
using StorageHeater.Thermal.Fluids;
using StorageHeater.Thermal.Tanks;
using static StorageHeater.HeaterCtl.Sizing.Working;

namespace StorageHeater.HeaterCtl.Sizing.Subjects;

internal sealed class TankSubject : Subject
{
    public TankSubject()
        : base("tank", "The power that heats a tank in a given time, and keeps it hot.", "--litres 100 --from 20 --to 70 --hours 1  (5.8 kW before losses)")
    {
        Flag("litres", Measure.Litres, "The liquid.");
        Flag("from", Measure.Celsius, "Cold.", "10");
        Flag("to", Measure.Celsius, "Hot.", "60");
        Flag("hours", Measure.Hours, "The time to heat it.");
        Flag("liquid", null, "water or oil.", "water");
        Flag("density", Measure.KgPerM3, "In place of the liquid's.");
        Flag("heat-capacity", Measure.JPerKgK, "In place of the liquid's.");
        Flag("walls", null, "insulated or bare.", "insulated");
        Flag("held", Measure.Hours, "How long it is kept hot. By default, the time to heat it.");
        Flag("loss-factor", Measure.Count, "K, in place of the table's.");
        Flag("parts", Measure.KgPerHour, "Parts that are dipped in it, cold.");
        Flag("parts-material", null, "What they are made of.", "steel");
        Flag("sheath", null, $"Sets the element's loading: {string.Join(", ", Tank.SheathLoadings.Keys)}. By default, the liquid.");
    }

    protected override void Work()
    {
        string kind = Choice("liquid", "water", "oil");
        Warming liquid = kind == "water" ? Warming.OfWater(this["from"], this["to"]) : Warming.OfOil(this["from"], this["to"]);
        liquid = liquid with { DensityKgPerM3 = Or("density", liquid.DensityKgPerM3), HeatCapacityJPerKgK = Or("heat-capacity", liquid.HeatCapacityJPerKgK) };
        double factor = Has("loss-factor") ? this["loss-factor"] : LossFactor.Of(this["litres"], Or("held", this["hours"]), Choice("walls", "insulated", "bare") == "insulated");
        var tank = new Tank(this["litres"], liquid, this["hours"], factor >= 1 ? factor : throw new BadInputException("--loss-factor is at least 1."))
        {
            PartsWPerK = Has("parts") ? this["parts"] * RoomFile.MaterialNamed(Text("parts-material")).HeatCapacityJPerKgK : 0,
        };
        double loading = Named(Tank.SheathLoadings, Has("sheath") ? Text("sheath") : kind, "sheath");
        Working.Add("heat_kwh", "heat", tank.HeatJ / Units.JoulesPerKwh, "kWh", $"{N(tank.VolumeM3)} m³ × {N(liquid.DensityKgPerM3)} kg/m³ × {N(liquid.HeatCapacityJPerKgK)} J/kgK × {N(liquid.RiseK)} K");
        string net = Working.Add("net_kw", "net power", tank.NetW / 1000, "kW", $"heat / {N(tank.HeatingS / Units.SecondsPerHour)} h");
        Working.Add("loss_factor", "loss factor K", factor, "", Has("loss-factor") ? "given" : "from the table of Fiche 27");
        Working.Add("heating_kw", "to heat it, P₁", tank.HeatingW / 1000, "kW", "net × K");
        Working.Add("losses_kw", "losses when hot", tank.LossesW / 1000, "kW", "2·P₁·(K − 1)/K");
        Working.Add("parts_kw", "parts", tank.PartsW / 1000, "kW", $"{Tank.DragOut} × {N(tank.PartsWPerK)} W/K × {N(liquid.RiseK)} K");
        Working.Add("holding_kw", "to keep it hot", tank.HoldingW / 1000, "kW", "losses + parts");
        string install = Working.Add("install_kw", "install", tank.InstallW / 1000, "kW", "the larger of the two");
        Working.Add("sheath_cm2", "least sheath", 1e4 * tank.InstallW / loading, "cm²", $"at {N(loading / 1e4)} W/cm²");
        Working.Answer = $"Install {install} ({net} before losses).";
    }
}
