using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Core.Records;

namespace StorageHeater.Safety.Checks;

/// <summary>
/// Finds a frozen probe that no element of its own would show up. A reading may rightly stand still for ever, so time counts
/// against it only while physics says that it must move. Nothing says that of the outdoor probe.
/// </summary>
internal sealed class StillCheck
{
    // A warm store that is left alone must cool by this much. That is eight steps of a DS18B20, or sixteen of a thermocouple.
    private const double WaterFallK = 0.5;
    private const double CoreFallK = 4;
    private const double LeastWaterS = 6 * Units.HourS;
    private const double LeastCoreS = Units.HourS;

    // A core must be this far above its room, of which a third may be the probes' error.
    private const double CoreAboveRoomK = 15;

    // Water is never this much warmer than what is above it.
    private const double InversionK = 10;
    private const double InversionS = 2 * Units.HourS;

    // A stove's room, casing and outlet follow its core. Their causes can cancel for a while, but not for six hours.
    private const double TravelShare = 0.25;
    private const double LongStillS = 6 * Units.HourS;
    private const double TravelS = Units.HourS;

    // A room follows the weather, and one that gets no heat cannot stay this far above it.
    private const double WeatherTravelK = 8;
    private const double UnheatedAboveOutdoorK = 20;
    private const double WeatherS = 12 * Units.HourS;

    // After each two hours of a still room, the fan is switched the other way for a quarter of an hour.
    private const int TrialEveryS = 2 * Units.HourS;
    private const int TrialS = 15 * 60;
    private const double TrialPatienceS = 10 * 60;

    private const double MayBeSteady = 0;

    /// <summary>One bit for each role.</summary>
    public int Stuck;

    /// <summary>The room's reading is to be tried, by switching the fan the other way.</summary>
    public bool TriesFan;

    // By role: the reading; how long it has stood; the store's reading when it last moved; and the share of its patience that is used.
    private readonly double[] lastC = new double[Role.Count];
    private readonly int[] stillS = new int[Role.Count];
    private readonly double[] storeThenC = new double[Role.Count];
    private readonly double[] usedShare = new double[Role.Count];
    private double outdoorThenC;
    private bool fanBeforeTrial;

    public int StillS(int role) => stillS[role];

    /// <param name="fanMovesHeat">As far as is known.</param>
    public void Update(Limits limits, Senses senses, Outputs pins, bool fanMovesHeat, int elapsedS)
    {
        for (int role = 0; role < Role.Count; role++)
        {
            Reading reading = senses.Readings[role];
            if (!limits.Installation.Has(role) || (reading.Known && Numbers.Abs(reading.C - lastC[role]) > HeatAccount.SameReadingK))
            {
                NoteMove(role, senses);
            }
            else if (reading.Known && role != Role.Outdoor)
            {
                stillS[role] += elapsedS;
                double patienceS = PatienceS(role, limits, senses, pins);
                if (patienceS != MayBeSteady)
                {
                    usedShare[role] += elapsedS / patienceS;
                }

                if (usedShare[role] >= 1)
                {
                    Stuck |= 1 << role;
                }
            }
        }

        PlanTrial(limits, senses, pins, fanMovesHeat);
    }

    /// <summary>A probe that is stuck stays so through a restart, until its reading is another.</summary>
    public void Serialize(Archive archive)
    {
        Stuck = archive.Whole(Stuck, 0, (1 << Role.Count) - 1);
        for (int role = 0; role < Role.Count; role++)
        {
            double readingC = archive.Real(lastC[role]);
            if ((Stuck & (1 << role)) != 0)
            {
                lastC[role] = readingC;
            }
        }
    }

    private static double WaterPatienceS(int role, Senses senses)
    {
        double nowC = senses.Readings[role].C;
        double warmK = nowC - StorePhysics.WarmestCupboardC;
        if (warmK <= 0)
        {
            return MayBeSteady;
        }

        Reading top = senses.Readings[Role.Top];
        if (role == Role.Store && top.Known && nowC - top.C > InversionK && warmK > InversionK)
        {
            return InversionS;
        }

        return Numbers.Max(LeastWaterS, WaterFallK * StorePhysics.SlowestWaterLeakS / warmK);
    }

    private static double CorePatienceS(Senses senses)
    {
        Reading room = senses.Readings[Role.Room];
        double warmK = senses.Readings[Role.Store].C - (room.Known ? room.C : StorePhysics.WarmestCupboardC);
        return warmK <= CoreAboveRoomK ? MayBeSteady : Numbers.Max(LeastCoreS, CoreFallK * StorePhysics.SlowestCoreLeakS / (warmK - (CoreAboveRoomK / 3)));
    }

    private void NoteMove(int role, Senses senses)
    {
        lastC[role] = senses.Readings[role].C;
        storeThenC[role] = senses.Readings[Role.Store].C;
        stillS[role] = 0;
        usedShare[role] = 0;
        Stuck &= ~(1 << role);
        if (role == Role.Room)
        {
            outdoorThenC = senses.Readings[Role.Outdoor].C;
        }
    }

    /// <summary>How long the reading may stand as things are now.</summary>
    private double PatienceS(int role, Limits limits, Senses senses, Outputs pins)
    {
        Installation installation = limits.Installation;
        if (role is Role.Store or Role.Top)
        {
            // Under its elements a store may be in balance. The heat accounts watch it then.
            if ((pins.Elements & ~installation.Elements.Air) != 0)
            {
                return MayBeSteady;
            }

            return installation.HoldsWater ? WaterPatienceS(role, senses) : CorePatienceS(senses);
        }

        if (role == Role.Room && TriesFan && pins.Fan != fanBeforeTrial)
        {
            return TrialPatienceS;
        }

        if (stillS[role] < LongStillS)
        {
            return MayBeSteady;
        }

        Reading store = senses.Readings[Role.Store];
        double travelK = TravelShare * (limits.StoreTargetC - Installation.EmptyC);
        if (!installation.HoldsWater && store.Known && Numbers.Abs(store.C - storeThenC[role]) > travelK)
        {
            return TravelS;
        }

        return role == Role.Room && WeatherMovesTheRoom(limits, senses, pins) ? WeatherS : MayBeSteady;
    }

    private bool WeatherMovesTheRoom(Limits limits, Senses senses, Outputs pins)
    {
        // A tank's room may be a cellar.
        Reading outdoor = senses.Readings[Role.Outdoor];
        if (limits.Installation.HoldsWater && limits.Installation.Fan == FanKind.None)
        {
            return false;
        }

        bool unheated = pins.Elements == 0 && !StorePhysics.IsWarm(limits, senses);
        if (!outdoor.Known)
        {
            // No weather holds a room this hot through a night.
            return unheated && lastC[Role.Room] > StorePhysics.WarmestCupboardC;
        }

        return Numbers.Abs(outdoor.C - outdoorThenC) > WeatherTravelK || (unheated && lastC[Role.Room] - outdoor.C > UnheatedAboveOutdoorK);
    }

    private void PlanTrial(Limits limits, Senses senses, Outputs pins, bool fanMovesHeat)
    {
        if (!TriesFan)
        {
            fanBeforeTrial = pins.Fan;
        }

        int roomStillS = stillS[Role.Room];
        TriesFan = roomStillS >= TrialEveryS && roomStillS % TrialEveryS < TrialS
            && fanMovesHeat && (Stuck & (1 << Role.Room)) == 0 && StorePhysics.IsWarm(limits, senses);
    }
}
