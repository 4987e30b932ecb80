using System;
using StorageHeater.Device.Ports;

namespace NFUnitTest.Rigs;

/// <summary>
/// A probe bus or a clock chip that refuses to open a number of times. As on the runtime, a failed try that was not cleaned up
/// kills the port that a later try opens.
/// </summary>
internal sealed class StubbornPort : IOneWireBus, II2cDevice, IOpenable
{
    public int Refusals;
    public int Tries;

    private readonly TestBoard board;
    private bool open;
    private bool finaliserPending;

    public StubbornPort(TestBoard board, int refusals)
    {
        this.board = board;
        Refusals = refusals;
    }

    private TestBoard Live => open && !finaliserPending ? board : throw new InvalidOperationException("not open");

    public void Open()
    {
        Tries++;
        if (Refusals-- > 0)
        {
            finaliserPending = true;
            throw new InvalidOperationException("refused");
        }

        open = true;
    }

    public void CleanUp() => finaliserPending = false;

    public bool Reset() => Live.Reset();

    public void WriteByte(byte value) => Live.WriteByte(value);

    public byte ReadByte() => Live.ReadByte();

    public bool FindFirst(byte[] rom) => Live.FindFirst(rom);

    public bool FindNext(byte[] rom) => Live.FindNext(rom);

    public bool Write(byte[] request) => Live.Write(request);

    public bool WriteRead(byte[] request, byte[] reply) => Live.WriteRead(request, reply);
}
