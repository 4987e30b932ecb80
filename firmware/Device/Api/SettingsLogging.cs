using StorageHeater.Device.Journal;
using StorageHeater.Device.Settings;

namespace StorageHeater.Device.Api;

/// <summary>Logs a change of the settings, a few rows a step. A large batch begins with its count.</summary>
internal sealed class SettingsLogging
{
    private const int MostInASmallBatch = 4;

    // Each row is compared with the whole open page.
    private const int BytesPerStep = 48;

    private readonly Parts parts;
    private readonly SettingValues before;
    private readonly SettingValues after;
    private readonly bool isLarge;

    // The changes that no row has told of yet.
    private int untold;
    private int key;

    public SettingsLogging(Parts parts, SettingValues before, SettingValues after, int changes)
    {
        this.parts = parts;
        this.before = before;
        this.after = after;
        isLarge = changes > MostInASmallBatch;
        untold = changes;
    }

    public bool Step()
    {
        if (isLarge && untold > 0)
        {
            LogTheCount();
        }

        SettingRows rows = parts.Recorder.Settings;
        long utcS = parts.Sensors.Clock.UtcS;
        for (int stepBytes = 0; key < Key.Count; key++)
        {
            if (!after.Differs(before, key))
            {
                continue;
            }

            if (!rows.Affords(utcS, isLarge))
            {
                LogTheCount();
                return true;
            }

            int fullBytes = SettingRows.BytesOf(key, before, after);
            int rowBytes = rows.KeepsValuesOf(key, fullBytes) ? fullBytes : LogRow.BytesWith(0);
            bool stepIsFull = stepBytes > 0 && (stepBytes + rowBytes > BytesPerStep || !parts.Recorder.Log.HasRoomFor(rowBytes));
            if (stepIsFull || !parts.History.MakeRoomInLog(rowBytes))
            {
                return false;
            }

            rows.Add(utcS, key, before, after);
            parts.History.NoteNews(parts.Uptime.NowMs);
            stepBytes += rowBytes;
            untold--;
        }

        return true;
    }

    private void LogTheCount()
    {
        if (untold > 0)
        {
            parts.Note(LogEvent.SetSeveral, untold);
        }

        untold = 0;
    }
}
