using StorageHeater.Control;
using StorageHeater.Control.Safety;
using StorageHeater.Device.Clock;
using StorageHeater.Device.Journal;
using StorageHeater.Device.Ports;
using StorageHeater.Device.Probes;
using StorageHeater.Device.Settings;
using StorageHeater.Device.Storage;

namespace StorageHeater.Device;

/// <summary>The firmware's parts, loaded from flash and wired together. The loop and the console both work on these.</summary>
internal sealed class Runtime
{
    public readonly Board Board;
    public readonly SettingsStore Settings;
    public readonly Controller Controller;
    public readonly StateStore State;
    public readonly HistoryStore History;
    public readonly Recorder Recorder = new();
    public readonly ProbeDriver Probes;
    public readonly WallClock Clock;

    /// <summary>Since this start of the firmware. A soft reboot need not restart the processor's own count.</summary>
    public long NowMs;

    public bool RestartWanted;

    public Runtime(Board board)
    {
        Board = board;
        Settings = new SettingsStore(board.Flash);
        Controller = new Controller(Settings.Config, board.Processor.BoardId);
        State = new StateStore(board.Flash, Controller, Settings.Seal);
        History = new HistoryStore(board.Flash, Controller, Recorder.Log, Recorder.Energy);
        Probes = new ProbeDriver(board.ProbeBus, new PortOpener(board.ProbeBus), board.Pins, Controller.Senses.Readings);
        Clock = new WallClock(board.ClockChip, new PortOpener(board.ClockChip));
        Clock.Poll(0);
        AdoptSettings();
    }

    public bool FlashIsNewer =>
        Settings.File.State == RecordState.Newer || State.File.State == RecordState.Newer || History.File.State == RecordState.Newer;

    public int DeviceFaults => (Probes.BusIsDead ? Fault.ProbeBus : 0)
        | (Probes.Port.HasFailed ? Fault.ProbePort : 0)
        | (Clock.Port.HasFailed ? Fault.ClockPort : 0)
        | (Clock.IsKnown ? 0 : Fault.ClockUnknown)
        | (Settings.File.State == RecordState.Lost ? Fault.SettingsLost : 0)
        | (FlashIsNewer ? Fault.SettingsNewer : 0)
        | (Settings.File.Failed || State.File.Failed || History.File.Failed ? Fault.FlashFailed : 0);

    /// <summary>0 if the time is unknown.</summary>
    public long UtcS => Clock.IsKnown ? Clock.UtcS(NowMs) : 0;

    public void AdoptSettings()
    {
        Controller.Configure(Settings.Config);
        Probes.Configure(Settings.Config, NowMs);
    }

    public void Note(Happening what, int value = 0)
    {
        Recorder.Log.Add(UtcS, what, value);
        History.NoteNews(NowMs);
    }
}
