using StorageHeater.Data;
using StorageHeater.Thermal;
using StorageHeater.Thermal.Elements;
using static StorageHeater.HeaterCtl.Sizing.Working;

namespace StorageHeater.HeaterCtl.Sizing.Subjects;

internal sealed class ElementsSubject : Subject
{
    public ElementsSubject()
        : base("elements", "The resistances for a set of power steps, and the wire to make them of.", "--watts 1000 --volts 110 --steps \"1 2/3 1/3 1/4\"  (36.3, 36.3, 145.2 and 48.4 Ω)")
    {
        Flag("watts", Measure.Watts, "The full power.");
        Flag("volts", Measure.Volts, "The supply.", "230");
        Flag("steps", null, "Shares of the full power, from 1 downwards, with spaces between.", "1");
        Flag("wiring", null, "parallel: an element for each step. pair: two elements, also in series; give two steps.", "parallel");
        Flag("wire", null, "nickel-chrome or iron.", "nickel-chrome");
        Flag("wire-at", Measure.Celsius, "The working temperature of nickel-chrome.", "600");
        Flag("k1", Measure.Count, "The amperes that a 1 mm wire takes, in place of the table's.");
        Flag("resistivity", Measure.Count, "In Ω·mm²/m when hot, in place of the table's.");
    }

    /// <summary>Adds a resistor's wire to the working, and returns its size in words.</summary>
    public static string ShowWire(Working working, string prefix, Wire wire, Resistor resistor)
    {
        double diameterM = wire.DiameterM(resistor) <= Wire.ThickestM ? wire.DiameterM(resistor)
            : throw new OutOfRangeException($"The law for wires holds up to 3 mm, and {N(resistor.Amps)} A needs {N(1000 * wire.DiameterM(resistor))} mm. Split it into several elements.");
        return working.Add($"{prefix}diameter_mm", $"  {wire.Name} wire", 1000 * diameterM, "mm", $"({N(resistor.Amps)} A / {N(wire.AmpsAt1Mm)})^(2/3)")
            + " by " + working.Add($"{prefix}length_m", "  its length", wire.LengthM(resistor), "m", $"R × section / {N(wire.HotOhmM * 1e6)} Ω·mm²/m");
    }

    protected override void Work()
    {
        (double powerW, double volts) = (this["watts"], this["volts"]);
        double[] steps = ReadSteps();
        bool pair = Choice("wiring", "parallel", "pair") == "pair";
        IReadOnlyList<Resistor> resistors = !pair ? PowerSteps.Parallel(powerW, volts, steps)
            : steps.Length == 2 ? PowerSteps.Pair(powerW, volts, steps[1])
            : throw new BadInputException("With --wiring pair, give two steps, as --steps \"1 2/3\". The other two follow.");
        Wire wire = Choice("wire", "nickel-chrome", "iron") == "iron" ? Wire.IronInAir : Wire.NickelChrome(this["wire-at"]);
        wire = wire with { AmpsAt1Mm = Or("k1", wire.AmpsAt1Mm), HotOhmM = Has("resistivity") ? this["resistivity"] * 1e-6 : wire.HotOhmM };
        List<string> parts = [];
        foreach ((int i, Resistor resistor) in resistors.Index())
        {
            string ohms = Working.Add($"element{i + 1}_ohm", $"element {i + 1}", resistor.Ohms, "Ω", $"({N(volts)} V)² / {N(resistor.PowerW)} W");
            parts.Add($"{ohms} ({ShowWire(Working, $"element{i + 1}_", wire, resistor)})");
        }

        foreach ((int i, double stepW) in (pair ? PowerSteps.PairW(resistors) : [.. steps.Select(step => step * powerW)]).Index())
        {
            Working.Add($"step{i + 1}_w", $"step {i + 1}", stepW, "W", pair ? ((string[])["in parallel", "the first alone", "the second alone", "in series"])[i] : $"elements {i + 1} to {steps.Length}");
        }

        var whole = new Resistor(powerW, volts);
        Working.Add("inrush_a", "cold inrush", whole.Amps * wire.InrushRatio, "A", $"{N(whole.Amps)} A × {N(wire.InrushRatio)}");
        Working.Add("overvoltage_w", "at 10 % overvoltage", whole.PowerAtW(1.1 * volts), "W", "× 1.1²");
        Working.Answer = $"Wind {string.Join(", ", parts)}.";
        Working.Note("The wire sizes hold for a straight, bare wire in air. A coil, or a wire in a core, runs hotter.");
    }

    private double[] ReadSteps()
    {
        double[] steps = [.. Text("steps").Replace(", ", " ").Split([' ', ';'], StringSplitOptions.RemoveEmptyEntries).Select(step =>
            step.Split('/', 2).Select(part => Measure.Count.Read(part, "--steps (with spaces between them)")).Aggregate((top, bottom) => top / bottom))];
        return steps is [1, ..] && steps.Length <= 12 && steps[^1] >= 0.001 && steps.Zip(steps.Skip(1)).All(pair => pair.First >= pair.Second + 0.001)
            ? steps
            : throw new BadInputException("--steps starts at 1 and falls, staying above zero, as \"1 2/3 1/3\".");
    }
}
