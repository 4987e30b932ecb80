using NodaTime;
using StorageHeater.Simulator.Plants;
using StorageHeater.Simulator.Seasons;

namespace StorageHeater.Simulator.Homes;

/// <summary>A healthy ordinary home on factory settings, from the start of its heating season.</summary>
internal static class HomeRun
{
    public const int MostColdMinutes = 120;

    public static Season Plan(int seed, Climate climate, int days)
    {
        PlantDescription home = OrdinaryHome.Draw(seed, climate) with { FactorySettings = true };
        LocalDate first = SeasonDates.Choose(climate.Weather, null, null, null).Start.WithOffset(climate.Weather.StandardOffset).Date;
        return new Season(home, climate.Weather, SeasonDates.Choose(climate.Weather, null, first, first.PlusDays(days - 1)))
        {
            Draws = home.Room is null ? climate.Draws : null,
            ReadsStatus = true,
        };
    }

    public static bool RoomWasCold(SeasonResult result) => result.Season.Plant.Room is not null && result.LongestCold.Minutes > MostColdMinutes;

    public static bool Passed(SeasonResult result) => result.Faults.Count == 0 && !RoomWasCold(result);
}
