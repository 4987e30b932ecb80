using NodaTime;

namespace StorageHeater.Data;

/// <summary>Fills the readings that an evenly spaced series lacks, which are NaN.</summary>
internal static class WeatherGaps
{
    /// <summary>A spell of weather lasts a few days: across more than that, a filled gap would be invention.</summary>
    public static readonly Duration LongestFilled = Duration.FromHours(72);

    public static List<(int Start, int Length)> Find(double[] values)
    {
        var gaps = new List<(int Start, int Length)>();
        for (int i = 0; i < values.Length; i++)
        {
            int start = i;
            while (i < values.Length && double.IsNaN(values[i]))
            {
                i++;
            }

            if (i > start)
            {
                gaps.Add((start, i - start));
            }
        }

        return gaps;
    }

    /// <summary>A straight line; across more than a quarter of a day, the shape of the day before, bent to meet both ends.</summary>
    public static void FillTemperature(double[] valuesC, int stepsPerDay)
    {
        foreach ((int start, int length) in Find(valuesC))
        {
            int end = start + length;
            double beforeC = valuesC[start > 0 ? start - 1 : end];
            double afterC = end < valuesC.Length ? valuesC[end] : beforeC;
            bool shaped = length * 4 > stepsPerDay && start > stepsPerDay;
            double Shape(int i) => shaped ? valuesC[start - stepsPerDay + ((i - start + stepsPerDay) % stepsPerDay)] : 0;
            for (int i = start; i < end; i++)
            {
                double share = (i - start + 1.0) / (length + 1);
                valuesC[i] = Shape(i) + ((beforeC - Shape(start - 1)) * (1 - share)) + ((afterC - Shape(end)) * share);
            }
        }
    }

    /// <summary>The same hour of the day before.</summary>
    public static void FillSun(double[] valuesWPerM2, int stepsPerDay)
    {
        for (int i = 0; i < valuesWPerM2.Length; i++)
        {
            double standIn = i >= stepsPerDay ? valuesWPerM2[i - stepsPerDay] : 0;
            valuesWPerM2[i] = double.IsNaN(valuesWPerM2[i]) ? standIn : Math.Max(0, valuesWPerM2[i]);
        }
    }
}
