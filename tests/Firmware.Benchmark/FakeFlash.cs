using System;
using StorageHeater.Device.Ports;

namespace StorageHeater.Benchmark;

/// <summary>Files in memory that is set aside beforehand.</summary>
internal sealed class FakeFlash : IFlash, IStreamingFlash
{
    // The board's file library goes this deep to open a file, and stack frames come from the heap.
    private const int OpeningFrames = 9;

    private const int FirstHistory = 4;
    private const int FirstPage = 6;
    private const int Pages = 32;

    private readonly FakeFile[] files = new FakeFile[FirstPage + Pages];

    public int Writes;

    public FakeFlash()
    {
        string[] records = { "settings.a", "settings.b", "state.a", "state.b", "history.a", "history.b" };
        for (int i = 0; i < files.Length; i++)
        {
            files[i] = i < FirstPage ? new FakeFile(records[i], 8192) : new FakeFile("log." + (i - FirstPage).ToString(), 2048);
        }
    }

    /// <summary>Every page of the log has been written.</summary>
    public bool LogIsFull => files[files.Length - 1].Exists;

    /// <summary>A save of the history is under way.</summary>
    public bool IsSavingHistory => files[FirstHistory].IsOpenForWriting || files[FirstHistory + 1].IsOpenForWriting;

    /// <summary>From now on, <see cref="Erase"/> brings the history and the log back as they are.</summary>
    public void KeepTheLog()
    {
        for (int i = FirstHistory; i < files.Length; i++)
        {
            files[i].Keep();
        }
    }

    public void Erase()
    {
        Writes = 0;
        foreach (FakeFile file in files)
        {
            file.Renew();
        }
    }

    public byte[] Read(string name) => throw new NotSupportedException();

    public void Write(string name, byte[] content) => throw new NotSupportedException();

    public IFlashReader OpenRead(string name)
    {
        Open(OpeningFrames);
        FakeFile file = Find(name);
        file.Position = 0;
        return file.Exists ? file : null;
    }

    public IFlashWriter Create(string name)
    {
        Open(OpeningFrames);
        FakeFile file = Find(name);
        file.Exists = file.IsOpenForWriting = true;
        file.Length = 0;
        Writes++;
        return file;
    }

    /// <summary>Takes the heap that the board's adapter takes, which also compacts it first.</summary>
    private static void Open(int framesLeft)
    {
        if (framesLeft == OpeningFrames)
        {
            Heap.Compact();
        }

        if (framesLeft > 1)
        {
            Open(framesLeft - 1);
        }
    }

    private FakeFile Find(string name)
    {
        // A search through all the pages would be timed as the firmware's.
        if (name[0] == 'l')
        {
            return files[FirstPage + (name.Length == 5 ? name[4] - '0' : (10 * (name[4] - '0')) + name[5] - '0')];
        }

        int index = 0;
        while (files[index].Name != name)
        {
            index++;
        }

        return files[index];
    }

    private sealed class FakeFile : IFlashReader, IFlashWriter
    {
        public readonly string Name;

        public bool Exists;
        public bool IsOpenForWriting;
        public int Length;
        public int Position;

        private readonly byte[] content;
        private byte[] kept;

        public FakeFile(string name, int mostBytes)
        {
            Name = name;
            content = new byte[mostBytes];
        }

        public void Keep()
        {
            kept = new byte[Length];
            Array.Copy(content, kept, Length);
        }

        public void Renew()
        {
            IsOpenForWriting = false;
            Exists = kept != null;
            if (Exists)
            {
                Length = kept.Length;
                Array.Copy(kept, content, Length);
            }
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            int taken = count < Length - Position ? count : Length - Position;
            if (taken > 0)
            {
                Array.Copy(content, Position, buffer, offset, taken);
                Position += taken;
            }

            return taken;
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            Array.Copy(buffer, offset, content, Length, count);
            Length += count;
        }

        public void Close() => IsOpenForWriting = false;
    }
}
