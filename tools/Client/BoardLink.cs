using System.Diagnostics;
using System.Text.RegularExpressions;
using StorageHeater.Data;

namespace StorageHeater.Client;

/// <summary>
/// A conversation with a board's console. A line is ended only after its echo has come back whole, so noise cannot change a
/// value on its way. Every wait is bounded.
/// </summary>
internal sealed partial class BoardLink : IDisposable
{
    private const int MaxLineChars = 1000;
    private const int Tries = 3;
    private const string DropLine = "\x15";

    // Three hails fit, and a dead port is still reported within 5 s.
    private static readonly TimeSpan HailFor = TimeSpan.FromSeconds(3);
    private static readonly TimeSpan HailEvery = TimeSpan.FromSeconds(1);

    // Time for what is still on its way, so that it is not taken for the next answer.
    private static readonly TimeSpan LateAnswers = TimeSpan.FromSeconds(0.4);
    private static readonly TimeSpan LateEcho = TimeSpan.FromSeconds(0.3);

    private readonly SerialLine line;

    private BoardLink(SerialLine line) => this.line = line;

    public string Port => line.Name;

    public static BoardLink Open(string port)
    {
        var link = new BoardLink(new SerialLine(port));
        try
        {
            link.Greet();
            return link;
        }
        catch (BoardException)
        {
            link.Dispose();
            throw;
        }
    }

    /// <summary>
    /// Throws unless a board is on the port. Anything may be there, so only `version` is typed: the greeting's `abort` is a command to
    /// laboratory instruments, and would end a transaction on a board that was not meant.
    /// </summary>
    public static void Identify(string port)
    {
        using var link = new BoardLink(new SerialLine(port));
        link.Hail($"{DropLine}version\r", VersionReply().IsMatch);
    }

    /// <summary>Text as the console takes it. Whatever could start a second line is refused.</summary>
    public static string Clean(string text)
    {
        string plain = Spaces().Replace(Dashes().Replace(text, "-"), " ");
        return plain.Any(letter => letter is < ' ' or > '~') ? throw new BadInputException("A value must be one line of plain ASCII text, with no control characters.")
            : plain.Length > MaxLineChars ? throw new BadInputException($"A console line holds at most {MaxLineChars} characters.")
            : plain.Trim();
    }

    /// <summary>A refusal is bad input, in the board's own words.</summary>
    public Reply Do(string request) => Ask(request) is var reply && reply.Error is { } error
        ? throw new BadInputException($"The board refused: {error.Replace("send: unseal PIN", "run: heaterctl unseal PIN")}")
        : reply;

    public Reply Ask(string request)
    {
        string plain = Clean(request);
        Type(plain);
        line.Write("\r");
        string heard = Listen(text => ReplyEnd().IsMatch(text), Patience.ForReplyTo(plain));
        if (!ReplyEnd().IsMatch(heard) || IsNoisy(heard))
        {
            throw IsNoisy(heard) ? Noise() : Stopped();
        }

        string[] lines = heard.Split("\r\n", StringSplitOptions.RemoveEmptyEntries);
        return new Reply(lines[..^1], lines[^1] == "ok" ? null : lines[^1]["error: ".Length..]);
    }

    /// <summary>Asks until two replies agree, for what is to be kept: a reply has no checksum.</summary>
    public Reply DoTwice(string request) => Do(request) is var reply && reply.Lines.SequenceEqual(Do(request).Lines) ? reply : throw Noise();

    public OrderedDictionary<string, string> Settings() => new(DoTwice("get").Fields);

    /// <summary>All of the settings or none: the board saves nothing before the commit.</summary>
    public void Apply(IEnumerable<KeyValuePair<string, string>> settings)
    {
        string[] lines = [.. settings.Select(setting => Clean($"draft {setting.Key} {setting.Value}"))];
        try
        {
            Array.ForEach(["begin", .. lines, "commit"], request => Do(request));
        }
        catch (BadInputException refusal)
        {
            Ask("abort");
            throw new BadInputException($"{refusal.Message}. Nothing was changed.");
        }
    }

    public void Dispose() => line.Dispose();

    private static bool IsNoisy(string heard) => heard.Any(letter => letter is (< ' ' and not ('\r' or '\n')) or > '~');

    [GeneratedRegex(@"(^|\n)(ok|error: [^\r\n]*)\r\n\z")]
    private static partial Regex ReplyEnd();

    [GeneratedRegex(@"(^|\n)version=[^\r\n]+\r\n([^\r\n]+\r\n)*ok\r\n\z")]
    private static partial Regex VersionReply();

    // The debugger's packets, and the boot messages of the ESP32's ROM.
    [GeneratedRegex(@"NFPKTV\d|NFDBGV\d|rst:0x|boot:0x|ets \w{3} +\d|waiting for download")]
    private static partial Regex UsbPort();

    [GeneratedRegex("[\u2010-\u2015\u2212]")]
    private static partial Regex Dashes();

    [GeneratedRegex("[\t\u00A0\u2009\u202F]")]
    private static partial Regex Spaces();

    // This also ends a transaction that a pulled cable left open, which would swallow a later `set`.
    private void Greet() => Hail($"{DropLine}echo on\rabort\r", text => text.EndsWith("abort\r\nok\r\n", StringComparison.Ordinal));

    /// <summary>Repeats a request until it is answered, or says what is on the port instead.</summary>
    private void Hail(string request, Func<string, bool> isAnswer)
    {
        string all = "";
        var watch = Stopwatch.StartNew();
        while (watch.Elapsed < HailFor)
        {
            line.Write(request);
            string heard = Listen(isAnswer, Patience.Brief with { Total = HailEvery });
            all += heard;
            if (isAnswer(heard))
            {
                if (watch.Elapsed > HailEvery)
                {
                    // A slow board may yet answer the earlier requests.
                    Discard(LateAnswers);
                }

                return;
            }
        }

        if (UsbPort().IsMatch(all))
        {
            throw new BoardException($"{Port} is the ESP32's own USB port, which belongs to the debugger. Use the USB-serial adapter on the console pins.");
        }

        if (all.Length > 0)
        {
            throw new BoardException($"{Noise().Message} The ESP32's own USB port, at 921600 baud, also reads as noise.");
        }

        throw new BoardException($"Nothing answers on {Port}. Check that the board has power and has finished starting, that TX and RX are crossed, and that this is the console's adapter and not the ESP32's own USB port.");
    }

    private void Type(string request)
    {
        for (int attempt = 1; ; attempt++)
        {
            line.Write(request);
            string echo = Listen(text => text.Length >= request.Length, Patience.ForEchoOf(request));
            if (echo.Length == request.Length && echo.Zip(request).All(pair => pair.First == pair.Second || (pair.First == '*' && request.Contains("seal "))))
            {
                return;
            }

            line.Write(DropLine);
            if (echo.Length == 0 || attempt == Tries)
            {
                throw echo.Length == 0 ? Stopped() : Noise();
            }

            Discard(LateEcho);
        }
    }

    private void Discard(TimeSpan time) => Listen(_ => false, new Patience(time, time));

    /// <summary>What arrives until it is whole, or until patience runs out.</summary>
    private string Listen(Func<string, bool> isWhole, Patience patience)
    {
        string heard = "";
        TimeSpan lastHeard = TimeSpan.Zero;
        var watch = Stopwatch.StartNew();
        while (!isWhole(heard) && watch.Elapsed < patience.Total && watch.Elapsed - lastHeard < patience.Silence)
        {
            string more = line.Read();
            if (more.Length > 0)
            {
                heard += more;
                lastHeard = watch.Elapsed;
            }

            if (IsNoisy(more) && patience.Total > Patience.Brief.Total)
            {
                // It is already spoilt, and noise must not pass for a long reply.
                patience = Patience.Brief;
            }
        }

        return heard;
    }

    private BoardException Noise() =>
        new($"There is noise on {Port}, or another device. Check the ground wire and the cable's length; the console runs at 115200 baud, 8N1.");

    private BoardException Stopped() =>
        new($"The board on {Port} stopped answering: it is restarting, or has lost its power or its cable. Try again; `heaterctl log` shows its restarts.");
}
