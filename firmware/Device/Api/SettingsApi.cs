using StorageHeater.Core.Text;
using StorageHeater.Device.Journal;
using StorageHeater.Device.Settings;
using StorageHeater.Device.Storage;

namespace StorageHeater.Device.Api;

/// <summary>Settings are changed in a draft, which is then committed as a whole.</summary>
internal sealed class SettingsApi
{
    // A larger change is logged as a count.
    private const int MostLoggedByName = 4;

    private readonly Parts parts;
    private readonly SettingsRecord record;

    public SettingsApi(Parts parts)
    {
        this.parts = parts;
        record = parts.Settings;
    }

    /// <summary>These never change: a commit replaces them.</summary>
    public SettingValues InForce => record.Values;

    public bool IsSealed => record.Seal.IsOn;

    public SettingValues NewDraft() => new(record.Values);

    /// <summary>The text must stay as it is until the job is done.</summary>
    public Job? Set(SettingValues draft, int key, TypedText text)
    {
        Setting setting = Declarations.Of(key);
        if (text.IsEmpty)
        {
            throw new RefusedException("the value is missing; " + setting.Name + " takes " + setting.Accepted);
        }

        if (setting is ListSetting list)
        {
            return Jobs.InTurn(draft.BeginSetList(key, list, text), () =>
            {
                RequireUnsealed(draft, key);
                return null;
            });
        }

        draft.SetWhole(key, (WholeSetting)setting, text);
        RequireUnsealed(draft, key);
        return null;
    }

    /// <summary>Checks, saves and adopts the draft. Null if there is nothing to do.</summary>
    public Job? Commit(SettingValues draft)
    {
        if (parts.FlashIsNewer)
        {
            throw new RefusedException("the flash was written by a newer firmware; flash that one again, or send: erase settings");
        }

        byte[] changedKeys = new byte[Key.Count];
        int changes = 0;
        for (int key = 0; key < Key.Count; key++)
        {
            if (draft.Differs(record.Values, key))
            {
                RequireUnsealed(draft, key);
                changedKeys[changes++] = (byte)key;
            }
        }

        if (changes == 0 && record.Status == RecordStatus.Good)
        {
            return null;
        }

        return Replace(draft, () =>
        {
            LogChanges(changedKeys, changes);
            return null;
        });
    }

    /// <summary>Returns to the factory settings. It is also the way to give up what a later release has left in flash.</summary>
    public Job Erase()
    {
        if (record.Seal.IsOn)
        {
            throw new RefusedException("the settings are sealed; first send: unseal PIN");
        }

        record.GiveUpWhatIsNewer();
        GiveUpIfNewer(parts.State);
        GiveUpIfNewer(parts.History);
        return Replace(new SettingValues(), () =>
        {
            parts.State.Save(bothCopies: true);
            parts.Note(LogEvent.SetSeveral, Key.Count);
            return null;
        });
    }

    private static void GiveUpIfNewer(Record other)
    {
        if (other.Status == RecordStatus.Newer)
        {
            other.GiveUpWhatIsNewer();
        }
    }

    private Job Replace(SettingValues draft, JobStart afterwards)
    {
        var builder = new ConfigBuilder(draft);
        return Jobs.InTurn(builder.Step, () =>
        {
            RecordSave save = record.BeginSave(draft);
            return Jobs.InTurn(save.Step, () =>
            {
                if (!save.Succeeded)
                {
                    throw Refusals.FlashTakesNoData();
                }

                record.Adopt(draft, builder.Config);
                parts.AdoptSettings();
                return afterwards();
            });
        });
    }

    private void RequireUnsealed(SettingValues draft, int key)
    {
        if (record.Seal.IsOn && !Declarations.IsFreeOfSeal(key) && draft.Differs(record.Values, key))
        {
            throw new RefusedException(Declarations.Of(key).Name + " is sealed; first send: unseal PIN");
        }
    }

    private void LogChanges(byte[] keys, int count)
    {
        if (count > MostLoggedByName)
        {
            parts.Note(LogEvent.SetSeveral, count);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            parts.Note(LogEvent.Set, keys[i]);
        }
    }
}
