using System;

namespace StorageHeater.Core.Model;

/// <summary>Faults, each a kind and a subject: which probe, circuit or element, or else 0. They are kept in order of kind.</summary>
internal sealed class FaultSet
{
    private const int SubjectBits = 3;
    private const int SubjectMask = (1 << SubjectBits) - 1;

    public int Count;

    private short[] codes = new short[6];

    public FaultKind KindAt(int index) => (FaultKind)(codes[index] >> SubjectBits);

    public int SubjectAt(int index) => codes[index] & SubjectMask;

    public bool Has(FaultKind kind) => Count != 0 && SubjectsOf(kind) != 0;

    public bool Has(FaultKind kind, int subject) => (SubjectsOf(kind) & (1 << subject)) != 0;

    /// <summary>One bit for each subject that has this kind of fault.</summary>
    public int SubjectsOf(FaultKind kind)
    {
        int subjects = 0;
        for (int i = 0; i < Count; i++)
        {
            if (codes[i] >> SubjectBits == (int)kind)
            {
                subjects |= 1 << (codes[i] & SubjectMask);
            }
        }

        return subjects;
    }

    public void Clear() => Count = 0;

    /// <summary>Returns whether it is new.</summary>
    public bool Add(FaultKind kind, int subject = 0)
    {
        int code = ((int)kind << SubjectBits) | subject;
        int at = Count;
        while (at > 0 && codes[at - 1] > code)
        {
            at--;
        }

        if (at > 0 && codes[at - 1] == code)
        {
            return false;
        }

        MakeRoom(Count + 1);
        for (int i = Count; i > at; i--)
        {
            codes[i] = codes[i - 1];
        }

        codes[at] = (short)code;
        Count++;
        return true;
    }

    /// <param name="subjects">One bit for each.</param>
    public void AddEach(FaultKind kind, int subjects)
    {
        for (int subject = 0; subjects >> subject != 0; subject++)
        {
            if ((subjects & (1 << subject)) != 0)
            {
                Add(kind, subject);
            }
        }
    }

    public void AddAll(FaultSet other)
    {
        for (int i = 0; i < other.Count; i++)
        {
            Add(other.KindAt(i), other.SubjectAt(i));
        }
    }

    public void Remove(FaultKind kind)
    {
        int kept = 0;
        for (int i = 0; i < Count; i++)
        {
            if (codes[i] >> SubjectBits != (int)kind)
            {
                codes[kept++] = codes[i];
            }
        }

        Count = kept;
    }

    public void CopyFrom(FaultSet other)
    {
        Count = other.Count;
        if (Count > 0)
        {
            MakeRoom(Count);
            Array.Copy(other.codes, codes, Count);
        }
    }

    public bool IsSameAs(FaultSet other)
    {
        if (Count != other.Count)
        {
            return false;
        }

        for (int i = 0; i < Count; i++)
        {
            if (codes[i] != other.codes[i])
            {
                return false;
            }
        }

        return true;
    }

    private void MakeRoom(int count)
    {
        if (count > codes.Length)
        {
            short[] larger = new short[2 * count];
            Array.Copy(codes, larger, codes.Length);
            codes = larger;
        }
    }
}
