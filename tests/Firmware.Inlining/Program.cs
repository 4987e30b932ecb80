using System;
using NativeGC = nanoFramework.Runtime.Native.GC;

namespace StorageHeater.Inlining;

/// <summary>Nothing here writes to the array of zeros, so any byte of it that is not zero was written by the runtime.</summary>
internal static class Program
{
    private const int VictimBytes = 4096;
    private const int DecoyBytes = 1024;

    private static byte[] zeros = null!;

    public static void Main()
    {
        var collector = new Collector();
        NativeGC.Run(true);
        CollectOverAStaleSlot(collector);
        int damagedBytes = 0;
        foreach (byte value in zeros)
        {
            damagedBytes += value == 0 ? 0 : 1;
        }

        Console.WriteLine(damagedBytes == 0 ? "The heap is intact." : "The heap is corrupt: bytes changed = " + damagedBytes.ToString());
    }

    private static void CollectOverAStaleSlot(Collector collector)
    {
        // The second slot of this method's evaluation stack is left pointing at an array, which then dies.
        Forget(new byte[DecoyBytes], new byte[DecoyBytes]);
        NativeGC.Run(false);

        // This takes the place of both, so the stale pointer now leads into the middle of it.
        zeros = new byte[VictimBytes];

        // Inlining this call puts that slot back in use without setting it.
        collector.Collect();

        // Inlining needs room on the caller's evaluation stack, which a call with many arguments reserves.
        Reserve(0, 0, 0, 0, 0, 0, 0, 0);
    }

    private static int Forget(byte[] first, byte[] second) => first.Length + second.Length;

    private static int Reserve(int a, int b, int c, int d, int e, int f, int g, int h) => a + b + c + d + e + f + g + h;

    private sealed class Collector
    {
        private readonly bool compacts;

        public Collector() => compacts = false;

        public void Collect() => NativeGC.Run(compacts);
    }
}
