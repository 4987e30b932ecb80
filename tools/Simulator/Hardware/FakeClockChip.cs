using StorageHeater.Device.Ports;

namespace StorageHeater.Simulator.Hardware;

/// <summary>A DS3231 that keeps perfect time, in 24-hour mode.</summary>
internal sealed class FakeClockChip(WorldClock clock, FakeProcessor processor) : II2cDevice
{
    private const int TimeRegisters = 7;
    private const int Control = 0x0E;
    private const int ControlAtPowerOn = 0x1C;
    private const int StopsOnCell = 0x80;
    private const int Status = 0x0F;
    private const int OscillatorStopped = 0x80;
    private static readonly DateTime Epoch = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly byte[] registers = new byte[0x13];
    private long aheadMs;
    private long? stoppedAtMs;
    private int pointer;

    public bool BatteryFlat { get; set; }

    /// <summary>The chip does not answer.</summary>
    public bool Dead { get; set; }

    /// <summary>Puts the chip as it is when power first reaches it.</summary>
    public void LoseTime()
    {
        aheadMs = WorldClock.ToMs(Epoch) - clock.NowMs;
        stoppedAtMs = null;
        registers[Control] = ControlAtPowerOn;
        registers[Status] = OscillatorStopped | 0x08;
    }

    /// <summary>Sets EOSC, as a module's earlier user may have: the oscillator then runs only while the board has power.</summary>
    public void SetToStopOnCell() => registers[Control] |= StopsOnCell;

    public void SetPower(bool on)
    {
        if (BatteryFlat)
        {
            LoseTime();
        }
        else if (!on && (registers[Control] & StopsOnCell) != 0)
        {
            stoppedAtMs = clock.NowMs;
            registers[Status] |= OscillatorStopped;
        }
        else if (on && stoppedAtMs is long sinceMs)
        {
            aheadMs -= clock.NowMs - sinceMs;
            stoppedAtMs = null;
        }
    }

    public bool Write(byte[] request)
    {
        if (Dead || !processor.Running)
        {
            return false;
        }

        LatchTime();
        pointer = request.Length > 0 ? request[0] % registers.Length : pointer;
        bool timeWritten = false;
        for (int i = 1; i < request.Length; i++)
        {
            // The stopped flag can be cleared, but not set.
            registers[pointer] = (byte)(pointer == Status ? request[i] & (registers[Status] | ~OscillatorStopped) : request[i]);
            timeWritten |= pointer < TimeRegisters;
            pointer = (pointer + 1) % registers.Length;
        }

        if (timeWritten)
        {
            DateTime written = Epoch.AddYears(Decimal(6)).AddMonths(Decimal(5) - 1)
                + new TimeSpan(Decimal(4) - 1, Decimal(2), Decimal(1), Decimal(0));
            aheadMs = WorldClock.ToMs(written) - clock.NowMs;
        }

        return true;
    }

    public bool WriteRead(byte[] request, byte[] reply)
    {
        if (!Write(request))
        {
            return false;
        }

        for (int i = 0; i < reply.Length; i++)
        {
            reply[i] = registers[pointer];
            pointer = (pointer + 1) % registers.Length;
        }

        return true;
    }

    private static byte Bcd(int value) => (byte)(((value / 10) << 4) | (value % 10));

    private int Decimal(int register) => ((registers[register] >> 4) * 10) + (registers[register] & 0x0F);

    private void LatchTime()
    {
        DateTime time = WorldClock.ToUtc(clock.NowMs + aheadMs);
        (int year, int month, int day) = time;
        registers[0] = Bcd(time.Second);
        registers[1] = Bcd(time.Minute);
        registers[2] = Bcd(time.Hour);
        registers[3] = (byte)(time.DayOfWeek + 1);
        registers[4] = Bcd(day);
        registers[5] = Bcd(month);
        registers[6] = Bcd(year % 100);
    }
}
