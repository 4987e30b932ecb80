using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Core.Records;
using StorageHeater.Core.Text;
using StorageHeater.Device.Settings;
using StorageHeater.Safety;

namespace StorageHeater.Device.Storage;

/// <summary>
/// Reads flash format 1, in which a record is a fixed row of sections, each a 16-bit length and its values. Most sections have
/// the layout that format 2 gives its entries. Those that do not are here.
/// </summary>
internal static class Format1
{
    private const int LengthBytes = 2;
    private const int Keys = 80;
    private const int LongestTextBytes = 1000;

    // A latch was the bit of its kind's number.
    private const int LatchBits = 29;

    /// <summary>Empty if the record has no more.</summary>
    public static Archive ReadSection(FileReader reader) => reader.Read(reader.ReadNumber(LengthBytes));

    /// <summary>The values in the order of their keys, each a number or else a length and that much text; then the seal.</summary>
    public static bool ReadSettings(FileReader reader, SettingValues values, Seal seal)
    {
        int sectionBytes = reader.ReadNumber(LengthBytes);
        int bytesAfter = Numbers.Max(0, reader.BytesLeft - sectionBytes);
        bool understood = true;
        for (int key = 0; key < Keys && understood && reader.BytesLeft > bytesAfter; key++)
        {
            understood = Declarations.Of(key) is ListSetting list ? ReadText(reader, values, key, list) : values.Read(key, reader.Read(4));
        }

        understood &= reader.BytesLeft == bytesAfter;
        reader.Skip(Numbers.Max(0, reader.BytesLeft - bytesAfter));
        seal.Serialize(ReadSection(reader));
        return understood;
    }

    /// <summary>The latches as bits, the shorted circuits as bits, and the heat accounts.</summary>
    public static void ReadGuard(Archive section, Guard guard)
    {
        int latches = section.Whole(0, 0, (1 << LatchBits) - 1);
        int shortedCircuits = section.Whole(0, 0, (1 << Elements.Circuits) - 1);
        for (int circuit = 0; circuit < Elements.Circuits; circuit++)
        {
            if ((shortedCircuits & (1 << circuit)) != 0)
            {
                guard.Latch(FaultKind.SsrShorted, circuit);
            }
        }

        // An overdrawn account latches its own no-rise. Both kinds now have their subjects, and no other kind has one.
        guard.SerializeAccounts(section);
        for (int kind = (int)FaultKind.ProbeBus; kind < LatchBits; kind++)
        {
            if ((latches & (1 << kind)) != 0 && !guard.Permit.Faults.Has((FaultKind)kind))
            {
                guard.Latch((FaultKind)kind);
            }
        }
    }

    private static bool ReadText(FileReader reader, SettingValues values, int key, ListSetting setting)
    {
        int length = reader.ReadNumber(4);
        if (length is < 1 or > LongestTextBytes)
        {
            return false;
        }

        byte[] text = new byte[length];
        reader.ReadInto(text, 0, length);
        try
        {
            Jobs.Finish(values.BeginSetList(key, setting, new TypedText(text, 0, length)));
            return true;
        }
        catch (RefusedException)
        {
            return false;
        }
    }
}
