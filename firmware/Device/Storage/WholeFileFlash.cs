using System;
using StorageHeater.Core;
using StorageHeater.Core.Records;
using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Storage;

/// <summary>Lets a flash that takes only whole files stand in for one that streams, at the cost of holding each file in memory.</summary>
internal sealed class WholeFileFlash : IStreamingFlash
{
    private readonly IFlash flash;

    public WholeFileFlash(IFlash flash) => this.flash = flash;

    public IFlashReader? OpenRead(string name) => flash.Read(name) is byte[] content ? new Reader(content) : null;

    public IFlashWriter Create(string name) => new Writer(flash, name);

    private sealed class Reader : IFlashReader
    {
        private readonly byte[] content;
        private int position;

        public Reader(byte[] content) => this.content = content;

        public int Read(byte[] buffer, int offset, int count)
        {
            int taken = Numbers.Min(count, content.Length - position);
            if (taken > 0)
            {
                Array.Copy(content, position, buffer, offset, taken);
                position += taken;
            }

            return taken;
        }

        public void Close()
        {
        }
    }

    private sealed class Writer : IFlashWriter
    {
        private readonly IFlash flash;
        private readonly string name;
        private readonly Archive gathered = new(0);

        public Writer(IFlash flash, string name)
        {
            this.flash = flash;
            this.name = name;
        }

        public void Write(byte[] buffer, int offset, int count)
        {
            int at = gathered.Take(count);
            Array.Copy(buffer, offset, gathered.Bytes, at, count);
        }

        public void Close()
        {
            byte[] content = new byte[gathered.Position];
            Array.Copy(gathered.Bytes, content, content.Length);
            flash.Write(name, content);
        }
    }
}
