using System.IO;
using StorageHeater.Device.Ports;

namespace StorageHeater.Esp32.Adapters;

/// <summary>The littlefs partition, which outlasts a deployment and a new runtime, but not a mass erase.</summary>
internal sealed class Flash : IFlash, IStreamingFlash
{
    private const string Drive = @"I:\";

    public IFlashReader? OpenRead(string name) => File.Exists(Drive + name) ? new OpenFile(new FileStream(Drive + name, FileMode.Open, FileAccess.Read)) : null;

    public IFlashWriter Create(string name) => new OpenFile(new FileStream(Drive + name, FileMode.Create, FileAccess.Write));

    public byte[]? Read(string name)
    {
        if (!File.Exists(Drive + name))
        {
            return null;
        }

        // Not File.ReadAllBytes, which spins for ever if the file yields less than its length.
        using var file = new FileStream(Drive + name, FileMode.Open, FileAccess.Read);
        byte[] content = new byte[(int)file.Length];
        int filled = 0;
        while (filled < content.Length)
        {
            int count = file.Read(content, filled, content.Length - filled);
            if (count <= 0)
            {
                throw new IOException(name + " is cut short");
            }

            filled += count;
        }

        return content;
    }

    public void Write(string name, byte[] content) => File.WriteAllBytes(Drive + name, content);

    private sealed class OpenFile : IFlashReader, IFlashWriter
    {
        private readonly FileStream stream;

        public OpenFile(FileStream stream) => this.stream = stream;

        public int Read(byte[] buffer, int offset, int count) => stream.Read(buffer, offset, count);

        public void Write(byte[] buffer, int offset, int count) => stream.Write(buffer, offset, count);

        public void Close() => stream.Dispose();
    }
}
