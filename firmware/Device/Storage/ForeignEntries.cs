using StorageHeater.Core;
using StorageHeater.Core.Records;

namespace StorageHeater.Device.Storage;

/// <summary>Picks a later release's entries out of a record's newest file, so that a save can carry them over.</summary>
internal sealed class ForeignEntries
{
    private const int EntriesPerCall = 8;

    private readonly Record record;
    private readonly FileReader reader;

    // Of the entry that is being carried over.
    private int bytesLeft;

    public ForeignEntries(Record record)
    {
        this.record = record;
        reader = record.Files.OpenNewest(new byte[FilePair.HeaderBytes]);
    }

    /// <summary>Adds a little more to the archive. False once the file has ended.</summary>
    public bool Gather(Archive archive, int mostBytes)
    {
        for (int i = 0; i < EntriesPerCall && bytesLeft == 0 && reader.BytesLeft > 0; i++)
        {
            int header = reader.ReadNumber(Entry.HeaderBytes);
            if (record.Knows(Entry.TagOf(header)))
            {
                reader.Skip(Entry.LengthOf(header));
            }
            else
            {
                archive.Whole(header);
                bytesLeft = Entry.LengthOf(header);
            }
        }

        int count = Numbers.Min(bytesLeft, mostBytes);
        int at = archive.Take(count);
        reader.ReadInto(archive.Bytes, at, count);
        bytesLeft -= count;
        return bytesLeft > 0 || reader.BytesLeft > 0;
    }

    public void Close() => reader.Close();
}
