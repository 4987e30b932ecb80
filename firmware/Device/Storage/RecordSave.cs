using System;
using StorageHeater.Core;
using StorageHeater.Core.Records;
using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Storage;

/// <summary>
/// Saves a record a slice at a time, through a buffer that holds little more than one entry. An entry is always gathered in
/// one step, so it is true to one moment.
/// <code>
/// Own entries --> Foreign entries, if there are any --> Closing --> Copying, if both files are to have it --> Done
/// </code>
/// </summary>
internal sealed class RecordSave
{
    private const int ForeignBytesPerStep = 128;

    // The CRC is what takes the time.
    private const int SendBytes = 400;

    /// <summary>The record is in flash.</summary>
    public bool Succeeded;

    private readonly Record record;
    private readonly bool bothCopies;
    private readonly Archive archive;
    private Stage stage;
    private int nextEntry;
    private int sentOfArchive;
    private int fileBytes;
    private int crc = Crc32.Start;
    private IFlashWriter? file;
    private ForeignEntries? foreign;

    /// <param name="bothCopies">Then no damage to one file can bring back an older record.</param>
    public RecordSave(Record record, bool bothCopies)
    {
        this.record = record;

        // A first record always gets both copies, so that one damaged file alone can only be a first save cut short.
        this.bothCopies = bothCopies || record.Status != RecordStatus.Good;
        stage = record.Status == RecordStatus.Newer ? Stage.Done : Stage.OwnEntries;
        archive = new Archive(record.BufferBytes);
    }

    private enum Stage
    {
        OwnEntries,
        ForeignEntries,
        Closing,
        Copying,
        Done,
    }

    public static void CopyToSpare(Record record, byte[] buffer)
    {
        try
        {
            record.Files.CopyNewestToSpare(buffer);
            record.NoteWrite(worked: true);
        }
        catch (Exception)
        {
            record.NoteWrite(worked: false);
        }
    }

    public bool Step()
    {
        if (stage == Stage.OwnEntries && archive.Position == 0)
        {
            Gather();
            if (archive.Position > SendBytes)
            {
                // That was enough for one step.
                return false;
            }
        }

        try
        {
            UseTheFlash();
        }
        catch (Exception)
        {
            Abandon();
            record.NoteWrite(worked: false);
        }

        return stage == Stage.Done;
    }

    /// <summary>Leaves the spare file half written. The newest is untouched.</summary>
    public void Abandon()
    {
        stage = Stage.Done;
        try
        {
            try
            {
                foreign?.Close();
            }
            finally
            {
                file?.Close();
            }
        }
        catch (Exception)
        {
            // There is nothing more to lose.
        }

        file = null;
        foreign = null;
    }

    private void Gather()
    {
        if (nextEntry == 0)
        {
            archive.Whole(Record.FormatVersion);
            archive.Whole(record.Files.Sequence + 1);
        }

        int count = record.EntryCount;
        int roomUntil = record.BufferBytes - record.LargestEntryBytes;
        do
        {
            record.Write(nextEntry++, archive);
        }
        while (nextEntry < count && archive.Position <= roomUntil);

        if (nextEntry == count)
        {
            stage = record.HasForeignEntries ? Stage.ForeignEntries : Stage.Closing;
        }
    }

    private void UseTheFlash()
    {
        if (archive.Position > 0)
        {
            Send();
            return;
        }

        switch (stage)
        {
            case Stage.ForeignEntries:
                foreign ??= new ForeignEntries(record);
                if (!foreign.Gather(archive, ForeignBytesPerStep))
                {
                    foreign.Close();
                    foreign = null;
                    stage = Stage.Closing;
                }

                break;
            case Stage.Closing:
                Close();
                break;
            case Stage.Copying:
                CopyToSpare(record, archive.Bytes);
                stage = Stage.Done;
                break;
            case Stage.OwnEntries or Stage.Done:
                break;
        }
    }

    private void Send()
    {
        int count = Numbers.Min(SendBytes, archive.Position - sentOfArchive);
        file ??= record.Files.CreateSpare();
        file.Write(archive.Bytes, sentOfArchive, count);
        crc = Crc32.Add(crc, archive.Bytes, sentOfArchive, sentOfArchive + count);
        fileBytes += count;
        sentOfArchive += count;
        if (sentOfArchive == archive.Position)
        {
            archive.Clear();
            sentOfArchive = 0;
        }
    }

    private void Close()
    {
        archive.Whole(crc);
        Send();
        IFlashWriter written = file!;
        file = null;
        written.Close();

        record.Files.PromoteSpare(Record.FormatVersion, fileBytes);
        record.NoteWrite(worked: true);
        record.NoteSaved();
        Succeeded = true;
        stage = bothCopies ? Stage.Copying : Stage.Done;
    }
}
