using NodaTime;
using StorageHeater.Data;

namespace StorageHeater.Simulator.Plants;

/// <summary>Takes a household's draws from a tank, a minute at a time.</summary>
internal sealed class Taps
{
    private readonly IEnumerator<Draw> coming;
    private readonly List<Draw> running = [];
    private bool hasNext;

    /// <param name="draws">In order of their starts.</param>
    public Taps(IEnumerable<Draw> draws)
    {
        coming = draws.GetEnumerator();
        hasNext = coming.MoveNext();
    }

    public void Serve(Plant plant, Instant minuteEnd)
    {
        while (hasNext && coming.Current.Start < minuteEnd)
        {
            running.Add(coming.Current);
            hasNext = coming.MoveNext();
        }

        for (int i = running.Count - 1; i >= 0; i--)
        {
            Draw draw = running[i];
            double litres = draw.Litres * Math.Min(1, 60.0 / Math.Max(1, draw.Seconds));
            ((WaterPlant)plant).Tap(litres, draw.TapC);
            running[i] = draw with { Litres = draw.Litres - litres, Seconds = draw.Seconds - 60 };
            if (draw.Seconds <= 60)
            {
                running.RemoveAt(i);
            }
        }
    }
}
