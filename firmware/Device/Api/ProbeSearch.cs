using StorageHeater.Control.Configuration;
using StorageHeater.Core.Model;
using StorageHeater.Device.Drivers;

namespace StorageHeater.Device.Api;

/// <summary>Goes through the probes on the bus, and then the bound ones that were not there. A search holds up the processor, so take one a step.</summary>
internal sealed class ProbeSearch
{
    public const int NoRole = -1;

    private const int MostFound = 16;

    /// <summary>The present probe.</summary>
    public byte[] Rom = null!;
    public int BoundRole;
    public bool IsSupported;
    public ProbeStatus Status;

    /// <summary>With its role's offset; only for a good status.</summary>
    public double C;

    private readonly ProbeBus bus;
    private readonly Config config;
    private bool searchHasEnded;
    private int found;
    private int rolesListed;

    public ProbeSearch(ProbeBus bus, Config config)
    {
        this.bus = bus;
        this.config = config;
    }

    /// <summary>False after the last.</summary>
    public bool MoveNext()
    {
        if (!searchHasEnded && found < MostFound && bus.Find(first: found == 0) is byte[] rom)
        {
            found++;
            Read(rom);
            return true;
        }

        searchHasEnded = true;
        for (int role = 0; role < Role.Count; role++)
        {
            if (config.Installation.Probes[role] is byte[] missing && (rolesListed & (1 << role)) == 0)
            {
                Take(missing, role, ProbeStatus.Missing);
                return true;
            }
        }

        return false;
    }

    private void Read(byte[] rom)
    {
        int role = Role.Count - 1;
        while (role > NoRole && !ProbeBus.IsSameRom(rom, config.Installation.Probes[role]))
        {
            role--;
        }

        Take(rom, role, bus.Read(rom));
        C = role == NoRole ? bus.Frame.C : bus.Frame.C + config.ProbeOffsetsK[role];
    }

    private void Take(byte[] rom, int role, ProbeStatus status)
    {
        Rom = rom;
        BoundRole = role;
        Status = status;
        IsSupported = rom[0] is ProbeFrame.Ds18b20 or ProbeFrame.Max31850;
        if (role != NoRole)
        {
            rolesListed |= 1 << role;
        }
    }
}
