using StorageHeater.Control.Charging.Learning;
using StorageHeater.Control.Configuration;
using StorageHeater.Control.Tariffs;
using StorageHeater.Core;

namespace StorageHeater.Control.Charging.Rules;

/// <summary>The outdoor curve, on the last day's mean: nothing above curve.e2, curve.e15 there, and rising in a line to everything at curve.e1.</summary>
internal sealed class CurveRule : LevelRule
{
    private readonly Weather weather;

    public CurveRule(Config config, TariffAhead ahead, Learner learner)
        : base(config, ahead, learner) => weather = learner.Weather;

    protected override double Share()
    {
        // The weather says nothing of hot water.
        if (Config.Appliance == Appliance.Tank || !weather.IsMeasured)
        {
            return 1;
        }

        double coldness = (Config.CurveStartC - weather.MeanC) / (Config.CurveStartC - Config.CurveFullC);
        return coldness < 0 ? 0 : Numbers.Min(1, Config.CurveStartShare + (coldness * (1 - Config.CurveStartShare)));
    }
}
