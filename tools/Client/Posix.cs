using System.Runtime.InteropServices;

namespace StorageHeater.Client;

/// <summary>The calls into libc that .NET has no counterpart for. Linux and macOS only.</summary>
internal static partial class Posix
{
    private const string C = "libc";

    /// <summary>Read and write, without waiting for a carrier, becoming the controlling terminal or passing to child processes.</summary>
    public static int SerialFlags => OperatingSystem.IsMacOS() ? 0x2 | 0x4 | 0x20000 : 0x2 | 0x800 | 0x100 | 0x80000;

    [LibraryImport(C, EntryPoint = "posix_openpt")]
    public static partial int OpenMaster(int flags);

    [LibraryImport(C, EntryPoint = "grantpt")]
    public static partial int Grant(int file);

    [LibraryImport(C, EntryPoint = "unlockpt")]
    public static partial int Unlock(int file);

    [LibraryImport(C, EntryPoint = "ptsname")]
    public static partial nint NameOf(int file);

    [LibraryImport(C, EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport(C, EntryPoint = "close")]
    public static partial int Close(int file);

    [LibraryImport(C, EntryPoint = "read")]
    public static partial nint Read(int file, Span<byte> buffer, nint count);

    [LibraryImport(C, EntryPoint = "write")]
    public static partial nint Write(int file, ReadOnlySpan<byte> buffer, nint count);

    [LibraryImport(C, EntryPoint = "poll")]
    public static partial int Poll(ref Watch watch, nuint count, int waitMs);

    [LibraryImport(C, EntryPoint = "tcgetattr")]
    public static partial int GetSettings(int file, Span<byte> settings);

    [LibraryImport(C, EntryPoint = "tcsetattr")]
    public static partial int SetSettings(int file, int when, Span<byte> settings);

    [LibraryImport(C, EntryPoint = "cfmakeraw")]
    public static partial void MakeRaw(Span<byte> settings);

    [LibraryImport(C, EntryPoint = "ioctl")]
    public static partial int Control(int file, nuint request, nint argument);

    [LibraryImport(C, EntryPoint = "flock")]
    public static partial int Lock(int file, int operation);

    [StructLayout(LayoutKind.Sequential)]
    public record struct Watch(int File, short Wanted, short Found);
}
