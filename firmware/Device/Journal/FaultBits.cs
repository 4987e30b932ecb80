using StorageHeater.Core.Model;
using StorageHeater.Safety;

namespace StorageHeater.Device.Journal;

/// <summary>
/// Faults that come or go together share a row of the log, a bit for each name. A name's number is its kind's, or for a lost
/// probe its role. A row holds one page of those numbers, so there can be any number of names.
/// </summary>
internal static class FaultBits
{
    public const int Pages = ((int)FaultTable.LastKind / PerPage) + 1;

    private const int PerPage = 31;

    public static int Of(FaultSet faults, int page)
    {
        int bits = 0;
        for (int i = 0; i < faults.Count; i++)
        {
            int number = faults.KindAt(i) == FaultKind.ProbeLost ? faults.SubjectAt(i) : (int)faults.KindAt(i);
            if (number / PerPage == page)
            {
                bits |= 1 << (number % PerPage);
            }
        }

        return bits;
    }

    public static string Names(int bits, int page)
    {
        var faults = new FaultSet();
        for (int bit = 0; bit < PerPage && bits >> bit != 0; bit++)
        {
            int number = (page * PerPage) + bit;
            if ((bits & (1 << bit)) == 0)
            {
                continue;
            }

            if (number < Role.Count)
            {
                faults.Add(FaultKind.ProbeLost, number);
            }
            else if (FaultTable.Knows(number, 0))
            {
                faults.Add((FaultKind)number);
            }
        }

        return FaultTable.Names(faults);
    }
}
