using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Drivers;

/// <summary>UTC. The clock chip is asked once a minute, and the monotonic clock counts between.</summary>
internal sealed class WallClock
{
    private const int AskEveryMs = 60_000;
    private const int RetryMs = 10_000;

    public readonly PortOpener Port;

    public bool IsKnown;

    /// <summary>The chip does not answer, or has stopped. A restart would lose the time.</summary>
    public bool ChipFailed;

    private readonly II2cDevice chip;
    private readonly Uptime uptime;
    private readonly byte[] request = new byte[1];
    private readonly byte[] registers = new byte[Ds3231.RegisterCount];
    private long utcAtStartMs;
    private long askAtMs;

    // The time was set while the chip could not be reached, so what the chip holds is not to be believed.
    private bool chipIsBehind;

    public WallClock(II2cDevice chip, Uptime uptime)
    {
        this.chip = chip;
        this.uptime = uptime;
        Port = new PortOpener(chip);
    }

    /// <summary>0 while the time is unknown.</summary>
    public long UtcS => IsKnown ? (utcAtStartMs + uptime.NowMs) / 1000 : 0;

    public void Poll()
    {
        Port.Poll(uptime.NowMs);
        if (!Port.IsOpen || uptime.NowMs < askAtMs)
        {
            return;
        }

        if (chipIsBehind)
        {
            WriteChip();
        }

        long chipS = chipIsBehind ? Ds3231.NoTime : Ds3231.Read(chip, request, registers);
        ChipFailed = chipS == Ds3231.NoTime;

        // The chip shows whole seconds, so a difference of one says nothing.
        if (!ChipFailed && (!IsKnown || chipS - UtcS is > 1 or < -1))
        {
            Adopt(chipS);
        }

        askAtMs = uptime.NowMs + (IsKnown ? AskEveryMs : RetryMs);
    }

    public void Set(long utcS)
    {
        Adopt(utcS);
        WriteChip();
    }

    private void Adopt(long utcS)
    {
        utcAtStartMs = (utcS * 1000) - uptime.NowMs;
        IsKnown = true;
    }

    private void WriteChip()
    {
        chipIsBehind = !(Port.IsOpen && Ds3231.Write(chip, UtcS));
        ChipFailed = chipIsBehind;
    }
}
