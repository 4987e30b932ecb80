using StorageHeater.Data;
using StorageHeater.Simulator.Plants;

namespace StorageHeater.Simulator.Homes;

/// <summary>
/// What "big enough" means. It is physics alone, and knows nothing of the firmware.
/// A room's heater is charged fully in the cheap hours and follows a perfect thermostat, through a week in which every day is the
/// hardest of the home's weather and wind, with no sun, no varying gains, no quick heat, and the window opened daily. The air may then
/// be more than 1 K under its setpoint for an hour, beside the time that the window is open. So it recovers from setback, and lasts the evening.
/// </summary>
internal static class Sizing
{
    // For the thermostat's band, start delays and a short power cut.
    private const double Margin = 1.1;
    private const double SizeStep = 1.05;
    private const double MostKwh = 400;

    private const double AllowedShortfallK = 1;
    private const int AllowedMinutes = 60;
    private const int StepMinutes = 2;
    private const int StepsPerDay = 24 * 60 / StepMinutes;

    // The week starts on a Monday, and the walls settle in its first two days.
    private const int SettlingDays = 2;
    private static readonly DateTime Monday = new(2026, 1, 12);

    // Mixing at the inlet and the thermostat's band leave this share of a cylinder's heat to the taps.
    private const double UsableShareOfTank = 0.75;

    /// <summary>The smallest of a range of heaters that is big enough, with a margin.</summary>
    /// <param name="ofSize">The home with a heater that holds so many kWh.</param>
    public static PlantDescription ForRoom(Func<double, PlantDescription> ofSize, Climate climate)
    {
        const double LeastKwh = 4;
        Step[] week = HardWeek(ofSize(LeastKwh), climate);
        for (double kwh = LeastKwh; kwh < MostKwh; kwh *= SizeStep)
        {
            if (Carries(ofSize(kwh), week))
            {
                return ofSize(kwh * Margin);
            }
        }

        throw new BadInputException($"No storage heater is big enough for the weather of {climate.Weather.Name}. Check its unit.");
    }

    /// <summary>A cylinder holds a heavy day's draws and its own losses.</summary>
    public static double TankLitres(WaterStore like, Climate climate)
    {
        double lossKwh = like.LossWPerK * (like.TargetC - like.SurroundingsC) * 24 / 1000;
        return Margin * (climate.HeavyDayKwh + lossKwh) / (UsableShareOfTank * (like.TargetC - like.InletC) * Draw.KwhPerLitreKelvin);
    }

    /// <summary>The elements fill an empty store within the cheap hours.</summary>
    public static double ChargeW(double kwh, Tariff tariff)
    {
        double cheapHours = Enumerable.Range(0, 48).Count(half => tariff.IsCheap(Monday.AddMinutes(30 * half))) / 2.0;
        return Margin * 1000 * kwh / cheapHours;
    }

    private static Step[] HardWeek(PlantDescription home, Climate climate)
    {
        RoomDescription room = home.Room!;
        double calmWPerK = room.LossWPerK + (room.WallsLossWPerK * room.WallsWPerK / (room.WallsLossWPerK + room.WallsWPerK));
        double DraughtWPerK(DateTime date, int hour) => Disturbance.DraughtWPerK(room, home.Seed, date.AddHours(hour + 0.5));
        (DateTime hardest, double[] hourlyC) = climate.Days.MaxBy(day =>
            day.HourlyC.Select((outdoorC, hour) => (calmWPerK + DraughtWPerK(day.Date, hour)) * (room.StartC - outdoorC)).Sum());
        return [.. Enumerable.Range(0, 7 * StepsPerDay).Select(step => Monday.AddMinutes(step * StepMinutes)).Select(time =>
        {
            bool windowOpen = time.Hour == Disturbance.WindowFromHour && time.Minute < room.WindowMinutes;
            double lossWPerK = room.LossWPerK + DraughtWPerK(hardest, time.Hour) + (windowOpen ? room.WindowWPerK : 0);
            return new Step(hourlyC[time.Hour], lossWPerK, room.SetpointC(time), home.Tariff.IsCheap(time));
        })];
    }

    private static bool Carries(PlantDescription home, Step[] week)
    {
        const double KwhPerW = StepMinutes / 60_000.0;
        RoomDescription room = home.Room!;

        // A buffer is taken as fully mixed, which is the worst that its radiators can be fed.
        (double kwhPerK, double fullC, double leakWPerK, double fanWPerK, double wasteWPerK) = home.Store switch
        {
            SolidStore core => (core.CapacityKwhPerK, core.CoreC(core.TargetC, room.StartC), core.LeakWPerK, core.FanWPerK, 0.0),
            WaterStore water => (water.CapacityKwhPerK, water.TargetC, 0.0, water.RadiatorsWPerK, water.LossWPerK),
            _ => throw new ArgumentException("Unknown kind of store.", nameof(home)),
        };
        double chargeW = home.PowerW(ElementDuty.Charge);
        (double storeC, double airC, double wallsC) = (fullC, room.SetbackC, room.SetbackC);
        int coldMinutes = 0;
        for (int i = 0; i < week.Length; i++)
        {
            Step step = week[i];
            double outputW = (leakWPerK + (airC < step.SetpointC ? fanWPerK : 0)) * (storeC - airC);
            double toWallsW = room.WallsWPerK * (airC - wallsC);
            double inputW = step.Cheap && storeC < fullC ? chargeW : 0;
            storeC += (inputW - outputW - (wasteWPerK * (storeC - airC))) * KwhPerW / kwhPerK;
            airC += (outputW + room.GainsW - toWallsW - (step.LossWPerK * (airC - step.OutdoorC))) * KwhPerW / room.AirKwhPerK;
            wallsC += (toWallsW - (room.WallsLossWPerK * (wallsC - step.OutdoorC))) * KwhPerW / room.WallsKwhPerK;
            coldMinutes = i >= SettlingDays * StepsPerDay && airC < step.SetpointC - AllowedShortfallK ? coldMinutes + StepMinutes : 0;
            if (coldMinutes > AllowedMinutes + room.WindowMinutes)
            {
                return false;
            }
        }

        return true;
    }

    private readonly record struct Step(double OutdoorC, double LossWPerK, double SetpointC, bool Cheap);
}
