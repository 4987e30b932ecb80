namespace StorageHeater.Control.Configuration;

internal sealed class ThermostatConfig
{
    public double BandK;
    public double AnticipatorK;
    public int MinOnMs;
    public int MinOffMs;
}
