using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Drivers;

/// <summary>Tells a press from a spike, and from a button that is stuck or was held through the start.</summary>
internal sealed class Button
{
    private const int SteadyMs = 60;

    private readonly IPins pins;
    private bool wasDown;
    private long changedMs;

    // It has been seen up since the last press.
    private bool ready;

    public Button(IPins pins) => this.pins = pins;

    /// <summary>True once for each press.</summary>
    public bool WasPressed(long nowMs)
    {
        bool down = pins.Read(InputPin.Button);
        if (down != wasDown)
        {
            wasDown = down;
            changedMs = nowMs;
        }

        if (nowMs - changedMs < SteadyMs)
        {
            return false;
        }

        bool pressed = down && ready;
        ready = !down;
        return pressed;
    }
}
