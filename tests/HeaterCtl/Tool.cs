using System.Diagnostics;

namespace StorageHeater.HeaterCtl.Tests;

/// <summary>heaterctl as its own process, the way people and scripts run it.</summary>
internal sealed record Tool(int Status, string Out, string Error)
{
    public static Tool Run(params string[] arguments) => Finish(Start(arguments), "");

    public static Tool Typing(string input, params string[] arguments) => Finish(Start(arguments), input);

    public static Process Start(string[] arguments, params (string Name, string Value)[] variables) => StartIn(AppContext.BaseDirectory, arguments, variables);

    public static Process StartIn(string folder, string[] arguments, params (string Name, string Value)[] variables)
    {
        string host = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(host, [Path.Combine(folder, "heaterctl.dll"), .. arguments])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // So that no test ever goes looking for a real board.
        start.Environment["HEATERCTL_PORT"] = Path.Combine(AppContext.BaseDirectory, "no-port");
        Array.ForEach(variables, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start);
    }

    public static Tool Finish(Process process, string input)
    {
        using (process)
        {
            (Task<string> output, Task<string> error) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
            process.StandardInput.Write(input);
            process.StandardInput.Close();
            if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
            {
                process.Kill();
                Assert.Fail("heaterctl hung.");
            }

            return new Tool(process.ExitCode, output.Result, error.Result);
        }
    }

    public string Succeeds()
    {
        Assert.AreEqual(0, Status, Out + Error);
        return Out;
    }

    public void Fails(int status, string cause)
    {
        Assert.AreEqual(status, Status, Out + Error);
        Assert.Contains(cause, Error);
        Assert.DoesNotContain("   at ", Error);
    }
}
