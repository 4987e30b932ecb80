using System.Device.I2c;
using nanoFramework.Hardware.Esp32;
using StorageHeater.Device.Ports;

namespace StorageHeater.Esp32.Adapters;

internal sealed class ClockChip : II2cDevice, IOpenable
{
    private const int Bus = 1;
    private const int Address = 0x68;

    private I2cDevice device = null!;

    public void Open()
    {
        Configuration.SetPinFunction(PinMap.I2cData, DeviceFunction.I2C1_DATA);
        Configuration.SetPinFunction(PinMap.I2cClock, DeviceFunction.I2C1_CLOCK);
        device = new I2cDevice(new I2cConnectionSettings(Bus, Address, I2cBusSpeed.StandardMode));
    }

    public void CleanUp() => Processor.RunFinalisers();

    public bool Write(byte[] request) => device.Write(request).Status == I2cTransferStatus.FullTransfer;

    public bool WriteRead(byte[] request, byte[] reply) => device.WriteRead(request, reply).Status == I2cTransferStatus.FullTransfer;
}
