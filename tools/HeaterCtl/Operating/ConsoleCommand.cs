using System.CommandLine;
using StorageHeater.Client;
using StorageHeater.Data;

namespace StorageHeater.HeaterCtl.Operating;

internal static class ConsoleCommand
{
    public static Command Create()
    {
        var port = new PortOption();
        var command = new Command("console", "A plain terminal to the board. Type help; leave with exit or Ctrl-D.") { port };
        command.SetAction(parsed =>
        {
            var screen = new Screen(parsed);
            using BoardLink board = port.Open(parsed);
            bool refused = false;
            while (screen.ReadLine(screen.IsInteractive ? "> " : "") is string line && line.Trim() is not ("exit" or "quit"))
            {
                Reply reply = Ask(board, line);
                screen.Out.WriteLine(reply);
                refused |= !reply.IsOk;
            }

            return refused && !screen.IsInteractive ? Cli.BadInputStatus : 0;
        });
        return command;
    }

    private static Reply Ask(BoardLink board, string line)
    {
        try
        {
            // The link checks every line by its echo, which it never shows.
            return line.Trim().StartsWith("echo ", StringComparison.OrdinalIgnoreCase) ? Reply.Ok : board.Ask(line);
        }
        catch (BadInputException bad)
        {
            return new Reply([], bad.Message);
        }
    }
}
