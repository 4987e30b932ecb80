using StorageHeater.Device.Journal;
using StorageHeater.Device.Settings;
using StorageHeater.Device.Storage;

namespace StorageHeater.Device.Api;

/// <summary>
/// Makes a draft the settings in force, a slice a step. Until the last step the old ones rule. The draft is turned into a
/// config twice, to check it and to use it, because the heap cannot spare a second config while files are open.
/// <code>
/// Checking --> Waiting for the history's save to end --> Saving --> Building --> Adopting
/// </code>
/// </summary>
internal sealed class SettingsChange
{
    // A larger change is logged as a count.
    private const int MostLoggedByName = 4;

    private readonly Parts parts;
    private readonly SettingValues draft;
    private readonly bool erases;
    private readonly byte[] firstKeys = new byte[MostLoggedByName];
    private int changes;
    private Stage stage;
    private ConfigBuilder? builder;
    private RecordSave? save;

    public SettingsChange(Parts parts, SettingValues draft, bool erases)
    {
        this.parts = parts;
        this.draft = draft;
        this.erases = erases;
        builder = new ConfigBuilder(draft);
    }

    private enum Stage
    {
        Checking,
        Waiting,
        Saving,
        Building,
        Adopting,
    }

    public bool ChangesAnything => changes > 0;

    public void NoteChanged(int key)
    {
        if (changes < MostLoggedByName)
        {
            firstKeys[changes] = (byte)key;
        }

        changes++;
    }

    public bool Step()
    {
        switch (stage)
        {
            case Stage.Checking when builder!.Step():
                builder = null;
                stage = Stage.Waiting;
                break;
            case Stage.Waiting when parts.History.ContinueSave():
                save = parts.Settings.BeginSave(draft);
                stage = Stage.Saving;
                break;
            case Stage.Saving when save!.Step():
                builder = save.Succeeded ? new ConfigBuilder(draft) : throw Refusals.FlashTakesNoData();
                save = null;
                stage = Stage.Building;
                break;
            case Stage.Building when builder!.Step():
                stage = Stage.Adopting;
                break;
            case Stage.Adopting:
                parts.Settings.Adopt(draft, builder!.Config);
                parts.AdoptSettings();
                Log();
                return true;
        }

        return false;
    }

    private void Log()
    {
        if (erases || changes > MostLoggedByName)
        {
            parts.Note(LogEvent.SetSeveral, erases ? Key.Count : changes);
            return;
        }

        for (int i = 0; i < changes; i++)
        {
            parts.Note(LogEvent.Set, firstKeys[i]);
        }
    }
}
