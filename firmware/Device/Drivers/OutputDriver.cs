using System;
using StorageHeater.Core.Model;
using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Drivers;

internal sealed class OutputDriver
{
    /// <summary>How many members <see cref="OutputPin"/> has. A test holds that, so that a new one is switched off too.</summary>
    public const int PinCount = 10;

    private readonly IPins pins;
    private bool heartbeat;

    public OutputDriver(IPins pins) => this.pins = pins;

    /// <summary>Every pin in every pass, so that none can keep a level that something else gave it.</summary>
    public void Drive(Outputs outputs)
    {
        for (int i = 0; i < Elements.Count; i++)
        {
            pins.Write(OutputPin.Element1 + i, (outputs.Elements & (1 << i)) != 0);
        }

        pins.Write(OutputPin.StoreContactor, (outputs.Contactors & (1 << Elements.StoreCircuit)) != 0);
        pins.Write(OutputPin.DirectContactor, (outputs.Contactors & (1 << Elements.DirectCircuit)) != 0);
        pins.Write(OutputPin.Fan, outputs.Fan);
        pins.Write(OutputPin.Lamp, outputs.Lamp);
    }

    public void Beat()
    {
        heartbeat = !heartbeat;
        pins.Write(OutputPin.Heartbeat, heartbeat);
    }

    public void SwitchAllOff()
    {
        for (int pin = 0; pin < PinCount; pin++)
        {
            try
            {
                pins.Write((OutputPin)pin, false);
            }
            catch (Exception)
            {
                // One pin that fails must not keep the others on. The enable circuit takes care of that one.
            }
        }
    }
}
