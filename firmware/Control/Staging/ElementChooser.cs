using StorageHeater.Control.Power;
using StorageHeater.Control.Thermostats;
using StorageHeater.Core.Model;
using StorageHeater.Core.Records;

namespace StorageHeater.Control.Staging;

/// <summary>Picks the best set of elements that fits the budget, and shares the wear between equals.</summary>
internal sealed class ElementChooser
{
    /// <summary>The set that is being brought on.</summary>
    public int Chosen;

    private readonly double[] runS = new double[Elements.Count];
    private int[] powerW = null!;

    // The index of the element whose turn it is to start first.
    private int turn;

    // The choice stands until one of these changes, so that equals do not swap as they wear.
    private bool configChanged;
    private int wanted;
    private int urgent;
    private int suspect;
    private int allowedSets;
    private int chargeLimitW;

    public void Configure(Elements elements)
    {
        powerW = elements.PowerW;
        configChanged = true;
    }

    /// <param name="on">The elements that have been on since the last pass.</param>
    public int Update(Demand demand, PowerBudget budget, int on, double elapsedS)
    {
        if (configChanged || wanted != (demand.Elements & budget.Usable) || urgent != demand.Urgent || suspect != budget.Suspect
            || allowedSets != budget.AllowedSets || chargeLimitW != budget.ChargeLimitW)
        {
            configChanged = false;
            wanted = demand.Elements & budget.Usable;
            urgent = demand.Urgent;
            suspect = budget.Suspect;
            allowedSets = budget.AllowedSets;
            chargeLimitW = budget.ChargeLimitW;
            Chosen = Choose(on);
        }

        for (int i = 0; on >> i != 0; i++)
        {
            if ((on & (1 << i)) != 0)
            {
                runS[i] += elapsedS;
            }
        }

        return Chosen;
    }

    /// <summary>
    /// One element of the set; none if it is empty. The current switch only speaks for the one that starts first, so they take
    /// turns at that. The least worn follow.
    /// </summary>
    public int Next(int set, int on)
    {
        for (int i = 0; on == 0 && i < Elements.Count; i++)
        {
            int element = 1 << ((turn + i) % Elements.Count);
            if ((set & element) != 0)
            {
                return element;
            }
        }

        return LeastWorn(set);
    }

    /// <summary>This element has started first, among others that were wanted with it.</summary>
    public void PassTurn(int element)
    {
        turn = 1;
        while (element >> turn != 0)
        {
            turn++;
        }
    }

    public void Serialize(Archive archive)
    {
        archive.Reals(runS, 0);
        if (archive.IsReading)
        {
            // A board that is switched off every day must not always begin with the same element.
            turn = (int)(WearS(Elements.Sets - 1) / 60 % Elements.Count);
        }
    }

    private int LeastWorn(int set)
    {
        int least = 0;
        double leastS = 0;
        for (int i = 0; set >> i != 0; i++)
        {
            if ((set & (1 << i)) != 0 && (least == 0 || runS[i] < leastS))
            {
                least = 1 << i;
                leastS = runS[i];
            }
        }

        return least;
    }

    private int Choose(int on)
    {
        int best = 0;
        for (int set = wanted; set != 0; set = Elements.NextSubset(set, wanted))
        {
            bool fits = (allowedSets & (1 << set)) != 0 && powerW[set & ~urgent] <= chargeLimitW;
            if (fits && IsAtLeastAsGood(set, best, on))
            {
                best = set;
            }
        }

        return best;
    }

    /// <summary>The most urgent power counts first, then the most sound power, the most in all, what is on already, and the least wear.</summary>
    private bool IsAtLeastAsGood(int set, int other, int on)
    {
        int moreW = powerW[set & urgent & ~suspect] - powerW[other & urgent & ~suspect];
        if (moreW == 0)
        {
            moreW = powerW[set & ~suspect] - powerW[other & ~suspect];
        }

        if (moreW == 0)
        {
            moreW = powerW[set] - powerW[other];
        }

        if (moreW == 0)
        {
            moreW = powerW[set & on] - powerW[other & on];
        }

        return moreW == 0 ? WearS(set) <= WearS(other) : moreW > 0;
    }

    private double WearS(int set)
    {
        double sumS = 0;
        for (int i = 0; i < Elements.Count; i++)
        {
            if ((set & (1 << i)) != 0)
            {
                sumS += runS[i];
            }
        }

        return sumS;
    }
}
