using System.CommandLine;
using System.Text;
using NodaTime.Text;
using StorageHeater.Data;
using static System.FormattableString;

namespace StorageHeater.HeaterCtl.Data;

internal static class PricesCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "From Octopus, SMARD, ENTSO-E or aWATTar, or a CSV of times and prices." };
        var command = new Command("prices", "Prints a price file as it was understood: in UTC, and in whole currency units per kWh.") { file };
        var options = new PriceOptions();
        options.AddTo(command);
        command.SetAction(parsed => Print(options.Read(parsed.GetRequiredValue(file), parsed), parsed.InvocationConfiguration));
        return command;
    }

    private static void Print(PriceSeries prices, InvocationConfiguration streams)
    {
        var text = new StringBuilder().AppendLine(PriceFile.OwnHeader);
        foreach (PriceSlot slot in prices.Slots)
        {
            // Adding zero turns a negative zero into a plain one.
            text.AppendLine(Invariant($"{InstantPattern.General.Format(slot.Start)},{slot.Minutes},{Math.Round(slot.PerKwh, 9) + 0.0:0.#########}"));
        }

        streams.Output.Write(text);
        double mean = prices.Slots.Sum(slot => slot.PerKwh * slot.Minutes) / prices.Slots.Sum(slot => (double)slot.Minutes);
        (double lowest, double highest) = (prices.Slots.Min(slot => slot.PerKwh), prices.Slots.Max(slot => slot.PerKwh));
        string unit = $"{prices.Currency} per kWh".Trim();
        streams.Error.WriteLine(
            Invariant($"{prices.Slots.Count} slots from {Coverage.Describe(prices.Span)}; {lowest:0.####} to {highest:0.####}, mean {mean:0.####} {unit}."));
    }
}
