using StorageHeater.Core.Text;
using StorageHeater.Core.Time;

namespace StorageHeater.Device.Settings;

/// <summary>A list of holidays.</summary>
internal sealed class DatesSetting : ListSetting
{
    private const int DatesPerStep = 8;

    public DatesSetting(string name, string help)
        : base(name, help)
    {
    }

    public override string Accepted => "none, or dates like dec25; 2027-03-26";

    public override bool Holds(short[] value)
    {
        bool holds = value.Length % Holidays.RowSize == 0 && PieceCount(value) <= Holidays.MaxDates;
        for (int row = 0; holds && row < value.Length; row += Holidays.RowSize)
        {
            holds = Holidays.IsValid(value, row);
        }

        return holds;
    }

    public override ListReader BeginRead(TypedText text)
    {
        if (text.Is("none"))
        {
            return () => Default;
        }

        var scanner = new Scanner(text, Holidays.Accepted);
        short[] rows = new short[Holidays.MaxDates * Holidays.RowSize];
        int end = 0;
        return () =>
        {
            for (int i = 0; i < DatesPerStep; i++)
            {
                if (end == rows.Length)
                {
                    throw scanner.Refuse("at most " + Format.Integer(Holidays.MaxDates) + " dates fit");
                }

                Holidays.ReadRow(scanner, rows, end);
                end += Holidays.RowSize;
                if (scanner.AtEnd)
                {
                    short[] used = new short[end];
                    System.Array.Copy(rows, used, end);
                    return used;
                }
            }

            return null;
        };
    }

    public override int PieceCount(short[] value) => value.Length / Holidays.RowSize;

    public override string Piece(short[] value, int index) => Holidays.Text(value, index * Holidays.RowSize);
}
