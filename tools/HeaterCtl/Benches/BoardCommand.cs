using System.Collections.Concurrent;
using System.CommandLine;
using System.Diagnostics;
using StorageHeater.Client;
using StorageHeater.Data;
using StorageHeater.Data.Tables;
using StorageHeater.HeaterCtl.Data;
using StorageHeater.Simulator.Benches;
using StorageHeater.Simulator.Boards;

namespace StorageHeater.HeaterCtl.Benches;

internal static class BoardCommand
{
    private const int TickMs = 5;

    // Time for the first lines to arrive on standard input, before the board starts without them.
    private const int FirstLinesMs = 200;

    public static Command Create()
    {
        var script = new Argument<string?>("SCRIPT") { Description = "Bench lines. Without it, standard input.", Arity = ArgumentArity.ZeroOrOne };
        var pty = new Option<bool>("--pty") { Description = "Runs in real time behind a pseudo-terminal, and prints its path." };
        var blank = new Option<bool>("--blank") { Description = "Starts as from the factory, like the line @blank." };
        Option<string> plant = PriceOptions.Text("--plant", "NAME|FILE", "The appliance, like the line @plant.");
        Option<string> speed = PriceOptions.Text("--speed", "N", "As --pty, but N times as fast as real time.");
        var command = new Command("board", "A virtual board: the real firmware, wired to a simulated appliance.") { script, pty, speed, plant, blank };
        command.SetAction(parsed =>
        {
            string? path = parsed.GetValue(script) is "-" ? null : parsed.GetValue(script);
            double times = NumberColumn.ReadSmall(parsed.GetValue(speed) ?? "1") is >= 0.1 and <= 100_000 and double value
                ? value
                : throw new BadInputException("--speed is a number from 0.1 to 100000.");
            using TextReader? file = path is null ? null : new StringReader(TextFile.Read(path, mayHoldNul: true));
            var bench = new Bench(Path.GetDirectoryName(path) ?? "");
            string[] firstLines = [parsed.GetValue(plant) is { } name ? $"@plant {name}" : "", parsed.GetValue(blank) ? "@blank" : ""];
            if (firstLines.Select(line => bench.Execute(line)?.Error).OfType<string>().FirstOrDefault() is { } error)
            {
                throw new BadInputException(error);
            }

            TextWriter output = parsed.InvocationConfiguration.Output;
            if (parsed.GetValue(pty) || parsed.GetValue(speed) is not null)
            {
                RunLive(bench, file, output, times);
            }

            while ((file ?? Console.In).ReadLine() is string line)
            {
                Answer(bench, line, output);
            }

            return bench.Failures > 0 ? 1 : 0;
        });
        return command;
    }

    private static void Answer(Bench bench, string line, TextWriter output)
    {
        if (bench.Execute(line.TrimStart('\uFEFF')) is Reply reply)
        {
            output.WriteLine(reply);
            output.Flush();
        }
    }

    /// <summary>Runs the script, and then goes on until it is killed. Bench lines are still taken from standard input.</summary>
    private static void RunLive(Bench bench, TextReader? script, TextWriter output, double speed)
    {
        using var terminal = new PseudoTerminal();
        output.WriteLine(terminal.Path);
        output.Flush();
        while (script?.ReadLine() is string line)
        {
            Answer(bench, line, output);
        }

        BlockingCollection<string> typed = ListenToInput();
        while (!bench.Started && typed.TryTake(out string? line, FirstLinesMs))
        {
            Answer(bench, line, output);
        }

        VirtualBoard board = bench.Board;
        byte[] buffer = new byte[1024];
        var watch = Stopwatch.StartNew();
        for (double doneMs = 0; ;)
        {
            if (typed.TryTake(out string? line))
            {
                Answer(bench, line, output);
            }

            // While the line is full the sender waits, as it would for a UART.
            if (board.Serial.Backlog < buffer.Length)
            {
                board.Serial.Type(buffer.AsSpan(0, terminal.Read(buffer, TickMs)));
            }
            else
            {
                Thread.Sleep(TickMs);
            }

            // A PC that cannot keep up lets the board run slower, and does not fall behind.
            long stepMs = (long)((watch.Elapsed.TotalMilliseconds * speed) - doneMs);
            doneMs += stepMs;
            board.Advance(Math.Min(stepMs, (long)(100 * speed)));
            terminal.Write(board.Serial.Output);
            board.Serial.ClearOutput();
        }
    }

    private static BlockingCollection<string> ListenToInput()
    {
        BlockingCollection<string> lines = [];
        if (!Console.IsInputRedirected)
        {
            // A job in the background that reads its terminal is stopped by the shell.
            return lines;
        }

        new Thread(() =>
        {
            while (Console.In.ReadLine() is string line)
            {
                lines.Add(line);
            }
        })
        { IsBackground = true }.Start();
        return lines;
    }
}
