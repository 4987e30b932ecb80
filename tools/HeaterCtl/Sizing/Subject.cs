using System.CommandLine;
using StorageHeater.Data;
using StorageHeater.HeaterCtl.Data;
using StorageHeater.Thermal;

namespace StorageHeater.HeaterCtl.Sizing;

/// <summary>One subject of `size`. It declares its flags, reads them by name, and writes its working. A flag that it never read is refused.</summary>
internal abstract class Subject
{
    private const double Smallest = 1e-6;
    private const double Largest = 1e7;

    private readonly Command command;
    private readonly Dictionary<string, (Option<string> Option, Measure? Measure, string? Standard)> flags = [];
    private readonly HashSet<string> read = [];
    private readonly Option<bool> json = Screen.JsonOption();

    protected Subject(string name, string description, string example)
    {
        command = new Command(name, $"{description}\nExample: heaterctl size {name} {example}") { json };
        command.SetAction(Run);
    }

    public Command Command => command;

    protected ParseResult Parsed { get; private set; } = null!;

    protected Working Working { get; } = new();

    /// <summary>The closest of the names, for a suggestion.</summary>
    public static T Named<T>(IEnumerable<KeyValuePair<string, T>> known, string typed, string what)
    {
        string name = typed.Trim().ToLowerInvariant().Replace(' ', '-').Replace('_', '-');
        KeyValuePair<string, T>[] all = [.. known];
        return all.Any(entry => entry.Key == name) ? all.First(entry => entry.Key == name).Value : throw new BadInputException(
            $"There is no {what} '{typed}'. Did you mean {all.MinBy(entry => Distance(entry.Key, name[..Math.Min(name.Length, 40)])).Key}? There are: {string.Join(", ", all.Select(entry => entry.Key))}.");
    }

    protected abstract void Work();

    /// <summary>Called once all input has been accepted.</summary>
    protected virtual void WriteFiles()
    {
    }

    /// <param name="measure">Null for text.</param>
    protected void Flag(string name, Measure? measure, string help, string? standard = null)
    {
        Option<string> option = PriceOptions.Text($"--{name}", measure is null ? "TEXT" : measure.Bare == "" ? "N" : measure.Bare, standard is null ? help : $"{help} [{standard}]");
        flags[name] = (option, measure, standard);
        command.Options.Add(option);
    }

    protected bool Has(string name) => Parsed.GetValue(flags[name].Option) is not null;

    protected string Text(string name)
    {
        read.Add(name);
        return Parsed.GetValue(flags[name].Option) ?? flags[name].Standard ?? throw new BadInputException($"--{name} is needed. See --help for an example.");
    }

    protected string Choice(string name, params string[] choices) => Named(choices.Select(choice => KeyValuePair.Create(choice, choice)), Text(name), $"--{name}");

    /// <summary>A temperature, or else a quantity above zero.</summary>
    protected double this[string name]
    {
        get
        {
            Measure measure = flags[name].Measure!;
            double value = measure.Read(Text(name), $"--{name}");
            return measure == Measure.Celsius
                ? value is >= -100 and <= 2000 ? value : throw new BadInputException($"--{name} must be from -100 to 2000 °C.")
                : value / measure.SiPerBare is >= Smallest and <= Largest ? value
                : throw new BadInputException(value <= 0 ? $"--{name} must be more than zero." : $"--{name} is beyond any real plant: it must be from {Smallest} to {Largest} {measure.Bare}.");
        }
    }

    protected double Or(string name, double otherwise) => Has(name) ? this[name] : otherwise;

    private static int Distance(string one, string other)
    {
        int[] row = [.. Enumerable.Range(0, other.Length + 1)];
        foreach (char letter in one)
        {
            int diagonal = row[0]++;
            for (int i = 1; i < row.Length; i++)
            {
                (diagonal, row[i]) = (row[i], Math.Min(Math.Min(row[i], row[i - 1]) + 1, diagonal + (letter == other[i - 1] ? 0 : 1)));
            }
        }

        return other.Length > 3 && one.Contains(other) ? 0 : row[^1];
    }

    private void Run(ParseResult parsed)
    {
        Parsed = parsed;
        try
        {
            Work();
        }
        catch (OutOfRangeException outside)
        {
            throw new BadInputException(outside.Message);
        }

        if (flags.Keys.FirstOrDefault(name => Has(name) && !read.Contains(name)) is { } idle)
        {
            throw new BadInputException($"--{idle} has no use beside the other flags given. See --help.");
        }

        WriteFiles();
        Working.Print(new Screen(parsed), parsed.GetValue(json));
    }
}
