using StorageHeater.Core.Text;
using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Console;

/// <summary>A reply's lines, made one at a time. Null ends it, and an empty line is skipped.</summary>
internal delegate string? LineSource(int index);

/// <summary>Sends replies, and says when a step has sent enough.</summary>
internal sealed class ConsoleOutput
{
    private const int PiecesPerStep = 4;
    private const int BytesPerStep = 200;

    private readonly ISerialPort serial;
    private int pieces;
    private int bytes;

    public ConsoleOutput(ISerialPort serial) => this.serial = serial;

    public bool HasRoom => pieces < PiecesPerStep && bytes < BytesPerStep;

    public void BeginStep() => pieces = bytes = 0;

    public void Write(string text)
    {
        byte[] ascii = Format.Ascii(text);
        serial.Write(ascii, 0, ascii.Length);
        bytes += ascii.Length;
        pieces++;
    }

    public void WriteLine(string line) => Write(line + "\r\n");

    public Job Lines(params string[] lines) => Lines(index => index < lines.Length ? lines[index] : null);

    public Job Lines(LineSource source)
    {
        int index = 0;
        return () =>
        {
            while (HasRoom)
            {
                if (source(index++) is not string line)
                {
                    return true;
                }

                if (line.Length > 0)
                {
                    WriteLine(line);
                }
                else
                {
                    // Finding that there is nothing to say has taken time too.
                    pieces++;
                }
            }

            return false;
        };
    }
}
