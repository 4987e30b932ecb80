using StorageHeater.Control.Tariffs;

namespace StorageHeater.Control.Charging.Rules;

/// <summary>A spread charge steps up as soon as it must, and down only on the half hour, so that it does not hunt.</summary>
internal static class Spread
{
    private const int StepDownEveryMinutes = 30;

    public static void SetPower(Plan plan, int enoughW, bool isFirst, TariffNow tariff)
    {
        if (isFirst || enoughW > plan.PowerW || tariff.UtcMinute % StepDownEveryMinutes == 0)
        {
            plan.PowerW = enoughW;
        }
    }
}
