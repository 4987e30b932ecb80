using StorageHeater.Data;
using StorageHeater.Thermal;
using StorageHeater.Thermal.Fluids;
using StorageHeater.Thermal.Steam;
using static StorageHeater.HeaterCtl.Sizing.Working;

namespace StorageHeater.HeaterCtl.Sizing.Subjects;

internal sealed class SteamSubject : Subject
{
    public SteamSubject()
        : base("steam", "The steam that a vessel of hot water gives as its pressure falls, and the power by day and by night.", "--water 860 --store 16kgf/cm2 --use 4kgf/cm2  (about 100 kg)")
    {
        Flag("water", Measure.Kg, "In the vessel.");
        Flag("store", Measure.Bar, "The charged pressure, absolute.");
        Flag("use", Measure.Bar, "The pressure of the steam used, absolute.");
        Flag("daily", Measure.Kg, "The steam used in a day. With it, the powers are worked out.");
        Flag("feed", Measure.Celsius, "The feed water.", "20");
        Flag("day-hours", Measure.Hours, "In which steam is used.", "10");
        Flag("night-hours", Measure.Hours, "In which the vessel is charged.", "10");
    }

    protected override void Work()
    {
        var vessel = Accumulator.Between(this["water"], this["store"], this["use"]);
        Working.Add("charged_c", "charged water", vessel.Charged.TemperatureC, "°C", $"{N(vessel.Charged.EnthalpyJPerKg / 1000)} kJ/kg at {N(this["store"] / 1e5)} bar");
        Working.Add("spent_c", "spent water", vessel.Spent.TemperatureC, "°C", $"{N(vessel.Spent.EnthalpyJPerKg / 1000)} kJ/kg at {N(this["use"] / 1e5)} bar");
        Working.Add("latent_kj_per_kg", "latent heat", vessel.LatentJPerKg / 1000, "kJ/kg", "IAPWS-IF97");
        Working.Add("water_m3", "the water fills", vessel.WaterM3, "m³");
        Working.Answer = $"The vessel gives {Working.Add("flash_kg", "flash steam", vessel.FlashKg, "kg", $"{N(vessel.WaterKg)} kg × (charged − spent) / latent")} of steam.";
        if (!Has("daily"))
        {
            return;
        }

        (double dayS, double nightS) = (this["day-hours"], this["night-hours"]);
        SteamDay day = dayS + nightS <= Units.HoursPerDay * Units.SecondsPerHour
            ? vessel.Day(this["daily"], Water.At(this["feed"], this["use"]))
            : throw new BadInputException("--day-hours and --night-hours add up to more than a day.");
        Working.Add("total_kwh", "a day's heat", day.TotalJ / Units.JoulesPerKwh, "kWh", $"{N(this["daily"])} kg × (steam − feed)");
        Working.Add("night_kwh", "of it by night", day.NightJ / Units.JoulesPerKwh, "kWh", $"refilling {N(day.RefilledKg)} kg, and reheating the rest");
        string night = Working.Add("night_kw", "power by night", day.NightJ / nightS / 1000, "kW", $"over {N(nightS / Units.SecondsPerHour)} h");
        Working.Answer += $" It takes {Working.Add("day_kw", "power by day", day.DayJ / dayS / 1000, "kW", $"the remainder, over {N(dayS / Units.SecondsPerHour)} h")} by day and {night} by night.";
        Working.Note($"Add about {N(100 * Accumulator.UsualLossSupplement)} % for losses.");
    }
}
