using System;
using StorageHeater.Device.Ports;

namespace StorageHeater.Benchmark;

/// <summary>Files in memory that is set aside beforehand. A read allocates its result, as the board's does.</summary>
internal sealed class FakeFlash : IFlash
{
    private const int MostFiles = 12;
    private const int MostBytes = 8192;

    public int Writes;

    private readonly string[] names = new string[MostFiles];
    private readonly int[] lengths = new int[MostFiles];
    private readonly byte[] memory = new byte[MostFiles * MostBytes];

    public FakeFlash()
    {
        // The names are kept from the start too.
        string[] records = { "settings", "state", "history" };
        for (int i = 0; i < records.Length; i++)
        {
            names[2 * i] = records[i] + ".a";
            names[(2 * i) + 1] = records[i] + ".b";
        }
    }

    public void Erase()
    {
        Writes = 0;
        for (int file = 0; file < MostFiles; file++)
        {
            lengths[file] = -1;
        }
    }

    public byte[] Read(string name)
    {
        int file = IndexOf(name);
        if (lengths[file] < 0)
        {
            return null;
        }

        byte[] content = new byte[lengths[file]];
        Array.Copy(memory, file * MostBytes, content, 0, content.Length);
        return content;
    }

    public void Write(string name, byte[] content)
    {
        int file = IndexOf(name);
        Array.Copy(content, 0, memory, file * MostBytes, content.Length);
        lengths[file] = content.Length;
        Writes++;
    }

    private int IndexOf(string name)
    {
        int file = 0;
        while (names[file] != name)
        {
            file++;
        }

        return file;
    }
}
