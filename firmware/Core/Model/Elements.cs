using StorageHeater.Core.Text;

namespace StorageHeater.Core.Model;

/// <summary>Flash holds these as numbers, so a new one goes at the end.</summary>
internal enum Duty
{
    Charge,
    Boost,
    Air,
}

/// <summary>The heating elements. A set of them is a bit mask, with element 1 as the lowest bit. So is a set of circuits.</summary>
internal sealed class Elements
{
    public const int Count = 4;
    public const int Sets = 1 << Count;
    public const int Phases = 3;

    public const int StoreCircuit = 0;
    public const int DirectCircuit = 1;
    public const int Circuits = 2;

    /// <summary>The power of each set.</summary>
    public readonly int[] PowerW = new int[Sets];

    /// <summary>The set behind each contactor, and on each phase.</summary>
    public readonly int[] OnCircuit = new int[Circuits];
    public readonly int[] OnPhase = new int[Phases];

    /// <summary>The set that each role's probe stops.</summary>
    public readonly int[] StoppedBy = new int[Role.Count];

    public int All;

    /// <summary>The set of each <see cref="Duty"/>.</summary>
    public int Charge;
    public int Boost;
    public int Air;

    public static bool IsSingle(int set) => set != 0 && (set & (set - 1)) == 0;

    /// <summary>Counts down through the subsets of <paramref name="whole"/>. After the last comes the empty set.</summary>
    public static int NextSubset(int subset, int whole) => (subset - 1) & whole;

    /// <summary>As 1,3 or none.</summary>
    public static string Text(int set)
    {
        string text = "";
        for (int i = 0; i < Count; i++)
        {
            if ((set & (1 << i)) != 0)
            {
                text = Format.Join(text, ",", Format.Integer(i + 1));
            }
        }

        return set == 0 ? "none" : text;
    }

    public void Add(int index, int powerW, Duty duty, int role, int phase, int circuit)
    {
        int bit = 1 << index;
        All |= bit;
        switch (duty)
        {
            case Duty.Charge:
                Charge |= bit;
                break;
            case Duty.Boost:
                Boost |= bit;
                break;
            case Duty.Air:
                Air |= bit;
                break;
        }

        OnCircuit[circuit] |= bit;
        OnPhase[phase] |= bit;
        StoppedBy[role] |= bit;
        for (int set = 0; set < Sets; set++)
        {
            if ((set & bit) != 0)
            {
                PowerW[set] += powerW;
            }
        }
    }

    /// <summary>The circuits that hold an element of the set.</summary>
    public int CircuitsOf(int set)
    {
        int circuits = 0;
        for (int circuit = 0; circuit < Circuits; circuit++)
        {
            if ((set & OnCircuit[circuit]) != 0)
            {
                circuits |= 1 << circuit;
            }
        }

        return circuits;
    }

    /// <summary>All the elements of these circuits.</summary>
    public int OnCircuits(int circuits)
    {
        int set = 0;
        for (int circuit = 0; circuit < Circuits; circuit++)
        {
            if ((circuits & (1 << circuit)) != 0)
            {
                set |= OnCircuit[circuit];
            }
        }

        return set;
    }
}
