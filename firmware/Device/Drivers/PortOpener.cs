using System;
using StorageHeater.Device.Ports;

namespace StorageHeater.Device.Drivers;

/// <summary>Opens a port that may refuse: a few tries in each of the first passes, and then once a minute for as long as it takes.</summary>
internal sealed class PortOpener
{
    // The runtime's 1-Wire fails to open by chance, so a few failures mean nothing.
    private const int TriesPerRound = 3;
    private const int QuickRounds = 4;
    private const int SlowRetryMs = 60_000;

    public bool IsOpen;

    /// <summary>It has refused too often for chance.</summary>
    public bool HasFailed;

    private readonly IOpenable? port;
    private int failures;
    private long tryAtMs;

    /// <param name="port">One that is not <see cref="IOpenable"/> is open from the start.</param>
    public PortOpener(object port)
    {
        this.port = port as IOpenable;
        IsOpen = this.port == null;
    }

    public void Poll(long nowMs)
    {
        if (IsOpen || nowMs < tryAtMs)
        {
            return;
        }

        for (int i = 0; i < TriesPerRound && !IsOpen; i++)
        {
            TryToOpen();
        }

        HasFailed = !IsOpen && failures >= QuickRounds * TriesPerRound;
        tryAtMs = nowMs + (HasFailed ? SlowRetryMs : 1);
    }

    private void TryToOpen()
    {
        try
        {
            // A failed try leaves an object whose finaliser deletes the driver, even one that a later try has installed.
            if (failures > 0)
            {
                port!.CleanUp();
            }

            port!.Open();
            IsOpen = true;
        }
        catch (Exception)
        {
            failures++;
        }
    }
}
