using StorageHeater.Device.Journal;
using StorageHeater.Device.Storage;

namespace StorageHeater.Device.Api;

/// <summary>
/// All that anyone may ask of the board, as typed requests. Validation, the seal, saving and logging are behind it, so a
/// front end only translates. A request that cannot be met throws a refusal, and changes nothing. One that takes several
/// steps returns a <see cref="Job"/>, which must be run to its end before the next request.
/// </summary>
internal sealed class ControlApi
{
    private readonly Parts parts;
    private readonly Restarter restarter;

    public ControlApi(Parts parts, Restarter restarter)
    {
        this.parts = parts;
        this.restarter = restarter;
    }

    // These hold no state, so they are made when they are needed and take no heap at rest.
    public SettingsApi Settings => new(parts);

    public SealApi Seal => new(parts);

    public RequestApi Requests => new(parts);

    public FeedApi Feeds => new(parts);

    public ServiceApi Service => new(parts);

    public EnergyRegisters Energy => parts.Recorder.Energy;

    /// <param name="sinceS">0 is for all of it.</param>
    public LogReader ReadLog(long sinceS) => parts.History.ReadLog(sinceS);

    public Snapshot TakeSnapshot() => new(parts);

    public string[] DescribeBuild() => parts.Processor.DescribeBuild();

    /// <summary>It comes once the console is quiet.</summary>
    public void Restart() => restarter.Ask();
}
