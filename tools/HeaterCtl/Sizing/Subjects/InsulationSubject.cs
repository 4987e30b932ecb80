using System.CommandLine;
using StorageHeater.Data;
using StorageHeater.Thermal;
using StorageHeater.Thermal.Walls;
using static StorageHeater.HeaterCtl.Sizing.Working;

namespace StorageHeater.HeaterCtl.Sizing.Subjects;

internal sealed class InsulationSubject : Subject
{
    private readonly Option<string[]> layers = new("--layer") { HelpName = "WHAT:THICKNESS", Description = $"From the inside out, and may be repeated: {RoomFile.LayerForm}." };

    public InsulationSubject()
        : base("insulation", "The loss through layers on a wall, a pipe or a sphere; or a conductivity from a hot-plate test.", "--layer mineral-wool:50mm --shape pipe --diameter 33 --inside 70 --outside 15  (about 8 W a metre)")
    {
        Command.Options.Add(layers);
        Flag("file", null, "A TOML file with layers = [\"brick 220mm\", ...], in place of --layer.");
        Flag("shape", null, "plane, pipe or sphere.", "plane");
        Flag("area", Measure.M2, "Of a plane, or of the hot plate.", "1");
        Flag("height", Measure.Metres, "Of a plane in still air.", "1");
        Flag("diameter", Measure.Mm, "Of a pipe or a sphere, inside the layers.");
        Flag("length", Measure.Metres, "Of a pipe.", "1");
        Flag("inside", Measure.Celsius, "The fluid inside.");
        Flag("outside", Measure.Celsius, "The air outside.", "20");
        Flag("alpha-in", Measure.WPerM2K, "The inner surface coefficient. Without it, the inner face is at --inside.");
        Flag("alpha-out", Measure.WPerM2K, "The outer one. Without it, radiation and convection to still air are worked out.");
        Flag("finish", null, $"The outer face: {string.Join(", ", StillAir.Finishes.Keys)}.", "paint");
        Flag("plate-power", Measure.Watts, "Hot-plate test: the heater's power.");
        Flag("plate-panels", Measure.Count, "Hot-plate test: 1 panel, or 2 alike.", "2");
        Flag("plate-thickness", Measure.Mm, "Hot-plate test: one panel's thickness.");
    }

    protected override void Work()
    {
        (double insideC, double outsideC) = (this["inside"], this["outside"]);
        if (Has("plate-power"))
        {
            int panels = Choice("plate-panels", "1", "2")[0] - '0';
            double conductivity = HotPlate.ConductivityWPerMK(this["plate-power"], panels, this["area"], this["plate-thickness"], insideC - outsideC);
            string how = $"{N(this["plate-power"])} W / {panels} × {N(this["plate-thickness"])} m / ({N(this["area"])} m² × {N(insideC - outsideC)} K)";
            Working.Answer = $"The conductivity is {Working.Add("conductivity_w_per_mk", "λ", conductivity, "W/mK", how)}.";
            return;
        }

        Shape shape = Choice("shape", "plane", "pipe", "sphere") switch
        {
            "plane" => new Plane(this["area"], this["height"]),
            "pipe" => new Pipe(this["diameter"] / 2, this["length"]),
            _ => new Sphere(this["diameter"] / 2),
        };
        var wall = new Wall(shape, [.. LayerTexts().Select(RoomFile.ReadLayer)], Or("alpha-in", double.PositiveInfinity), Or("alpha-out", 1));
        double finish = Has("alpha-out") ? 0 : Named(StillAir.Finishes, Text("finish"), "finish");
        wall = Has("alpha-out") ? wall : wall.InStillAir(finish, insideC, outsideC);
        IReadOnlyList<double> facesC = wall.FacesC(insideC, outsideC);
        Working.Add("inner_k_per_w", "inner surface", wall.InsideKPerW, "K/W", "1/(α₁·A)");
        Working.Add("face0_c", "  inner face", facesC[0], "°C");
        foreach ((int i, Layer layer) in wall.Layers.Index())
        {
            Working.Add($"layer{i + 1}_k_per_w", layer.Name, wall.LayersKPerW[i], "K/W", $"{N(1000 * layer.ThicknessM)} mm at λ = {N(layer.ConductivityWPerMK)} W/mK");
            Working.Add($"face{i + 1}_c", "  its outer face", facesC[i + 1], "°C");
        }

        double outerM2 = shape.AreaM2(wall.ThicknessM);
        Working.Add("outer_k_per_w", "outer surface", wall.OutsideKPerW, "K/W", $"1/({N(wall.OutsideWPerM2K)} W/m²K × {N(outerM2)} m²)");
        if (finish > 0)
        {
            Working.Add("radiation_w", "  by radiation", outerM2 * StillAir.RadiationWPerM2(finish, facesC[^1], outsideC), "W", "Dulong and Petit");
            Working.Add("convection_w", "  by convection", outerM2 * StillAir.ConvectionWPerM2(shape.ConvectionFactor(wall.ThicknessM), facesC[^1], outsideC), "W", "Dulong and Petit");
        }

        Working.Add("k_w_per_m2k", "k", wall.TransmittanceWPerM2K, "W/m²K", "referred to the inner face");
        string loss = Working.Add("loss_w", "loss", wall.FlowW(insideC, outsideC), "W", $"{N(insideC - outsideC)} K / {N(wall.ResistanceKPerW)} K/W");
        Working.Answer = $"It loses {loss} ({N(wall.FlowW(insideC, outsideC) * Units.HoursPerDay / 1000)} kWh a day), and its outer face is at {N(facesC[^1])} °C.";
    }

    private string[] LayerTexts()
    {
        string[] given = Parsed.GetValue(layers) ?? [];
        if (given.Length > 0 || !Has("file"))
        {
            return given;
        }

        Section file = Section.Read(Text("file"));
        string[] texts = file.Texts("layers") ?? throw file.Wrong("layers", "is missing.");
        file.RefuseUnread();
        return texts.Length <= 100 ? texts : throw new BadInputException("A wall has at most 100 layers.");
    }
}
