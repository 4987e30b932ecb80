using StorageHeater.Core.Records;

namespace StorageHeater.Device.Storage;

/// <summary>
/// In format 2, a record is a row of entries. Each is a 16-bit tag, a 16-bit length, and that many bytes. A tag keeps its
/// meaning and its layout for ever, so whatever is new gets a new tag.
/// </summary>
internal static class Entry
{
    public const int HeaderBytes = 4;

    /// <summary>Set on the tag of an entry that is needed for safety. A release that does not know such an entry must not heat.</summary>
    public const int Needed = 0x8000;

    public static int TagOf(int header) => header & (Needed - 1);

    public static bool IsNeeded(int header) => (header & Needed) != 0;

    public static int LengthOf(int header) => (header >> 16) & 0xFFFF;

    /// <summary>Leaves room for the header, and returns where.</summary>
    public static int Begin(Archive archive) => archive.Take(HeaderBytes);

    public static void End(Archive archive, int begunAt, int markedTag)
    {
        byte[] bytes = archive.Bytes;
        int length = archive.Position - begunAt - HeaderBytes;
        bytes[begunAt] = (byte)markedTag;
        bytes[begunAt + 1] = (byte)(markedTag >> 8);
        bytes[begunAt + 2] = (byte)length;
        bytes[begunAt + 3] = (byte)(length >> 8);
    }
}
