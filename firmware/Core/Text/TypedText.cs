namespace StorageHeater.Core.Text;

/// <summary>
/// A stretch of a line, without the spaces at its ends. It points into the line's own bytes, because a string of a long line,
/// and of each part of it, would fill the heap.
/// </summary>
internal sealed class TypedText
{
    /// <summary>No name, choice or zone rule is longer.</summary>
    public const int LongestWord = 64;

    public readonly byte[] Bytes;
    public readonly int Start;
    public readonly int End;

    public TypedText(string text)
        : this(Format.Ascii(text), 0, text.Length)
    {
    }

    public TypedText(byte[] bytes, int start, int end)
    {
        while (start < end && bytes[start] == ' ')
        {
            start++;
        }

        while (end > start && bytes[end - 1] == ' ')
        {
            end--;
        }

        Bytes = bytes;
        Start = start;
        End = end;
    }

    public int Length => End - Start;

    public bool IsEmpty => End == Start;

    /// <summary>Whether it is this word, in any letter case.</summary>
    public bool Is(string lowerCaseWord) => Length == lowerCaseWord.Length && ToString().ToLower() == lowerCaseWord;

    /// <summary>How far it is to the first of these characters. The search ends at the end, or past the longest word.</summary>
    public int CountBefore(char one, char other)
    {
        int last = Numbers.Min(End, Start + LongestWord + 1);
        int at = Start;
        while (at < last && Bytes[at] != one && Bytes[at] != other)
        {
            at++;
        }

        return at - Start;
    }

    public TypedText First(int count) => new(Bytes, Start, Start + count);

    public TypedText After(int count) => new(Bytes, Start + count, End);

    /// <summary>Cut just past the longest word, so that what is too long still matches nothing.</summary>
    public override string ToString() => Format.Printable(Bytes, Start, Numbers.Min(Length, LongestWord + 1));
}
