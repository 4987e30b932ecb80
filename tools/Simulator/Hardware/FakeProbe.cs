using System.Buffers.Binary;
using StorageHeater.Simulator.Plants;
using StorageHeater.Thermal.Cooling;

namespace StorageHeater.Simulator.Hardware;

internal enum ProbeCondition
{
    Ok,
    Missing,

    /// <summary>It repeats its last frame.</summary>
    Frozen,

    /// <summary>It has fallen out of its pocket.</summary>
    Dislodged,

    /// <summary>Somebody warms it in their hand.</summary>
    Hand,

    /// <summary>It has fallen out, to where the temperature comes and goes.</summary>
    Wanders,

    /// <summary>The thermocouple's wires are swapped.</summary>
    Reversed,

    /// <summary>The thermocouple is broken.</summary>
    Open,
}

/// <summary>A temperature that swings from low to high and back.</summary>
internal sealed record Wander(double LowC, double HighC, double PeriodS)
{
    public static Wander AiringCupboard { get; } = new(20, 26, 3600);

    public double At(long seconds) => LowC + ((HighC - LowC) * (1 - Math.Cos(2 * Math.PI * seconds / PeriodS)) / 2);
}

/// <summary>A DS18B20, or a thermocouple on a MAX31850K: the lagging sensor, and the chip's scratchpad.</summary>
internal sealed class FakeProbe
{
    private const double DislodgedC = 20;
    private const double DislodgedLagS = 300;
    private const double HandC = 33;
    private const double HandLagS = 30;
    private const long Never = long.MaxValue;
    private const int NoSteps = int.MinValue;

    private readonly byte[] scratchpad = new byte[ProbeFrames.Length];
    private readonly double lagS;
    private readonly Random noise;
    private Wander wander = Wander.AiringCupboard;
    private long wanderedS;
    private byte[]? stuckFrame;
    private double sharePerS;
    private double sampledC;
    private long readyMs = Never;
    private int scratchpadSteps;

    public FakeProbe(ProbeRole role, bool thermocouple, double lagS, int seed = 0)
    {
        noise = new Random((int)Dice.Bits(seed, Dice.Topic.Noise, (int)role));
        Role = role;
        Thermocouple = thermocouple;
        this.lagS = lagS;
        Condition = ProbeCondition.Ok;

        // Serial numbers are out of the roles' order, as they are in a bag of probes.
        Span<byte> rom = stackalloc byte[8];
        ProbeFrames.Seal([(byte)(thermocouple ? 0x3B : 0x28), (byte)(0x9D + ((int)role * 0x4B)), 0x64, 0x1E, 0x0C, 0, 0], rom);
        Rom = BinaryPrimitives.ReadUInt64BigEndian(rom);
        PowerOn();
    }

    public ProbeRole Role { get; }

    public bool Thermocouple { get; }

    /// <summary>The family code is the highest byte.</summary>
    public ulong Rom { get; }

    public string RomId => $"{Rom:X16}";

    public double SensorC { get; set; }

    /// <summary>Each reading is off by up to so many of the chip's steps.</summary>
    public int NoiseSteps { get; set; }

    public ProbeCondition Condition
    {
        get;
        set
        {
            if (field == ProbeCondition.Missing && value != field)
            {
                PowerOn();
            }

            field = value;
            stuckFrame = value == ProbeCondition.Frozen ? stuckFrame ?? [.. scratchpad] : null;
            sharePerS = OneNode.ShareLost(1, value switch
            {
                ProbeCondition.Dislodged or ProbeCondition.Wanders => DislodgedLagS,
                ProbeCondition.Hand => HandLagS,
                ProbeCondition.Ok or ProbeCondition.Missing or ProbeCondition.Frozen or ProbeCondition.Reversed or ProbeCondition.Open => lagS,
            });
        }
    }

    /// <summary>From now on the probe sends these nine bytes.</summary>
    public void StickAt(byte[] frame)
    {
        Condition = ProbeCondition.Frozen;
        stuckFrame = frame;
    }

    public void StartWandering(Wander how)
    {
        Condition = ProbeCondition.Wanders;
        wander = how;
        wanderedS = 0;
    }

    /// <summary>One second of lag behind the place where it is fitted.</summary>
    public void Follow(double placeC)
    {
        double subjectC = Condition switch
        {
            ProbeCondition.Dislodged => DislodgedC,
            ProbeCondition.Hand => HandC,
            ProbeCondition.Wanders => wander.At(wanderedS++),
            ProbeCondition.Ok or ProbeCondition.Missing or ProbeCondition.Frozen or ProbeCondition.Reversed or ProbeCondition.Open => placeC,
        };
        SensorC += (subjectC - SensorC) * sharePerS;
    }

    public void PowerOn()
    {
        readyMs = Never;
        scratchpadSteps = NoSteps;
        if (Thermocouple)
        {
            ProbeFrames.Max31850PowerOn(scratchpad);
        }
        else
        {
            ProbeFrames.Ds18b20PowerOn(scratchpad);
        }
    }

    public void StartConversion(long nowMs)
    {
        FinishConversion(nowMs);
        sampledC = SensorC;
        readyMs = nowMs + (Thermocouple ? 100 : 750);
    }

    /// <summary>Until a conversion is over, this is still the frame of the one before.</summary>
    public byte[] ReadScratchpad(long nowMs)
    {
        FinishConversion(nowMs);
        return stuckFrame ?? scratchpad;
    }

    private void FinishConversion(long nowMs)
    {
        if (nowMs < readyMs)
        {
            return;
        }

        readyMs = Never;
        if (Condition == ProbeCondition.Open)
        {
            scratchpadSteps = NoSteps;
            ProbeFrames.Max31850OpenCircuit(scratchpad);
            return;
        }

        double readC = Condition == ProbeCondition.Reversed ? (2 * ProbeFrames.ColdJunctionC) - sampledC : sampledC;
        int steps = (int)Math.Round(Thermocouple ? Math.Clamp(readC, -270, 1372) * 4 : Math.Clamp(readC, -55, 125) * 16);
        if (NoiseSteps > 0)
        {
            steps += noise.Next(-NoiseSteps, NoiseSteps + 1);
        }

        if (steps == scratchpadSteps)
        {
            return;
        }

        scratchpadSteps = steps;
        if (Thermocouple)
        {
            ProbeFrames.Max31850(steps, scratchpad);
        }
        else
        {
            ProbeFrames.Ds18b20(steps, scratchpad);
        }
    }
}
