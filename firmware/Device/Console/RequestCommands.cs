using StorageHeater.Core;
using StorageHeater.Core.Model;
using StorageHeater.Core.Text;
using StorageHeater.Core.Time;
using StorageHeater.Device.Api;

namespace StorageHeater.Device.Console;

/// <summary>The lines for boost, away, the one-shot and the output test.</summary>
internal static class RequestCommands
{
    private const string Until = "until";

    public static Job? Boost(ControlApi api, TypedText text, ConsoleOutput output)
    {
        RequestApi requests = api.Requests;
        if (text.Is("off"))
        {
            requests.EndBoost();
            return null;
        }

        requests.Boost(text.IsEmpty ? requests.UsualBoostS : ReadDurationS(new Scanner(text, RequestApi.BoostAccepts)));
        return requests.IsBoostBarred ? output.Lines("waits=no element may heat now, so the boost keeps its time until one may; see: status") : null;
    }

    public static Job? Away(ControlApi api, TypedText text, ConsoleOutput output)
    {
        if (text.IsEmpty)
        {
            return output.Lines(StatusLines.Away(api.TakeSnapshot()));
        }

        if (text.Is("off"))
        {
            api.Requests.ComeHome();
            return null;
        }

        bool saysUntil = text.Length > Until.Length && text.First(text.CountBefore(' ', ' ')).Is(Until);
        var scanner = new Scanner(saysUntil ? text.After(Until.Length) : text, RequestApi.AwayAccepts);
        int day = Calendar.ReadDay(scanner);
        scanner.ExpectEnd();
        api.Requests.GoAway(day);
        return null;
    }

    public static Job? Once(ControlApi api, TypedText text, ConsoleOutput output)
    {
        if (text.IsEmpty)
        {
            return output.Lines(StatusLines.Once(api.TakeSnapshot()));
        }

        RequestApi requests = api.Requests;
        if (text.Is("off"))
        {
            requests.CancelOnce();
            return null;
        }

        var scanner = new Scanner(text, requests.OnceAccepts);
        int start = scanner.TimeOfDay();
        double stopC = scanner.Scaled(1) / 10.0;
        scanner.ExpectEnd();
        requests.ChargeOnce(start, stopC);
        return null;
    }

    public static Job? Test(ControlApi api, TypedText text)
    {
        api.Requests.Test(OutputNamed(text.ToString().ToLower())
            ?? throw new RefusedException(Format.Quoted(text.ToString()) + " is not an output; use element1 to element4, fan, lamp, contactor1 or contactor2"));
        return null;
    }

    /// <summary>As 30m, 1h30m or 1.5h.</summary>
    private static long ReadDurationS(Scanner scanner)
    {
        long seconds = 0;
        while (!scanner.AtEnd)
        {
            long hundredths = scanner.AtDigit ? scanner.Scaled(2) : throw scanner.Unexpected();
            int unitS = scanner.Letters() switch
            {
                "h" => Units.HourS,
                "m" or "min" => 60,
                "s" => 1,
                _ => throw scanner.Refuse("a duration needs h, m or s"),
            };
            seconds += hundredths * unitS / 100;
        }

        return seconds;
    }

    private static Outputs? OutputNamed(string name)
    {
        int number = name[name.Length - 1] - '0';
        string kind = name.Substring(0, name.Length - 1).Trim();
        if (kind == "element" && number is >= 1 and <= Elements.Count)
        {
            return new Outputs { Elements = 1 << (number - 1) };
        }

        if (kind == "contactor" && number is >= 1 and <= Elements.Circuits)
        {
            return new Outputs { Contactors = 1 << (number - 1) };
        }

        return name switch
        {
            "contactor" => new Outputs { Contactors = 1 << Elements.StoreCircuit },
            "fan" or "damper" or "pump" => new Outputs { Fan = true },
            "lamp" => new Outputs { Lamp = true },
            _ => null,
        };
    }
}
