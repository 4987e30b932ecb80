using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Drivers;

/// <summary>Time since this start of the firmware, as of the present step. A soft reboot need not restart the processor's own count.</summary>
internal sealed class Uptime
{
    public long NowMs;

    private readonly IProcessor processor;
    private long startedMs;

    public Uptime(IProcessor processor) => this.processor = processor;

    public void Start() => startedMs = processor.UptimeMs;

    public long Read() => NowMs = processor.UptimeMs - startedMs;
}
