using StorageHeater.Core.Records;
using StorageHeater.Core.Time;
using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Drivers;

/// <summary>The clock chip's registers: the time in BCD from 0 to 6, the alarms, then control and status.</summary>
internal static class Ds3231
{
    public const int RegisterCount = StatusRegister + 1;
    public const long NoTime = -1;

    /// <summary>The register's number, the time, and two bytes that check it.</summary>
    public const int StampRequestBytes = 1 + StampTimeBytes + 2;

    // The alarms are not used, and their registers are kept by the cell. So they hold the stamp.
    private const byte StampRegister = 0x07;
    private const int StampTimeBytes = 4;

    private const byte ControlRegister = 0x0E;
    private const byte StatusRegister = 0x0F;

    // EOSC in the control register, OSF in the status register, and two bits of the hour.
    private const int StopsOnCell = 0x80;
    private const int OscillatorStopped = 0x80;
    private const int TwelveHourMode = 0x40;
    private const int Afternoon = 0x20;

    private const int NoDigit = -1;

    /// <summary>UTC in seconds, or <see cref="NoTime"/>.</summary>
    /// <param name="request">One zero: the first register.</param>
    public static long Read(II2cDevice chip, byte[] request, byte[] registers)
    {
        if (!chip.WriteRead(request, registers))
        {
            return NoTime;
        }

        // A module that has been used before may be set to stop in a power cut. If this write fails, the next read sees it.
        if ((registers[ControlRegister] & StopsOnCell) != 0)
        {
            chip.Write(new byte[] { ControlRegister, (byte)(registers[ControlRegister] & ~StopsOnCell) });
        }

        return (registers[StatusRegister] & OscillatorStopped) != 0 ? NoTime : Decode(registers);
    }

    public static bool Write(II2cDevice chip, long utcS)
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
        return chip.Write(time) && chip.Write(new byte[] { StatusRegister, 0 });
    }

    /// <summary>A stamp that fails only makes the length of the next power cut less exact.</summary>
    public static void Stamp(II2cDevice chip, long utcS, byte[] request)
    {
        request[0] = StampRegister;
        for (int i = 0; i < StampTimeBytes; i++)
        {
            request[1 + i] = (byte)(utcS >> (8 * i));
        }

        int check = CheckOf(request, 1);
        request[1 + StampTimeBytes] = (byte)check;
        request[2 + StampTimeBytes] = (byte)(check >> 8);
        chip.Write(request);
    }

    /// <summary>0 if there is none, or it was cut short.</summary>
    public static long StampIn(byte[] registers)
    {
        long utcS = 0;
        for (int i = StampTimeBytes - 1; i >= 0; i--)
        {
            utcS = (utcS * 256) + registers[StampRegister + i];
        }

        int check = registers[StampRegister + StampTimeBytes] | (registers[StampRegister + StampTimeBytes + 1] << 8);
        return check == CheckOf(registers, StampRegister) ? utcS : 0;
    }

    private static int CheckOf(byte[] bytes, int at) => Crc32.Add(Crc32.Start, bytes, at, at + StampTimeBytes) & 0xFFFF;

    private static long Decode(byte[] registers)
    {
        int second = Decimal(registers[0]);
        int minute = Decimal(registers[1]);
        int hour = Hour(registers[2]);
        int day = Decimal(registers[4]);
        int month = Decimal(registers[5] & 0x7F);
        int year = 2000 + Decimal(registers[6]);
        bool valid = second is >= 0 and < 60 && minute is >= 0 and < 60 && hour is >= 0 and < 24
            && year >= Calendar.FirstYear && month is >= 1 and <= 12 && day >= 1 && day <= Calendar.DaysIn(year, month);
        return valid ? ((long)Calendar.DayOf(year, month, day) * Calendar.SecondsPerDay) + (hour * 3600) + (minute * 60) + second : NoTime;
    }

    private static int Hour(int register)
    {
        if ((register & TwelveHourMode) == 0)
        {
            return Decimal(register);
        }

        int ofHalfDay = Decimal(register & 0x1F) % 12;
        return (register & Afternoon) != 0 ? ofHalfDay + 12 : ofHalfDay;
    }

    private static byte Bcd(int value) => (byte)(((value / 10) << 4) | (value % 10));

    private static int Decimal(int bcd) => (bcd & 15) > 9 || bcd > 0x99 ? NoDigit : ((bcd >> 4) * 10) + (bcd & 15);
}
