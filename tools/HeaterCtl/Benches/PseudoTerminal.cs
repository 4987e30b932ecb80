using System.Runtime.InteropServices;
using StorageHeater.Client;
using StorageHeater.Data;
using static StorageHeater.Client.Posix;

namespace StorageHeater.HeaterCtl.Benches;

/// <summary>A serial port with nothing behind it but this process. Other programs open <see cref="Path"/>.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    private const nuint EndExclusiveUse = 0x540D;
    private const short Readable = 1;
    private const short Writable = 4;

    private readonly int master;

    // Held open, so that the line keeps its settings and outlives each program that uses it.
    private readonly int slave;

    public PseudoTerminal()
    {
        master = OperatingSystem.IsWindows() ? -1 : OpenMaster(SerialFlags);
        if (master < 0 || Grant(master) != 0 || Unlock(master) != 0)
        {
            throw new BadInputException("No pseudo-terminal could be opened. --pty needs Linux or macOS.");
        }

        Path = Marshal.PtrToStringUTF8(NameOf(master))!;
        slave = Open(Path, SerialFlags);

        // Larger than any system's termios, whose fields are never looked at.
        byte[] settings = new byte[256];
        _ = GetSettings(slave, settings);
        MakeRaw(settings);
        _ = SetSettings(slave, 0, settings);
    }

    public string Path { get; }

    /// <summary>Waits at most this long for something to read.</summary>
    public int Read(byte[] buffer, int waitMs)
    {
        // A program that is killed leaves its claim on the line behind, since this end never closes it.
        _ = OperatingSystem.IsLinux() ? Posix.Control(slave, EndExclusiveUse, 0) : 0;
        return IsReady(Readable, waitMs) ? (int)Math.Max(0, Posix.Read(master, buffer, buffer.Length)) : 0;
    }

    /// <summary>As on a real line, what nobody listens to is lost.</summary>
    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty && IsReady(Writable, 20) && Posix.Write(master, bytes, bytes.Length) is > 0 and nint written)
        {
            bytes = bytes[(int)written..];
        }
    }

    public void Dispose()
    {
        _ = Close(slave);
        _ = Close(master);
    }

    private bool IsReady(short wanted, int waitMs)
    {
        var watch = new Watch(master, wanted, 0);
        return Poll(ref watch, 1, waitMs) > 0 && (watch.Found & wanted) != 0;
    }
}
