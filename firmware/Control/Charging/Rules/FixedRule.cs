using StorageHeater.Control.Charging.Learning;
using StorageHeater.Control.Configuration;
using StorageHeater.Control.Tariffs;

namespace StorageHeater.Control.Charging.Rules;

/// <summary>A full charge, every time.</summary>
internal sealed class FixedRule : LevelRule
{
    public FixedRule(Config config, TariffAhead ahead, Learner learner)
        : base(config, ahead, learner)
    {
    }

    protected override double Share() => 1;
}
