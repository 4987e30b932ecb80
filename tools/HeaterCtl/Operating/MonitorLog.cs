using StorageHeater.Client;
using StorageHeater.Data;
using StorageHeater.Data.Tables;

namespace StorageHeater.HeaterCtl.Operating;

/// <summary>The CSV file of `monitor --csv`. A log that exists is added to, and any other file is left alone.</summary>
internal sealed class MonitorLog
{
    public const string Header = "utc,store_c,top_c,room_c,outdoor_c,casing_c,outlet_c,power_w,fan,window,fault,reason";

    private readonly string path;

    public MonitorLog(string path)
    {
        this.path = path;
        OutputFile.RequireWritable(path);
        Guarded(() =>
        {
            string? first = File.Exists(path) && new FileInfo(path).Length > 0 ? File.ReadLines(path).First() : null;
            if (first is not (null or Header))
            {
                throw new BadInputException($"{path} exists, and is not a log of heaterctl monitor. Choose another name.");
            }

            File.AppendAllText(path, first is null ? $"{Header}\n" : EndsItsLine() ? "" : "\n");
        });
    }

    public static string Row(Reply status) => string.Join(',', Header.Split(',').Select(column => Cell(status.Field(column == "utc" ? "time" : column))));

    public void Add(Reply status) => Guarded(() => File.AppendAllText(path, $"{Row(status)}\n"));

    // A spreadsheet would run text that starts like a formula.
    private static string Cell(string? text) => text switch
    {
        null or "unknown" => "",
        ['=' or '+' or '-' or '@', ..] when NumberColumn.ReadSmall(text) is null => Cell($"'{text}"),
        _ => text.IndexOfAny([',', '"', ';']) < 0 ? text : $"\"{text.Replace("\"", "\"\"")}\"",
    };

    private bool EndsItsLine()
    {
        using FileStream file = File.OpenRead(path);
        file.Seek(-1, SeekOrigin.End);
        return file.ReadByte() == '\n';
    }

    private void Guarded(Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new BadInputException($"Cannot write {path}: {failure.Message}");
        }
    }
}
