using System.Text.Json.Nodes;
using StorageHeater.Data;

namespace StorageHeater.HeaterCtl.Sizing;

/// <summary>An answer, and the lines by which an engineer can check it. Each line is also a field of the JSON.</summary>
internal sealed class Working
{
    private readonly List<(string Key, string Label, double Value, string Unit, string How)> lines = [];
    private readonly List<string> notes = [];

    public string Answer { get; set; } = "";

    /// <summary>Four significant digits, and never an exponent.</summary>
    public static string N(double value) => Math.Abs(value) >= 1000 ? $"{value:0}" : $"{double.Parse($"{value:G4}", null) + 0.0:0.#########}";

    /// <returns>The value with its unit, for use in a later line or in the answer.</returns>
    public string Add(string key, string label, double value, string unit, string how = "")
    {
        lines.Add((key, label, double.IsFinite(value) ? value : throw new BadInputException($"These figures leave no meaning to: {label}."), unit, how));
        return $"{N(value)} {unit}".TrimEnd();
    }

    public void Note(string text) => notes.Add(text);

    public void Print(Screen screen, bool asJson)
    {
        if (asJson)
        {
            var json = new JsonObject { ["answer"] = Answer };
            lines.ForEach(line => json[line.Key] = double.Parse($"{line.Value:G7}", null));
            json["notes"] = new JsonArray([.. notes.Select(note => (JsonNode)note)]);
            screen.WriteJson(json);
            return;
        }

        int labels = lines.Max(line => line.Label.Length);
        int units = lines.Max(line => line.Unit.Length);
        screen.Out.WriteLine($"{Answer}\n");
        lines.ForEach(line => screen.Out.WriteLine($"  {line.Label.PadRight(labels)} {N(line.Value),10} {line.Unit.PadRight(units)}  {line.How}".TrimEnd()));
        screen.Out.Write(string.Concat(notes.Select(note => $"\n{note}")) + "\n");
    }
}
