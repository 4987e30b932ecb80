using StorageHeater.Core.Model;
using StorageHeater.Core.Text;
using StorageHeater.Core.Time;
using StorageHeater.Device.Api;
using StorageHeater.Safety;

namespace StorageHeater.Device.Console;

/// <summary>The lines for the clock, the probes and the faults.</summary>
internal static class ServiceCommands
{
    public static Job? Time(ControlApi api, TypedText text, ConsoleOutput output)
    {
        if (text.IsEmpty)
        {
            return output.Lines(StatusLines.Time(api.TakeSnapshot()));
        }

        var scanner = new Scanner(text, ServiceApi.TimeAccepts);
        long utcS = Calendar.ReadUtc(scanner);
        scanner.ExpectEnd();
        api.Service.SetTime(utcS);
        return null;
    }

    public static Job Probes(ControlApi api, ConsoleOutput output)
    {
        ProbeSearch search = api.Service.SearchForProbes();
        return () =>
        {
            if (!search.MoveNext())
            {
                return true;
            }

            string role = search.BoundRole == ProbeSearch.NoRole ? "none" : Role.Name(search.BoundRole);
            output.WriteLine(Format.Hex(search.Rom) + "=" + ReadingOf(search) + " " + role);
            return false;
        };
    }

    public static Job? Faults(ControlApi api, TypedText text, ConsoleOutput output)
    {
        if (text.IsEmpty)
        {
            Snapshot state = api.TakeSnapshot();
            return output.Lines(index => index == 0 ? "fault=" + FaultTable.Names(state.Faults) : Explain(state, index - 1));
        }

        if (!text.Is("clear"))
        {
            throw new RefusedException("use: faults, or faults clear");
        }

        return api.Service.ClearFaults() ? null : output.Lines("saved=not yet; the flash takes no data, so a restart may bring the faults back");
    }

    private static string ReadingOf(ProbeSearch search)
    {
        if (!search.IsSupported)
        {
            return "unsupported";
        }

        return search.Status == ProbeStatus.Good ? Format.Rounded(search.C, 4) : ProbeStatusText.Of(search.Status);
    }

    private static string? Explain(Snapshot state, int index)
    {
        FaultSet faults = state.Faults;
        if (index >= faults.Count)
        {
            return null;
        }

        if (FaultTable.RepeatsName(faults, index))
        {
            return "";
        }

        string detail = "";
        if (faults.KindAt(index) == FaultKind.ProbeLost)
        {
            detail = ProbeStatusText.Of((ProbeStatus)state.ProbeStatuses[faults.SubjectAt(index)]) + ": ";
        }
        else if (faults.KindAt(index) == FaultKind.ElementOpen)
        {
            detail = "element " + Elements.Text(faults.SubjectsOf(FaultKind.ElementOpen)) + ": ";
        }
        else if (faults.KindAt(index) is FaultKind.ProbeStuck or FaultKind.ProbeMisplaced)
        {
            detail = Role.Names(faults.SubjectsOf(faults.KindAt(index))) + ": ";
        }

        FaultRow row = FaultTable.At(faults, index);
        return row.Name + "=" + detail + row.Advice;
    }
}
