using StorageHeater.Control.Schedule;
using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Clock;

/// <summary>UTC from a DS3231. The chip is asked once a minute, and the monotonic clock counts between.</summary>
internal sealed class WallClock
{
    private const int AskEveryMs = 60_000;
    private const int RetryMs = 10_000;
    private const byte ControlRegister = 0x0E;
    private const int StopsOnCell = 0x80;
    private const byte StatusRegister = 0x0F;
    private const int OscillatorStopped = 0x80;
    private const int TwelveHourMode = 0x40;

    public readonly PortOpener Port;

    public bool IsKnown;

    /// <summary>The chip does not answer, or has stopped. A restart would lose the time.</summary>
    public bool ChipFailed;

    private readonly II2cDevice chip;
    private readonly byte[] fromStart = new byte[1];
    private readonly byte[] registers = new byte[StatusRegister + 1];
    private long utcAtBootMs;
    private long askAtMs;

    // The time was set while the chip could not be reached, so what the chip holds is not to be believed.
    private bool chipIsBehind;

    public WallClock(II2cDevice chip, PortOpener port)
    {
        this.chip = chip;
        Port = port;
    }

    public long UtcS(long nowMs) => (utcAtBootMs + nowMs) / 1000;

    public void Poll(long nowMs)
    {
        Port.Poll(nowMs);
        if (!Port.IsOpen || nowMs < askAtMs)
        {
            return;
        }

        if (chipIsBehind)
        {
            WriteChip(UtcS(nowMs));
        }

        long chipS = chipIsBehind ? -1 : ReadChip();
        ChipFailed = chipS < 0;

        // The chip shows whole seconds, so a difference of one says nothing.
        if (!ChipFailed && (!IsKnown || chipS - UtcS(nowMs) is > 1 or < -1))
        {
            utcAtBootMs = (chipS * 1000) - nowMs;
            IsKnown = true;
        }

        askAtMs = nowMs + (IsKnown ? AskEveryMs : RetryMs);
    }

    public void Set(long utcS, long nowMs)
    {
        utcAtBootMs = (utcS * 1000) - nowMs;
        IsKnown = true;
        WriteChip(utcS);
    }

    private void WriteChip(long utcS)
    {
        int day = (int)(utcS / Calendar.SecondsPerDay);
        int second = (int)(utcS % Calendar.SecondsPerDay);
        int date = Calendar.DateOf(day);
        byte[] time =
        {
            0, Bcd(second % 60), Bcd(second / 60 % 60), Bcd(second / 3600), Bcd(Calendar.Weekday(day) + 1),
            Bcd(Calendar.DayOfMonth(date)), Bcd(Calendar.Month(date)), Bcd(Calendar.Year(date) % 100),
        };

        // The flag is cleared last, so that a time that was half written is never believed.
        chipIsBehind = !(Port.IsOpen && chip.Write(time) && chip.Write(new byte[] { StatusRegister, 0 }));
        ChipFailed = chipIsBehind;
    }

    private static byte Bcd(int value) => (byte)(((value / 10) << 4) | (value % 10));

    /// <summary>-1 for a nibble that is no digit.</summary>
    private static int Decimal(int bcd) => (bcd & 15) > 9 || bcd > 0x99 ? -1 : ((bcd >> 4) * 10) + (bcd & 15);

    private long ReadChip()
    {
        if (!chip.WriteRead(fromStart, registers))
        {
            return -1;
        }

        // A module that has been used before may be set to stop in a power cut (EOSC). If this write fails, the next read sees it.
        if ((registers[ControlRegister] & StopsOnCell) != 0)
        {
            chip.Write(new byte[] { ControlRegister, (byte)(registers[ControlRegister] & ~StopsOnCell) });
        }

        if ((registers[StatusRegister] & OscillatorStopped) != 0)
        {
            return -1;
        }

        int second = Decimal(registers[0]);
        int minute = Decimal(registers[1]);
        int hour = (registers[2] & TwelveHourMode) == 0 ? Decimal(registers[2]) : (Decimal(registers[2] & 0x1F) % 12) + ((registers[2] & 0x20) != 0 ? 12 : 0);
        int day = Decimal(registers[4]);
        int month = Decimal(registers[5] & 0x7F);
        int year = 2000 + Decimal(registers[6]);
        bool valid = second is >= 0 and < 60 && minute is >= 0 and < 60 && hour is >= 0 and < 24
            && year >= Calendar.FirstYear && month is >= 1 and <= 12 && day >= 1 && day <= Calendar.DaysIn(year, month);
        return valid ? ((long)Calendar.DayOf(year, month, day) * Calendar.SecondsPerDay) + (hour * 3600) + (minute * 60) + second : -1;
    }
}
