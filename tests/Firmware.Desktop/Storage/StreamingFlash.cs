using StorageHeater.Device.Ports;

namespace StorageHeater.Firmware.Desktop.Tests.Storage;

/// <summary>A flash that only streams, and gives fewer bytes than it is asked for.</summary>
internal sealed class StreamingFlash : MemoryFlash, IStreamingFlash
{
    private const int MostBytesPerRead = 61;

    public override byte[] Read(string name) => throw new NotSupportedException("a whole file was read");

    public override void Write(string name, byte[] content) => throw new NotSupportedException("a whole file was written");

    public IFlashReader OpenRead(string name) => base.Read(name) == null ? null : new Reader(this, name);

    public IFlashWriter Create(string name)
    {
        Truncate(name);
        return new Writer(this, name);
    }

    private sealed class Reader(StreamingFlash flash, string name) : IFlashReader
    {
        private int position;

        public int Read(byte[] buffer, int offset, int count)
        {
            flash.ThrowIfOff();
            byte[] content = flash.Files[name];
            int taken = Math.Min(Math.Min(count, MostBytesPerRead), content.Length - position);
            Array.Copy(content, position, buffer, offset, taken);
            position += taken;
            return taken;
        }

        public void Close() => position = -1;
    }

    private sealed class Writer(StreamingFlash flash, string name) : IFlashWriter
    {
        public void Write(byte[] buffer, int offset, int count) => flash.Append(name, buffer.AsSpan(offset, count));

        public void Close() => flash.PassAMoment();
    }
}
