using System.CommandLine;
using StorageHeater.Client;

namespace StorageHeater.HeaterCtl;

/// <summary>Which port a command talks to: the flag, or else the variable, or else the only board that answers.</summary>
internal sealed class PortOption : Option<string>
{
    public PortOption()
        : base("--port")
    {
        HelpName = "PORT";
        Description = $"The console's serial port. By default ${PortSearch.Variable}, or the only board that answers on a USB adapter.";
    }

    public string NameIn(ParseResult parsed)
    {
        string? named = parsed.GetValue(this) ?? Environment.GetEnvironmentVariable(PortSearch.Variable);
        return string.IsNullOrEmpty(named) ? PortSearch.OnThisPc() : named;
    }

    public BoardLink Open(ParseResult parsed) => BoardLink.Open(NameIn(parsed));
}
