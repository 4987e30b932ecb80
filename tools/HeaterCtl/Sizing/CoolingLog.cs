using NodaTime;
using StorageHeater.Data;
using StorageHeater.Data.Tables;
using StorageHeater.Thermal.Cooling;

namespace StorageHeater.HeaterCtl.Sizing;

/// <summary>Reads a log of `monitor --csv`, also after a spreadsheet has saved it again.</summary>
internal static class CoolingLog
{
    private const double UsualAmbientC = 20;

    /// <summary>Measured says that the surroundings are those of a room probe.</summary>
    public static (IReadOnlyList<Reading> Log, bool Measured) Read(string path, double? ambientC)
    {
        Table table = Table.Read(path);
        Row heading = table.Rows.FirstOrDefault(row => row.Cells.Contains("store_c", StringComparer.OrdinalIgnoreCase));
        int Column(string name) => Array.FindIndex(heading.Cells ?? [], cell => cell.Equals(name, StringComparison.OrdinalIgnoreCase));
        (int utc, int store, int room, int power, int fan) = (Column("utc"), Column("store_c"), Column("room_c"), Column("power_w"), Column("fan"));
        if (utc < 0 || power < 0)
        {
            throw new BadInputException($"{table.Name} is not a log of heaterctl monitor --csv: it needs the columns utc, store_c and power_w.");
        }

        double Number(Row row, int column) => NumberColumn.ReadSmall(row[column]) is > -100 and < 100_000 and double value
            ? value
            : throw new BadInputException($"{table.Name}, line {row.Line}: {Table.Quote(row[column])} is not a reading of {heading[column]}.");

        // A probe that was lost leaves its cell empty, and logs that were joined repeat their heading.
        Row[] rows = [.. table.Rows.SkipWhile(row => row != heading).Where(row => row[utc] != heading[utc] && row[utc] != "" && row[store] != "" && row[power] != "")];
        bool measured = ambientC is null && rows.Any(row => row[room] != "");
        Reading[] log = [.. rows.Where(row => !measured || row[room] != "").Select(row => new Reading(
            Seconds(table, row, utc),
            Number(row, store),
            measured ? Number(row, room) : ambientC ?? UsualAmbientC,
            Number(row, power),
            row[fan].Equals("on", StringComparison.OrdinalIgnoreCase)))];
        return ([.. log.OrderBy(reading => reading.TimeS).DistinctBy(reading => reading.TimeS)], measured);
    }

    private static double Seconds(Table table, Row row, int column) => Stamp.Parse(row[column]) is { Order: DateOrder.YearFirst } stamp && stamp.On(DateOrder.YearFirst) is { } time
        ? time.WithOffset(stamp.Offset ?? Offset.Zero).ToInstant().ToUnixTimeSeconds()
        : throw new BadInputException($"{table.Name}, line {row.Line}: {Table.Quote(row[column])} is not a time with its year first, as 2026-01-12T22:00:00Z.");
}
