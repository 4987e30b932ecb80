using System.Text;
using StorageHeater.HeaterCtl.Benches;

namespace StorageHeater.HeaterCtl.Tests.Link;

/// <summary>A console that echoes and answers the greeting at once, and answers any other line as slowly as a test says.</summary>
internal sealed class ScriptedBoard : IDisposable
{
    private readonly PseudoTerminal terminal = new();
    private readonly ManualResetEventSlim stopped = new();
    private readonly (double AfterS, string Text)[] reply;
    private readonly Thread thread;

    /// <param name="reply">Its parts, each after a silence.</param>
    public ScriptedBoard(params (double AfterS, string Text)[] reply)
    {
        this.reply = reply;
        thread = new Thread(Serve) { IsBackground = true };
        thread.Start();
    }

    public string Port => terminal.Path;

    public double EchoSPerChar { get; set; }

    /// <summary>The board goes silent for good, and its port stays.</summary>
    public void Die()
    {
        stopped.Set();
        thread.Join();
    }

    public void Dispose()
    {
        Die();
        terminal.Dispose();
        stopped.Dispose();
    }

    private void Serve()
    {
        byte[] buffer = new byte[1];
        string line = "";
        while (!stopped.IsSet)
        {
            if (terminal.Read(buffer, waitMs: 20) == 0)
            {
                continue;
            }

            char letter = (char)buffer[0];
            if (letter == '\r')
            {
                Answer(line);
                line = "";
            }
            else if (letter == '\u0015')
            {
                line = "";
            }
            else
            {
                line += letter;
                Send(EchoSPerChar, $"{letter}");
            }
        }
    }

    private void Answer(string line)
    {
        Send(0, "\r\n");
        foreach ((double afterS, string text) in line is "echo on" or "abort" ? [(0, "ok\r\n")] : reply)
        {
            Send(afterS, text);
        }
    }

    private void Send(double afterS, string text)
    {
        if (!stopped.Wait(TimeSpan.FromSeconds(afterS)))
        {
            terminal.Write(Encoding.Latin1.GetBytes(text));
        }
    }
}
