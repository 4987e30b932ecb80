using System;
using System.Device.Gpio;
using StorageHeater.Device.Drivers;
using StorageHeater.Device.Ports;

namespace StorageHeater.Esp32.Adapters;

internal sealed class Pins : IPins
{
    private readonly GpioController controller = new();
    private readonly GpioPin?[] outputs = new GpioPin[OutputDriver.PinCount];
    private readonly GpioPin[] inputs = new GpioPin[(int)InputPin.Button + 1];

    /// <summary>Opens the outputs that are not open yet. One that fails does not keep the others on, but is thrown at the end.</summary>
    public void DriveOutputsLow()
    {
        Exception? failure = null;
        for (int i = 0; i < outputs.Length; i++)
        {
            try
            {
                GpioPin pin = outputs[i] ?? Open(NumberOf((OutputPin)i), PinMode.Output);
                outputs[i] = pin;
                pin.Write(PinValue.Low);
            }
            catch (Exception thrown)
            {
                failure = thrown;
            }
        }

        if (failure != null)
        {
            throw failure;
        }
    }

    public void OpenInputs()
    {
        for (int i = 0; i < inputs.Length; i++)
        {
            // From GPIO 34 up the chip has no pull-ups, so the board provides them.
            int number = NumberOf((InputPin)i);
            inputs[i] = Open(number, number < 34 ? PinMode.InputPullUp : PinMode.Input);
        }
    }

    public void Write(OutputPin pin, bool active) => outputs[(int)pin]!.Write(active);

    public bool Read(InputPin pin) => !(bool)inputs[(int)pin].Read();

    /// <summary>It is never closed, and each finaliser that is registered takes heap.</summary>
    private GpioPin Open(int number, PinMode mode)
    {
        GpioPin pin = controller.OpenPin(number, mode);
        GC.SuppressFinalize(pin);
        return pin;
    }

    private static int NumberOf(OutputPin pin) => pin switch
    {
        OutputPin.Element1 => PinMap.Element1,
        OutputPin.Element2 => PinMap.Element2,
        OutputPin.Element3 => PinMap.Element3,
        OutputPin.Element4 => PinMap.Element4,
        OutputPin.StoreContactor => PinMap.StoreContactor,
        OutputPin.DirectContactor => PinMap.DirectContactor,
        OutputPin.Fan => PinMap.Fan,
        OutputPin.Heartbeat => PinMap.Heartbeat,
        OutputPin.ProbePower => PinMap.ProbePower,
        OutputPin.Lamp => PinMap.Lamp,
    };

    private static int NumberOf(InputPin pin) => pin switch
    {
        InputPin.Release => PinMap.Release,
        InputPin.SupplyPresent => PinMap.SupplyPresent,
        InputPin.StoreContactorClosed => PinMap.StoreContactorClosed,
        InputPin.DirectContactorClosed => PinMap.DirectContactorClosed,
        InputPin.Current => PinMap.Current,
        InputPin.Button => PinMap.Button,
    };
}
