using StorageHeater.Core.Text;

namespace StorageHeater.Device.Settings;

/// <summary>A setting that is held as a whole number.</summary>
internal abstract class WholeSetting : Setting
{
    public readonly int Default;

    protected WholeSetting(string name, int standard, string help)
        : base(name, help) => Default = standard;

    public override string DefaultText => Text(Default);

    public abstract bool Holds(int value);

    public abstract int Read(TypedText text);

    public abstract string Text(int value);
}

/// <summary>A number, held as a count of its last decimal place. With a default of <see cref="Off"/>, or on request, it may be off.</summary>
internal sealed class NumberSetting : WholeSetting
{
    public const int Off = -1_000_000;

    private readonly string unit;
    private readonly int decimals;
    private readonly int least;
    private readonly int most;
    private readonly bool mayBeOff;

    public NumberSetting(string name, string unit, int decimals, int least, int most, int standard, string help, bool mayBeOff = false)
        : base(name, standard, help)
    {
        this.unit = unit;
        this.decimals = decimals;
        this.least = least;
        this.most = most;
        this.mayBeOff = mayBeOff || standard == Off;
    }

    public override string Accepted => Text(least) + " to " + Text(most) + " " + unit + (mayBeOff ? ", or off" : "");

    public override bool Holds(int value) => (value >= least && value <= most) || (mayBeOff && value == Off);

    public override int Read(TypedText text)
    {
        if (mayBeOff && (text.Is("off") || text.Is("none")))
        {
            return Off;
        }

        var scanner = new Scanner(text, Name + " takes a bare number: " + Accepted);
        int value = scanner.Scaled(decimals);
        scanner.ExpectEnd();

        // 3,000 W and 3.000 W are three thousand to some people and three to others.
        if (decimals == 0 && text.Length > 4 && (char)text.Bytes[text.End - 4] is ',' or '.')
        {
            throw scanner.Refuse(Format.Quoted(text.ToString()) + " could be read two ways, so leave out the point or comma");
        }

        return value >= least && value <= most ? value : throw scanner.Refuse(Format.Quoted(text.ToString()) + " is out of range");
    }

    public override string Text(int value) => value == Off ? "off" : Format.Scaled(value, decimals);
}

/// <summary>One of a few words, held as its place in the list.</summary>
internal sealed class ChoiceSetting : WholeSetting
{
    public const string OffOn = "off, on";

    public ChoiceSetting(string name, string words, int standard, string help)
        : base(name, standard, help) => Accepted = words;

    public override string Accepted { get; }

    public override bool Holds(int value) => value >= 0 && value < Accepted.Split(',').Length;

    public override int Read(TypedText text)
    {
        string typed = text.ToString();
        string[] words = Accepted.Split(',');
        for (int i = 0; i < words.Length; i++)
        {
            if (words[i].Trim() == typed.ToLower())
            {
                return i;
            }
        }

        throw new RefusedException(Format.Quoted(typed) + " is not a choice; " + Name + " takes one of: " + Accepted);
    }

    public override string Text(int value) => Accepted.Split(',')[value].Trim();
}
