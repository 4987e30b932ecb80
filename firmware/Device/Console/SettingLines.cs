using StorageHeater.Device.Settings;

namespace StorageHeater.Device.Console;

/// <summary>Prints settings, a line each. A long list goes out a piece at a time, and is never whole in memory.</summary>
internal sealed class SettingLines
{
    private readonly SettingValues values;
    private readonly int endKey;
    private readonly string beforeName;
    private readonly string afterName;
    private readonly ConsoleOutput output;
    private int key;
    private int piece;

    public SettingLines(SettingValues values, int firstKey, int endKey, string beforeName, string afterName, ConsoleOutput output)
    {
        this.values = values;
        this.endKey = endKey;
        this.beforeName = beforeName;
        this.afterName = afterName;
        this.output = output;
        key = firstKey;
    }

    public bool Step()
    {
        while (key < endKey && output.HasRoom)
        {
            WritePiece(Declarations.Of(key));
        }

        return key == endKey;
    }

    private void WritePiece(Setting setting)
    {
        string before = piece == 0 ? beforeName + setting.Name + afterName : "; ";
        if (setting is not ListSetting list)
        {
            EndLine(before + ((WholeSetting)setting).Text(values.Whole(key)));
            return;
        }

        short[] value = values.List(key);
        if (value.Length == 0)
        {
            EndLine(before + "none");
        }
        else if (piece == list.PieceCount(value) - 1)
        {
            EndLine(before + list.Piece(value, piece));
        }
        else
        {
            output.Write(before + list.Piece(value, piece++));
        }
    }

    private void EndLine(string text)
    {
        output.WriteLine(text);
        key++;
        piece = 0;
    }
}
