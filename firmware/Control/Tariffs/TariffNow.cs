namespace StorageHeater.Control.Tariffs;

/// <summary>The time, and what the tariff allows at it.</summary>
internal sealed class TariffNow
{
    public const int NoMinute = -1;

    /// <summary>Minutes since 1970, or <see cref="NoMinute"/>.</summary>
    public int UtcMinute = NoMinute;

    /// <summary>The same on the household's clock, and on the meter's.</summary>
    public int LocalMinute;
    public int TariffMinute;

    /// <summary>The minute, or the settings, have changed since the pass before.</summary>
    public bool Ticked;

    /// <summary>That, or the leave to charge or to top up has changed.</summary>
    public bool Changed;

    public bool InWindow;
    public bool InPeak;

    /// <summary>The supplier's contact is closed.</summary>
    public bool Contact;

    /// <summary>The store's circuit is live, or there is no input to say that it is not.</summary>
    public bool Supply;

    /// <summary>The time is unknown, and there is no contact to say when heat is cheap.</summary>
    public bool IsBlind;

    /// <summary>These are the cheap hours: the windows or the prices, and the contact, allow a charge.</summary>
    public bool Released;

    /// <summary>Released, with a live circuit, outside the peak windows, and after this board's start delay.</summary>
    public bool MayCharge;

    public bool MayTopUp;

    /// <summary>For a boost, quick heat, and whatever else does not wait for the cheap hours.</summary>
    public bool MayHeat;

    public bool MayProtectFromFrost;
}
