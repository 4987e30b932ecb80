using System;
using StorageHeater.Device.Ports;

namespace StorageHeater.Benchmark;

/// <summary>Files in memory that is set aside beforehand.</summary>
internal sealed class FakeFlash : IFlash, IStreamingFlash
{
    // The board's file library goes this deep to open a file, and stack frames come from the heap.
    private const int OpeningFrames = 9;

    private readonly FakeFile[] files =
    {
        new("settings.a"), new("settings.b"), new("state.a"), new("state.b"), new("history.a"), new("history.b"),
    };

    public int Writes;

    /// <summary>A save of the history is under way.</summary>
    public bool IsSavingHistory => files[4].IsOpenForWriting || files[5].IsOpenForWriting;

    public void Erase()
    {
        Writes = 0;
        foreach (FakeFile file in files)
        {
            file.Exists = file.IsOpenForWriting = false;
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

        private readonly byte[] content = new byte[8192];

        public FakeFile(string name) => Name = name;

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
