using StorageHeater.Control;
using StorageHeater.Control.Tariffs;
using StorageHeater.Core;
using StorageHeater.Core.Records;
using StorageHeater.Device.Journal;
using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Storage;

/// <summary>
/// The large record that may lag a little: the log, the energy registers and all that has been learned. It is saved a little
/// less than once an hour while there is heating to tell of.
/// </summary>
internal sealed class HistoryRecord : Record
{
    private const int BusyEveryMs = 65 * Units.MinuteMs;
    private const int IdleEveryMs = 6 * Units.HourMs;

    // News is saved once things are quiet. It may come this many saves ahead of the hourly pace, and then keeps to it.
    private const int QuietMs = 3000;
    private const int BurstSaves = 6;

    private readonly Controller controller;
    private readonly Log log;
    private readonly EnergyRegisters energy;
    private RecordSave? save;
    private long savedAtMs;
    private long savedTotalJ;
    private bool hasChanged;
    private bool hasNews;
    private long newsAtMs;
    private long paidUntilMs;

    public HistoryRecord(IStreamingFlash flash, Controller controller, Log log, EnergyRegisters energy)
        : base(flash, "history")
    {
        this.controller = controller;
        this.log = log;
        this.energy = energy;
        Load();
        savedTotalJ = energy.TotalJ;
    }

    /// <summary>Flash holds these numbers, so they never change.</summary>
    private enum Tag
    {
        Log = 0,
        Energy = 1,
        Wear = 2,
        Hygiene = 3,
        RoomModel = 4,
        TankModel = 5,
        Weather = 6,
        SupplierHours = 7,
        Prices = 8,
    }

    public override int EntryCount => (int)Tag.Prices + 1;

    public override int LargestEntryBytes => Entry.HeaderBytes + (4 * (2 + Prices.MaxQuarters));

    public override int BufferBytes => LargestEntryBytes;

    /// <summary>Something has happened that should outlast a power cut.</summary>
    public void NoteNews(long nowMs)
    {
        hasNews = true;
        newsAtMs = nowMs;
    }

    /// <summary>Something has changed that can wait for the hourly save.</summary>
    public void NoteChange() => hasChanged = true;

    /// <param name="newsCanWait">The console holds a draft or a long line, and the heap can ill spare a save beside that.</param>
    public void Work(long nowMs, bool newsCanWait = false)
    {
        if (save == null && IsDue(nowMs, newsCanWait))
        {
            save = Begin(nowMs);
        }

        ContinueSave();
    }

    /// <summary>A slice of the save that is under way. Returns whether none is any more.</summary>
    public bool ContinueSave()
    {
        if (save != null && save.Step())
        {
            save = null;
        }

        return save == null;
    }

    /// <summary>Before a restart.</summary>
    public void SaveNow(long nowMs)
    {
        save?.Abandon();
        save = null;
        Jobs.Finish(Begin(nowMs).Step);
    }

    public override bool Knows(int tag) => tag < EntryCount;

    public override void Write(int index, Archive archive)
    {
        int at = Entry.Begin(archive);
        Serialize((Tag)index, archive);
        Entry.End(archive, at, index);
    }

    public override bool Read(int tag, Archive archive)
    {
        Serialize((Tag)tag, archive);
        return true;
    }

    protected override bool ReadFormat1(FileReader reader)
    {
        Serialize(Tag.Log, Format1.ReadSection(reader));
        Serialize(Tag.Energy, Format1.ReadSection(reader));
        Archive section = Format1.ReadSection(reader);
        Serialize(Tag.Wear, section);
        Serialize(Tag.Hygiene, section);
        Serialize(Tag.RoomModel, Format1.ReadSection(reader));
        Serialize(Tag.TankModel, Format1.ReadSection(reader));
        Serialize(Tag.Weather, Format1.ReadSection(reader));
        Serialize(Tag.SupplierHours, Format1.ReadSection(reader));
        Serialize(Tag.Prices, Format1.ReadSection(reader));
        return true;
    }

    private bool IsDue(long nowMs, bool newsCanWait)
    {
        bool busy = hasChanged || energy.TotalJ != savedTotalJ;
        bool newsIsDue = hasNews && !newsCanWait && nowMs - newsAtMs >= QuietMs && paidUntilMs - nowMs < BurstSaves * BusyEveryMs;
        return newsIsDue || nowMs - savedAtMs >= (busy ? BusyEveryMs : IdleEveryMs);
    }

    private RecordSave Begin(long nowMs)
    {
        savedAtMs = nowMs;
        savedTotalJ = energy.TotalJ;
        hasNews = hasChanged = false;
        paidUntilMs = (paidUntilMs > nowMs ? paidUntilMs : nowMs) + BusyEveryMs;
        return new RecordSave(this, bothCopies: false);
    }

    private void Serialize(Tag tag, Archive archive)
    {
        switch (tag)
        {
            case Tag.Log:
                log.Serialize(archive);
                break;
            case Tag.Energy:
                energy.Serialize(archive);
                break;
            case Tag.Wear:
                controller.Stager.Chooser.Serialize(archive);
                break;
            case Tag.Hygiene:
                controller.Regulator.Hygiene.Serialize(archive);
                break;
            case Tag.RoomModel:
                controller.Planner.Learner.Room.Serialize(archive);
                break;
            case Tag.TankModel:
                controller.Planner.Learner.Tank.Serialize(archive);
                break;
            case Tag.Weather:
                controller.Planner.Learner.Weather.Serialize(archive);
                break;
            case Tag.SupplierHours:
                controller.Tariff.Supplier.Serialize(archive);
                break;
            case Tag.Prices:
                controller.Tariff.Prices.Serialize(archive);
                break;
        }
    }
}
