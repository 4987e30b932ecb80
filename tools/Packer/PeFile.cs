using System.Buffers.Binary;

namespace StorageHeater.Packer;

/// <summary>An assembly in the interpreter's format. Offsets are those of its CLR_RECORD_ASSEMBLY header.</summary>
internal sealed class PeFile
{
    private const int HeaderCrcAt = 8;
    private const int BodyCrcAt = 12;
    private const int NativeChecksumAt = 20;
    private const int VersionAt = 28;
    private const int TableStartsAt = 40;
    private const int SizeAt = 100;
    private const int TablePaddingsAt = 108;
    private const int HeaderSize = 124;

    private const int MethodTable = 6;
    private const int MethodSize = 16;
    private const int StringTable = 11;
    private const int CodeTable = 13;

    private readonly byte[] bytes;

    public PeFile(string name, byte[] bytes)
    {
        Name = name;
        this.bytes = bytes;

        // The board skips a damaged assembly without a word.
        if (bytes.Length < HeaderSize || Word(SizeAt) != bytes.Length || !bytes.SequenceEqual(WithCrcs(bytes)))
        {
            throw new InvalidDataException($"{name} is damaged, or not in the format of nanoFramework 1.");
        }

        // Offsets into these tables have 16 bits, so whatever lay further in would be taken from their start.
        if (TableBytes(StringTable) > ushort.MaxValue || TableBytes(CodeTable) > ushort.MaxValue)
        {
            throw new InvalidDataException($"{name} has more than 64 KB of code or of text. Split it into two assemblies.");
        }
    }

    public string Name { get; }

    public ReadOnlySpan<byte> Bytes => this.bytes;

    public string Version => string.Join('.', Enumerable.Range(0, 4).Select(VersionPart));

    /// <summary>What the runtime's native half of this assembly must have too. Null if there is no such half.</summary>
    public string? NativeChecksum => Word(NativeChecksumAt) is uint checksum and not 0 ? $"0x{checksum:X8}" : null;

    public static PeFile Read(string path) => new(Path.GetFileNameWithoutExtension(path), File.ReadAllBytes(path));

    /// <summary>The assembly with which <paramref name="bytes"/> begin.</summary>
    public static PeFile ReadFirst(string name, ReadOnlySpan<byte> bytes)
    {
        // The constructor refuses whatever has no size that fits.
        uint size = bytes.Length < HeaderSize ? 0 : BinaryPrimitives.ReadUInt32LittleEndian(bytes[SizeAt..]);
        return new PeFile(name, bytes[..(int)Math.Min(size, bytes.Length)].ToArray());
    }

    /// <summary>A copy with the two CRCs that the runtime checks before it loads an assembly.</summary>
    public static byte[] WithCrcs(ReadOnlySpan<byte> bytes)
    {
        byte[] copy = bytes.ToArray();
        BinaryPrimitives.WriteUInt32LittleEndian(copy.AsSpan(BodyCrcAt), Crc(copy.AsSpan(HeaderSize)));
        BinaryPrimitives.WriteUInt32LittleEndian(copy.AsSpan(HeaderCrcAt), 0);
        BinaryPrimitives.WriteUInt32LittleEndian(copy.AsSpan(HeaderCrcAt), Crc(copy.AsSpan(0, HeaderSize)));
        return copy;
    }

    /// <summary>CRC-32 taken from the top bit down, starting at zero, with no final inversion.</summary>
    public static uint Crc(ReadOnlySpan<byte> bytes)
    {
        uint crc = 0;
        foreach (byte value in bytes)
        {
            crc ^= (uint)value << 24;
            for (int bit = 0; bit < 8; bit++)
            {
                crc = (crc << 1) ^ (crc >= 0x8000_0000 ? 0x04C1_1DB7u : 0);
            }
        }

        return crc;
    }

    /// <summary>Where each method's CLR_RECORD_METHODDEF lies.</summary>
    public IEnumerable<int> MethodOffsets()
    {
        long start = Word(TableStartsAt + (4 * MethodTable));
        long end = (long)Word(TableStartsAt + (4 * (MethodTable + 1))) - this.bytes[TablePaddingsAt + MethodTable];
        if (start < HeaderSize || end < start || end > this.bytes.Length || (end - start) % MethodSize != 0)
        {
            throw new InvalidDataException($"{Name} has no table of methods in the format of nanoFramework 1.");
        }

        return Enumerable.Range(0, (int)(end - start) / MethodSize).Select(index => (int)start + (index * MethodSize));
    }

    private long TableBytes(int table) => (long)Word(TableStartsAt + (4 * (table + 1))) - Word(TableStartsAt + (4 * table));

    private int VersionPart(int index) => BinaryPrimitives.ReadUInt16LittleEndian(this.bytes.AsSpan(VersionAt + (2 * index)));

    private uint Word(int offset) => BinaryPrimitives.ReadUInt32LittleEndian(this.bytes.AsSpan(offset));
}
