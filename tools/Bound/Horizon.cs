using NodaTime;
using StorageHeater.Data;
using StorageHeater.Simulator.Plants;

namespace StorageHeater.Bound;

/// <summary>What the world does during one step of the programme.</summary>
/// <param name="OutsideHeatW">The most that a solar coil and a wood boiler give the store.</param>
internal readonly record struct Step(
    double PricePerKwh, bool OffPeak, double OutdoorC, double SunWPerM2, double SetpointC, double DrawKwh, Disturbance Disturbance, double OutsideHeatW);

/// <summary>A whole season, known in advance, in steps of equal length.</summary>
internal sealed record Horizon(int StepMinutes, Step[] Steps)
{
    private const int SampleMinutes = 5;

    public static Horizon Of(PlantDescription plant, WeatherSeries weather, PriceSeries? prices, DrawSeries? draws, Interval dates)
    {
        int minutes = prices?.Between(dates.Start, dates.End).Any(slot => slot.Minutes < 30) == true ? 15 : 30;
        Duration length = Duration.FromMinutes(minutes);
        double[] drawKwh = new double[(int)Math.Ceiling(dates.Duration / length)];
        foreach (Draw draw in draws?.Between(dates.Start, dates.End, weather.StandardOffset) ?? [])
        {
            double inletC = (plant.Store as WaterStore)?.InletC ?? Draw.ColdC;
            drawKwh[(int)((draw.Start - dates.Start) / length)] += draw.Litres * Math.Max(0, draw.TapC - inletC) * Draw.KwhPerLitreKelvin;
        }

        return new Horizon(minutes, [.. drawKwh.Select(At)]);

        // Where a tariff or a programme changes inside a step, the bound gets the easier side, so that it stays a bound.
        Step At(double kwh, int index)
        {
            Instant[] times =
            [
                .. Enumerable.Range(0, minutes / SampleMinutes)
                    .Select(i => dates.Start + (length * index) + Duration.FromMinutes(SampleMinutes * (i + 0.5))),
            ];
            Disturbance[] disturbances =
            [
                .. Enumerable.Range(0, minutes).Select(i => plant.Room is null
                    ? default
                    : Disturbance.At(plant.Room, plant.Seed, Local(dates.Start + (length * index)).AddMinutes(i))),
            ];
            return new Step(
                times.Min(time => prices?.PerKwh(time) ?? plant.Tariff.PriceAt(Local(time))),
                times.Any(time => plant.Tariff.IsCheap(Local(time))),
                times.Average(weather.OutdoorC),
                times.Average(weather.SunWPerM2),
                times.Min(time => plant.Room?.SetpointC(Local(time)) ?? 0),
                kwh,
                new Disturbance(disturbances.Average(minute => minute.LossWPerK), disturbances.Average(minute => minute.GainsW)),
                times.Max(time => (plant.Store as WaterStore)?.OutsideHeatW(Local(time), weather.SunWPerM2(time)) ?? 0));
        }

        DateTime Local(Instant time) => time.WithOffset(weather.StandardOffset).LocalDateTime.ToDateTimeUnspecified();
    }
}
