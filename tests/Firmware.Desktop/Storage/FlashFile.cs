using StorageHeater.Core.Records;

namespace StorageHeater.Firmware.Desktop.Tests.Storage;

/// <summary>A whole file of the flash, taken apart and put together without the firmware's reader and writer.</summary>
internal sealed record FlashFile(int Version, int Sequence, byte[] Body)
{
    /// <summary>Format 2: each entry's tag with its mark, and its bytes.</summary>
    public List<(int Tag, byte[] Bytes)> Entries => Split(tagBytes: 2);

    /// <summary>Format 1.</summary>
    public byte[][] Sections => [.. Split(tagBytes: 0).Select(section => section.Bytes)];

    /// <summary>The entries, in a form that compares well.</summary>
    public string[] Lines => [.. Entries.Select(entry => Line(entry.Tag, entry.Bytes))];

    public static string Line(int tag, byte[] bytes) => $"{tag:X4}={Convert.ToHexString(bytes)}";

    /// <summary>Null if it is not whole.</summary>
    public static FlashFile Parse(byte[] bytes) => bytes.Length >= 12 && Crc(bytes[..^4]) == BitConverter.ToInt32(bytes, bytes.Length - 4)
        ? new FlashFile(BitConverter.ToInt32(bytes, 0), BitConverter.ToInt32(bytes, 4), bytes[8..^4])
        : null;

    public FlashFile With(IEnumerable<(int Tag, byte[] Bytes)> entries) =>
        this with { Body = [.. entries.SelectMany(entry => BitConverter.GetBytes(entry.Tag | (entry.Bytes.Length << 16)).Concat(entry.Bytes))] };

    public byte[] ToBytes()
    {
        byte[] bytes = [.. BitConverter.GetBytes(Version), .. BitConverter.GetBytes(Sequence), .. Body];
        return [.. bytes, .. BitConverter.GetBytes(Crc(bytes))];
    }

    private static int Crc(byte[] bytes) => Crc32.Add(Crc32.Start, bytes, 0, bytes.Length);

    private List<(int Tag, byte[] Bytes)> Split(int tagBytes)
    {
        List<(int, byte[])> parts = [];
        for (int at = 0; at < Body.Length;)
        {
            int start = at + tagBytes + 2;
            int end = start + BitConverter.ToUInt16(Body, at + tagBytes);
            parts.Add((tagBytes == 0 ? 0 : BitConverter.ToUInt16(Body, at), Body[start..end]));
            at = end;
        }

        return parts;
    }
}
