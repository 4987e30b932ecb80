using System.CommandLine;
using StorageHeater.Data;
using StorageHeater.Thermal;
using StorageHeater.Thermal.Cooling;
using StorageHeater.Thermal.Fluids;
using static StorageHeater.HeaterCtl.Sizing.Working;

namespace StorageHeater.HeaterCtl.Sizing.Subjects;

internal sealed class CoolingSubject : Subject
{
    // A guess at the surroundings, against a room probe's reading.
    private const double GuessedErrorK = 2;
    private const double MeasuredErrorK = 0.5;

    private readonly Argument<string> file = new("LOG") { Description = "From heaterctl monitor --csv, with some hours in which the store is left to cool." };

    public CoolingSubject()
        : base("cooling", "An appliance's losses and time constant, from a log.", "log.csv --litres 200 --ambient 20")
    {
        Command.Arguments.Add(file);
        Flag("litres", Measure.Litres, "The water in a tank.");
        Flag("capacity", Measure.Kwh, "Or a stove's rated capacity. With neither, it is taken from a charge in the log.");
        Flag("full", Measure.Celsius, "The store probe at that capacity.", "650");
        Flag("ambient", Measure.Celsius, "Around the appliance. By default the log's room probe, or else 20.");
    }

    protected override void Work()
    {
        (IReadOnlyList<Reading> log, bool measured) = CoolingLog.Read(Parsed.GetRequiredValue(file), Has("ambient") ? this["ambient"] : null);
        var fit = CoolDown.Fit(log);
        double doubt = fit.Uncertainty(measured ? MeasuredErrorK : GuessedErrorK);
        Working.Add("cooling_h", "left to cool", fit.DurationS / Units.SecondsPerHour, "h", $"in {fit.Spells.Count} spells with no heat, fan or draw");
        Working.Add("fall_k", "fall", fit.FallK, "K");
        Working.Add("excess_k", "above its surroundings", fit.MeanExcessK, "K", measured ? "by the room probe" : $"which are taken as {N(log[0].AmbientC)} ± {GuessedErrorK} °C");
        Working.Add("scatter_k", "scatter about the fit", fit.ScatterK, "K");
        string constant = Working.Add("time_constant_h", "time constant τ", fit.TimeConstantS / Units.SecondsPerHour, "h", "dT/dt = −excess/τ");
        Working.Answer = $"Its time constant is {constant} ± {Working.Add("time_constant_uncertainty_h", "  ±", doubt * fit.TimeConstantS / Units.SecondsPerHour, "h", "at about 95 %")}.";

        LoggedCharge? charge = Has("litres") || Has("capacity") ? null : LoggedCharge.Largest(log, fit.TimeConstantS);
        double? jPerK = Has("litres") ? Water.CapacityJPerK(1000 * this["litres"])
            : !Has("capacity") ? charge?.CapacityJPerK
            : this["full"] > 21 ? this["capacity"] / (this["full"] - 20)
            : throw new BadInputException("--full must be above 21 °C.");
        if (jPerK is not double capacity)
        {
            Working.Note("For the losses in W/K, give --litres or --capacity, or log a charge too.");
            return;
        }

        double lossWPerK = OneNode.LossWPerK(capacity, fit.TimeConstantS);
        Working.Add("capacity_kwh_per_k", "heat capacity C", capacity / Units.JoulesPerKwh, "kWh/K", charge is null ? "given" : $"{N(charge.EnergyJ / Units.JoulesPerKwh)} kWh / ({N(charge.RiseK)} + {N(charge.LostK)} K lost)");
        string loss = Working.Add("loss_w_per_k", "losses", lossWPerK, "W/K", "C/τ");
        Working.Answer = $"It loses {loss} ± {Working.Add("loss_uncertainty_w_per_k", "  ±", lossWPerK * double.Hypot(doubt, charge is null ? 0 : LoggedCharge.Uncertainty), "W/K")}. {Working.Answer}";
    }
}
