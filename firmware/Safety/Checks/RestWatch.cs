using StorageHeater.Core;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// Watches a probe between charges. One that wanders also climbs while no heat goes in. One that is in the water does not, so if
/// it then climbs with the next charge, it has followed the elements.
/// </summary>
internal sealed class RestWatch
{
    // Long enough for any wandering that is fast enough to pass for a charge.
    private const int LongRestS = 3 * Units.HourS;

    // After a charge the probe is still catching up.
    private const int LagS = 5 * 60;

    // A climb is this much, in steps that come no more slowly than this. Cold water in a warm cupboard rises far more slowly.
    private const double ClimbK = 2;
    private const int SlowestStepS = 15 * 60;

    private double restS;
    private double lastStepS;
    private double climbK;
    private bool hasClimbed;

    public void Rest(double elapsedS) => restS += elapsedS;

    public void NoteStep(double riseK)
    {
        bool goesOn = restS > LagS && riseK > 0 && restS - lastStepS < SlowestStepS;
        climbK = goesOn ? climbK + riseK : 0;
        hasClimbed |= climbK >= ClimbK;
        lastStepS = restS;
    }

    /// <summary>Heat goes in. Returns whether that ends a long rest in which the probe did not climb.</summary>
    public bool End()
    {
        bool wasLong = restS >= LongRestS;
        bool wasQuiet = wasLong && !hasClimbed;
        if (wasLong)
        {
            hasClimbed = false;
        }

        restS = lastStepS = 0;
        return wasQuiet;
    }
}
