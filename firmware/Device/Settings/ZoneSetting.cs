using StorageHeater.Core.Text;
using StorageHeater.Core.Time;

namespace StorageHeater.Device.Settings;

/// <summary>A POSIX time zone rule, held as its letters.</summary>
internal sealed class ZoneSetting : ListSetting
{
    public ZoneSetting(string name, string help)
        : base(name, help)
    {
    }

    public override string Accepted => "a POSIX rule like CET-1CEST,M3.5.0,M10.5.0/3";

    public override string DefaultText => "UTC0";

    public override short[] Default => LettersOf(DefaultText);

    public static ZoneRule RuleOf(short[] value) => new(new TypedText(BytesOf(value), 0, value.Length));

    /// <summary>Its grammar is checked with the other settings.</summary>
    public override bool Holds(short[] value) => value.Length is > 0 and <= TypedText.LongestWord;

    public override ListReader BeginRead(TypedText text) => () =>
    {
        // Making the rule is what checks it.
        _ = new ZoneRule(text);
        return text.Length <= TypedText.LongestWord ? LettersOf(text.ToString().ToUpper()) : throw new RefusedException("a zone rule has at most 64 characters");
    };

    public override string Piece(short[] value, int index) => Format.Printable(BytesOf(value), 0, value.Length);

    private static short[] LettersOf(string text) => ListOf(Format.Ascii(text));
}
