using NodaTime;
using NodaTime.TimeZones;

namespace StorageHeater.Data.Tables;

/// <summary>A value (NaN where the cell is blank), its place in UTC, and its length where the file states one that can be true.</summary>
internal readonly record struct Sample(Row Row, Instant Start, Duration? Length, double Value);

/// <summary>What a file's layout tells of its times.</summary>
/// <param name="Stated">The zone that the file itself names.</param>
/// <param name="Usual">The zone that its publisher is known to use.</param>
internal sealed record TimeHints(DateTimeZone? Stated, DateTimeZone? Usual, bool DayFirst, string ZoneFlag);

/// <summary>A column's values in UTC, in order, one for each instant.</summary>
internal sealed class Timeline
{
    private readonly Table table;
    private readonly DateOrder order;

    public Timeline(Table table, IReadOnlyList<TimedRow> rows, double[] values, TimeHints hints, ReadOptions options)
    {
        this.table = table;
        order = DateOrders.Settle(table, rows, options, hints.DayFirst);
        (TimedRow Row, double Value)[] entries = [.. rows.Zip(values)];

        // The repeated autumn hour is told apart by its order, so a file with the newest row first is turned round.
        if (rows.Zip(rows.Skip(1)).Sum(pair => Math.Sign(Wall(pair.Second).CompareTo(Wall(pair.First)))) < 0)
        {
            Array.Reverse(entries);
        }

        Zone = ChooseZone([.. entries.Where(entry => !double.IsNaN(entry.Value)).Select(entry => entry.Row)], hints, options);
        Samples = WithoutRepeats(Place(entries), hints.ZoneFlag, options.Warn);
    }

    /// <summary>The file's clock. Where every time carries its offset, the smallest of them, which is standard time.</summary>
    public DateTimeZone Zone { get; }

    public IReadOnlyList<Sample> Samples { get; }

    private LocalDateTime Wall(TimedRow row) => row.Start.On(order)!.Value;

    private DateTimeZone ChooseZone(TimedRow[] rows, TimeHints hints, ReadOptions options)
    {
        TimedRow[] local = [.. rows.Where(row => row.Start.Offset is null)];
        if (local.Length == 0)
        {
            return hints.Stated ?? hints.Usual ?? DateTimeZone.ForOffset(rows.Min(row => row.Start.Offset) ?? Offset.Zero);
        }

        DateTimeZone?[] preferred = options.ZoneIsShared ? [hints.Stated, hints.Usual, options.Zone] : [hints.Stated, options.Zone, hints.Usual];
        DateTimeZone[] zones = [.. preferred.OfType<DateTimeZone>()];
        if (zones.Length == 0)
        {
            throw this.table.Error($"the times name no zone. Give one with {hints.ZoneFlag}, such as Europe/Paris, UTC or UTC+1.");
        }

        if (zones.FirstOrDefault(zone => local.All(row => zone.MapLocal(Wall(row)).Count > 0)) is not { } fitting)
        {
            TimedRow skipped = local.First(row => zones[0].MapLocal(Wall(row)).Count == 0);
            throw this.table.Error(
                skipped.Row,
                $"the clocks of {zones[0].Id} skipped {Table.Quote(skipped.TimeText)}. "
                + $"If the file ignores summer time, give its offset with {hints.ZoneFlag}, such as UTC or UTC+1.");
        }

        if (fitting != options.Zone && ((options.Zone is not null && !options.ZoneIsShared) || (hints.Stated is null && fitting == DateTimeZone.Utc)))
        {
            string why = fitting == hints.Stated ? "as the file says" : "as is usual for this layout";
            options.Warn($"{this.table.Name}: times are read as {fitting.Id}, {why}.");
        }

        return fitting;
    }

    private List<Sample> Place((TimedRow Row, double Value)[] entries)
    {
        var occurrences = entries.CountBy(entry => Wall(entry.Row)).ToDictionary();
        var seenOnce = new HashSet<LocalDateTime>();
        var samples = new List<Sample>(entries.Length);
        foreach ((TimedRow row, double value) in entries)
        {
            LocalDateTime wall = Wall(row);
            ZoneLocalMapping mapping = Zone.MapLocal(wall);
            bool secondTime = mapping.Count == 2 && !seenOnce.Add(wall) && seenOnce.Remove(wall);
            if (mapping.Count == 2 && occurrences[wall] == 1 && samples.Count > 0)
            {
                secondTime = samples[^1].Start > mapping.First().ToInstant();
            }

            Instant? start = row.Start.Offset is { } offset ? wall.WithOffset(offset).ToInstant()
                : mapping.Count == 0 ? null
                : (secondTime ? mapping.Last() : mapping.First()).ToInstant();
            if (start is { } instant)
            {
                samples.Add(new Sample(row.Row, instant, Length(row, instant), value));
            }
        }

        return samples;
    }

    // Publishers disagree on how to write an end that meets a clock change, so the shortest reading that makes sense is taken.
    private Duration? Length(TimedRow row, Instant start)
    {
        if (row.End?.On(order) is not { } end)
        {
            return null;
        }

        if (row.End.Value.Offset is { } offset)
        {
            return end.WithOffset(offset).ToInstant() - start is { TotalMinutes: >= 1 } exact ? exact : null;
        }

        ZoneLocalMapping mapping = Zone.MapLocal(end);
        Duration[] readings = mapping.Count == 0 ? [] : [mapping.First().ToInstant() - start, mapping.Last().ToInstant() - start];
        return readings.Append(end.InUtc() - Wall(row).InUtc()).Where(length => length > Duration.Zero).Min(length => (Duration?)length);
    }

    private List<Sample> WithoutRepeats(List<Sample> samples, string zoneFlag, Action<string> warn)
    {
        var kept = new List<Sample>(samples.Count);
        int repeats = 0;
        foreach (Sample sample in samples.OrderBy(sample => sample.Start))
        {
            if (kept.Count == 0 || kept[^1].Start != sample.Start)
            {
                kept.Add(sample);
            }
            else if (double.IsNaN(kept[^1].Value))
            {
                kept[^1] = sample;
            }
            else if (sample.Value == kept[^1].Value)
            {
                repeats++;
            }
            else if (!double.IsNaN(sample.Value))
            {
                throw this.table.Error(
                    sample.Row,
                    $"the same time as line {kept[^1].Row.Line}, with another value. If the clocks went back then, give the zone with {zoneFlag}.");
            }
        }

        if (repeats > 0)
        {
            warn($"{this.table.Name}: {repeats} repeated row(s) are read once.");
        }

        return kept;
    }
}
