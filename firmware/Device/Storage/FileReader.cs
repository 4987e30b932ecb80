using System;
using StorageHeater.Core;
using StorageHeater.Core.Records;
using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Storage;

/// <summary>Reads what lies between the header and the CRC of a file that has been found whole.</summary>
internal sealed class FileReader
{
    public int BytesLeft;

    private readonly IFlashReader file;
    private readonly byte[] buffer;

    /// <param name="buffer">What is read goes here. Each read overwrites the last.</param>
    public FileReader(IFlashReader file, int fileBytes, byte[] buffer)
    {
        this.file = file;
        this.buffer = buffer;
        BytesLeft = fileBytes - FilePair.CrcBytes;
    }

    /// <summary>Two bytes, or four.</summary>
    public int ReadNumber(int bytes)
    {
        Array.Clear(buffer, 0, 4);
        ReadInto(buffer, 0, bytes);
        return BitConverter.ToInt32(buffer, 0);
    }

    /// <summary>Passes over this many bytes, and returns the first of them: as many as the buffer holds.</summary>
    public Archive Read(int count)
    {
        int kept = ReadInto(buffer, 0, Numbers.Min(count, buffer.Length));
        if (kept < count)
        {
            Skip(count - kept);
        }

        return new Archive(buffer, kept);
    }

    /// <summary>Returns how many there were.</summary>
    public int ReadInto(byte[] bytes, int offset, int count)
    {
        int wanted = Numbers.Min(count, BytesLeft);
        for (int filled = 0; filled < wanted;)
        {
            int taken = file.Read(bytes, offset + filled, wanted - filled);
            if (taken <= 0)
            {
                throw new InvalidOperationException("the file is shorter than it was");
            }

            filled += taken;
        }

        BytesLeft -= wanted;
        return wanted;
    }

    public void Skip(int count)
    {
        byte[] waste = new byte[Numbers.Min(count, 128)];
        for (int left = Numbers.Min(count, BytesLeft); left > 0;)
        {
            left -= ReadInto(waste, 0, Numbers.Min(left, waste.Length));
        }
    }

    public void Close() => file.Close();
}
