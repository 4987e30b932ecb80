using NativeGC = nanoFramework.Runtime.Native.GC;

namespace StorageHeater.Benchmark;

/// <summary>Makes a PC's large heap as small as a board's, by filling the rest with ballast.</summary>
internal static class Heap
{
    // A large heap is made of pieces of at most this size.
    private const int LargestPieceBytes = 65_535 * 12;
    private const int MostPieces = 256;
    private const int SmallestPieceBytes = 64;

    // What an array takes besides its bytes.
    private const int ArrayHeaderBytes = 24;

    private static byte[][] ballast;

    public static int FreeBytes()
    {
        int bytes = (int)NativeGC.Run(false);
        return bytes;
    }

    public static void Compact() => NativeGC.Run(true);

    /// <summary>What is taken before the program has allocated anything. A PC's heap is a whole number of mebibytes.</summary>
    public static int BytesTakenAtStart()
    {
        const int Mebibyte = 1024 * 1024;
        return Mebibyte - (FreeBytes() % Mebibyte);
    }

    /// <summary>Leaves only the topmost piece free, where no compaction moves it. Call it once all that is kept is allocated.</summary>
    public static void KeepOnePiece()
    {
        ballast = new byte[MostPieces][];
        Compact();
        int piece = 0;
        for (int bytes = LargestPieceBytes; bytes >= SmallestPieceBytes;)
        {
            try
            {
                ballast[piece] = new byte[bytes];
                piece++;
            }
            catch (System.OutOfMemoryException)
            {
                bytes -= 1 + (bytes / 100);
            }
        }

        // All is full. A compaction carries this gap upwards, until it is split between the last two pieces.
        ballast[0] = null;
        Compact();
        for (int bytes = LargestPieceBytes; ballast[piece] == null; bytes -= SmallestPieceBytes)
        {
            try
            {
                ballast[piece] = new byte[bytes];
            }
            catch (System.OutOfMemoryException)
            {
                // The lower of the two is smaller than that.
            }
        }
    }

    public static void ShrinkTo(int freeBytes)
    {
        Restore();
        ballast[0] = new byte[FreeBytes() - freeBytes - ArrayHeaderBytes];

        // This throws if the free memory is mostly fragments, which would make the firmware seem to need more than it does.
        ballast[MostPieces - 1] = new byte[freeBytes / 2];
        ballast[MostPieces - 1] = null;
    }

    public static void Restore()
    {
        if (ballast != null)
        {
            ballast[0] = null;
        }

        Compact();
    }
}
