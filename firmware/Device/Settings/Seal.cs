using StorageHeater.Core;
using StorageHeater.Core.Records;
using StorageHeater.Core.Text;

namespace StorageHeater.Device.Settings;

/// <summary>
/// The supplier's lead seal, as a PIN. Only a salted digest is kept. That hides the PIN from a glance at the flash, but so few
/// digits cannot withstand someone who can read the flash out, or reflash the board.
/// </summary>
internal sealed class Seal
{
    // The wait doubles ten times, and then stays.
    private const int FirstWaitMs = 5000;
    private const int Doublings = 10;
    private const int LongestWaitMs = Units.HourMs;
    private const int MostGuesses = 1000;
    private const int DigestRounds = 8;

    private int salt;
    private int digest;
    private int wrongGuesses;
    private long guessedAtMs;

    public ClockTrims Trims { get; private set; } = new();

    public bool IsOn => salt != 0;

    public static void RequirePin(string pin)
    {
        bool digits = pin.Length is >= 4 and <= 12;
        foreach (char letter in pin.ToCharArray())
        {
            digits &= letter is >= '0' and <= '9';
        }

        if (!digits)
        {
            throw new RefusedException("a PIN is 4 to 12 digits");
        }
    }

    /// <summary>Until the next guess may be made. The wait starts again at a restart.</summary>
    public long WaitMs(long nowMs)
    {
        if (wrongGuesses == 0)
        {
            return 0;
        }

        int waitMs = wrongGuesses > Doublings ? LongestWaitMs : FirstWaitMs << (wrongGuesses - 1);
        return guessedAtMs + waitMs - nowMs;
    }

    public void CountGuess(long nowMs)
    {
        wrongGuesses = Numbers.Min(wrongGuesses + 1, MostGuesses);
        guessedAtMs = nowMs;
    }

    public void ForgetGuesses() => wrongGuesses = 0;

    public bool Matches(string pin) => Digest(pin, salt) == digest;

    public void Close(string pin, int noise)
    {
        salt = noise | 1;
        digest = Digest(pin, salt);
    }

    public void Open() => salt = digest = 0;

    public void SetTrims(ClockTrims trims) => Trims = trims;

    public void Serialize(Archive archive)
    {
        salt = archive.Whole(salt);
        digest = archive.Whole(digest);
    }

    /// <summary>These change more often, so they are in the state record.</summary>
    public void SerializeCounters(Archive archive)
    {
        wrongGuesses = archive.Whole(wrongGuesses, 0, MostGuesses);
        Trims.Serialize(archive);
    }

    // A CRC alone is linear, and could be solved for the PIN. Going through decimal digits between rounds breaks that.
    private static int Digest(string pin, int salt)
    {
        int state = salt;
        for (int round = 0; round < DigestRounds; round++)
        {
            byte[] bytes = Format.Ascii(Format.Integer(state) + ":" + pin);
            state = Crc32.Add(Crc32.Start, bytes, 0, bytes.Length);
        }

        return state;
    }
}
