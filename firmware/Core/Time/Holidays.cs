using StorageHeater.Core.Text;

namespace StorageHeater.Core.Time;

/// <summary>Dates that count as Sundays: dec25 in every year, 2027-03-26 in one.</summary>
internal sealed class Holidays
{
    public const int MaxDates = 32;
    public const string Accepted = "use none, or dates like dec25; jan01; 2027-03-26";

    /// <summary>A date is a row of two, in flash too: its year, or 0 for every year; and the packed date with no year.</summary>
    public const int RowSize = 2;

    private readonly short[] rows;

    // Every list of windows asks about the same day in turn.
    private int lastDate;
    private bool lastAnswer;

    public Holidays(short[] rows) => this.rows = rows;

    /// <summary>Reads one date, and the separator after it, into a row.</summary>
    public static void ReadRow(Scanner scanner, short[] rows, int row)
    {
        int date = scanner.AtLetter ? ReadYearly(scanner) : Calendar.DateOf(Calendar.ReadDay(scanner));
        rows[row] = (short)Calendar.Year(date);
        rows[row + 1] = (short)(date & Calendar.DayOfYearMask);
        if (!scanner.Take(';'))
        {
            scanner.Take(',');
        }
    }

    public static bool IsValid(short[] rows, int row) =>
        rows[row] is 0 or (>= Calendar.FirstYear and <= Calendar.LastYear) && Calendar.IsDayOfYear(rows[row + 1]);

    public static string Text(short[] rows, int row) => Calendar.DateText(Calendar.Pack(rows[row], 0, 0) | (int)rows[row + 1]);

    public bool Contains(int date)
    {
        if (date != lastDate)
        {
            lastDate = date;
            lastAnswer = Search(Calendar.Year(date), date & Calendar.DayOfYearMask);
        }

        return lastAnswer;
    }

    private static int ReadYearly(Scanner scanner)
    {
        string word = scanner.Letters();
        int month = Calendar.MonthNamed(word);
        return month > 0 ? Calendar.ReadDayOfYear(scanner, month) : throw scanner.Refuse(Format.Quoted(word) + " is not a month");
    }

    private bool Search(int year, int dayOfYear)
    {
        for (int row = 0; row < rows.Length; row += RowSize)
        {
            if (rows[row + 1] == dayOfYear && (rows[row] == 0 || rows[row] == year))
            {
                return true;
            }
        }

        return false;
    }
}
