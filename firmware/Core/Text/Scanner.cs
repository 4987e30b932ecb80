namespace StorageHeater.Core.Text;

/// <summary>Reads typed text from left to right, in any letter case. Spaces before an item are skipped; whatever does not fit is refused.</summary>
internal sealed class Scanner
{
    private const int MaxDigits = 9;
    private const int LowerCaseBit = 0x20;

    private readonly byte[] bytes;
    private readonly int end;
    private readonly string accepted;
    private int position;

    /// <param name="accepted">Ends every refusal, as in "use hours like 22:00-06:00".</param>
    public Scanner(TypedText text, string accepted)
    {
        bytes = text.Bytes;
        position = text.Start;
        end = text.End;
        this.accepted = accepted;
    }

    public bool AtEnd => Peek() == ' ';

    public bool AtDigit => Peek() is >= '0' and <= '9';

    public bool AtLetter => Peek() is >= 'a' and <= 'z';

    /// <summary>The very next character is a digit, with no space before it.</summary>
    private bool TouchesDigit => position < end && bytes[position] is >= (byte)'0' and <= (byte)'9';

    /// <summary>The next character that is not a space, in lower case; a space at the end of the text.</summary>
    public int Peek()
    {
        for (; position < end; position++)
        {
            int next = bytes[position];
            if (next != ' ')
            {
                return next is >= 'A' and <= 'Z' ? next | LowerCaseBit : next;
            }
        }

        return ' ';
    }

    public bool Take(char wanted)
    {
        if (Peek() != wanted)
        {
            return false;
        }

        position++;
        return true;
    }

    /// <summary>As <see cref="Take"/>, but only if no space comes first.</summary>
    public bool TakeTouching(char wanted) => position < end && bytes[position] != ' ' && Take(wanted);

    /// <summary>Takes a sign if there is one, and says whether it was a minus.</summary>
    public bool TakeMinus()
    {
        if (Take('-'))
        {
            return true;
        }

        Take('+');
        return false;
    }

    public void Expect(char wanted)
    {
        if (!Take(wanted))
        {
            throw Unexpected();
        }
    }

    public void ExpectEnd()
    {
        if (!AtEnd)
        {
            throw Unexpected();
        }
    }

    /// <summary>A run of letters, in lower case; empty if there is none.</summary>
    public string Letters()
    {
        Peek();
        int start = position;
        while (position < end && (bytes[position] | LowerCaseBit) is >= 'a' and <= 'z')
        {
            position++;
        }

        return Format.Printable(bytes, start, Numbers.Min(position - start, TypedText.LongestWord)).ToLower();
    }

    public int Digits()
    {
        Peek();
        int value = 0;
        int start = position;
        for (; position < end; position++)
        {
            int digit = bytes[position] - '0';
            if (digit is < 0 or > 9)
            {
                break;
            }

            if (position - start == MaxDigits)
            {
                throw Refuse("a number is too long");
            }

            value = (value * 10) + digit;
        }

        return position > start ? value : throw Unexpected();
    }

    public int Digits(int min, int max, string what)
    {
        int value = Digits();
        return value >= min && value <= max ? value : throw Refuse("there is no " + what + " " + Format.Integer(value));
    }

    /// <summary>A signed number with a point or a comma, as a count of its last decimal place. Further decimals are rounded.</summary>
    public int Scaled(int decimals)
    {
        bool negative = TakeMinus();
        long value = Digits();
        int fractionAt = position;
        if (TakeTouching('.') || TakeTouching(','))
        {
            fractionAt = position;
            SkipFraction();
        }

        // One place more than is kept, for the rounding.
        for (int at = fractionAt; at <= fractionAt + decimals; at++)
        {
            int digit = at < position ? bytes[at] - '0' : 0;
            value = (value * 10) + digit;
        }

        value = (value + 5) / 10;
        if (value > int.MaxValue)
        {
            throw Refuse("a number is too large");
        }

        return (int)(negative ? -value : value);
    }

    /// <summary>Minutes after midnight, from 22:30, 22h30, 22.30, 22h or 22. 24:00 is the end of the day.</summary>
    public int TimeOfDay()
    {
        int hour = Digits(0, 24, "hour");
        int minute = 0;
        if (TakeTouching(':') || TakeTouching('.') || (TakeTouching('h') && TouchesDigit))
        {
            Peek();
            int start = position;
            minute = Digits(0, 59, "minute");
            if (position - start != 2)
            {
                throw Refuse("minutes take two digits");
            }
        }

        return hour == 24 && minute > 0 ? throw Refuse("the day ends at 24:00") : (hour * 60) + minute;
    }

    public RefusedException Refuse(string cause) => new(cause + "; " + accepted);

    public RefusedException Unexpected() =>
        Refuse(AtEnd ? "something is missing at the end" : "cannot read " + Format.Quoted(new TypedText(bytes, position, end).ToString().ToLower()));

    private void SkipFraction()
    {
        int start = position;
        while (position < end && bytes[position] is >= (byte)'0' and <= (byte)'9')
        {
            position++;
        }

        if (position == start)
        {
            throw Unexpected();
        }
    }
}
