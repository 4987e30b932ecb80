using NFUnitTest.Rigs;
using StorageHeater.Device.Ports;

namespace StorageHeater.Firmware.Desktop.Tests.Clock;

/// <summary>A DS3231 that runs on after it is set, starts its second afresh then, and keeps its alarm registers.</summary>
internal sealed class TickingChip(TestBoard board) : II2cDevice
{
    private readonly byte[] registers = new byte[0x13];

    public long AheadMs { get; set; }

    public bool Dead { get; set; }

    public DateTime Time => DateTime.UnixEpoch.AddMilliseconds((TestBoard.Noon * 1000) + board.NowMs + AheadMs);

    public void LoseTheAlarms() => Array.Clear(registers, 7, 7);

    public void Stop() => registers[0x0F] = 0x80;

    public bool Write(byte[] request)
    {
        if (Dead)
        {
            return false;
        }

        request.AsSpan(1).CopyTo(registers.AsSpan(request[0]));
        if (request[0] == 0 && request.Length > 1)
        {
            int[] parts = [.. registers.Take(7).Select(bcd => ((bcd >> 4) * 10) + (bcd & 15))];
            AheadMs += (long)(new DateTime(2000 + parts[6], parts[5], parts[4], parts[2], parts[1], parts[0]) - Time).TotalMilliseconds;
        }

        return true;
    }

    public bool WriteRead(byte[] request, byte[] reply)
    {
        DateTime time = Time;
        int[] parts = [time.Second, time.Minute, time.Hour, 1, time.Day, time.Month, time.Year % 100];
        parts.Select(part => (byte)((part / 10 * 16) + (part % 10))).ToArray().CopyTo(registers, 0);
        bool answers = Write(request);
        for (int i = 0; i < reply.Length; i++)
        {
            reply[i] = registers[(request[0] + request.Length - 1 + i) % registers.Length];
        }

        return answers;
    }
}
