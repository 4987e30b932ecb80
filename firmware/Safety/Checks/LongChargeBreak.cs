using StorageHeater.Core;
using StorageHeater.Core.Model;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// While one element heats, the current switch cannot see a neighbour's shorted SSR. So a long charge is broken off for a
/// moment, in which <see cref="ShortCheck"/> looks.
/// </summary>
internal sealed class LongChargeBreak
{
    private const int LongestUncheckedMs = 8 * Units.HourMs;
    private const int BreakMs = 4000;

    private long checkedMs;
    private long breakUntilMs;

    public bool IsDue(Installation installation, Senses senses, Outputs pins, bool hearsCurrent)
    {
        bool mayHideAShort = hearsCurrent && pins.Elements != 0 && pins.Elements != installation.Elements.OnCircuits(pins.Contactors);
        if (!mayHideAShort)
        {
            checkedMs = senses.NowMs;
        }
        else if (senses.NowMs - checkedMs > LongestUncheckedMs)
        {
            breakUntilMs = senses.NowMs + BreakMs;
        }

        return senses.NowMs < breakUntilMs;
    }
}
