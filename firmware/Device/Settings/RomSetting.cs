using StorageHeater.Core.Text;
using StorageHeater.Device.Drivers;

namespace StorageHeater.Device.Settings;

/// <summary>The ROM id of a probe.</summary>
internal sealed class RomSetting : ListSetting
{
    private const int Digits = 2 * ProbeBus.RomBytes;

    public RomSetting(string name, string help)
        : base(name, help)
    {
    }

    public override string Accepted => "none, or a ROM id of 16 hex digits as listed by: probes";

    /// <summary>Null for none.</summary>
    public static byte[]? RomOf(short[] value) => value.Length == 0 ? null : BytesOf(value);

    public override bool Holds(short[] value) => value.Length == 0 || (value.Length == ProbeBus.RomBytes && WhatIsWrong(BytesOf(value)) == null);

    public override ListReader BeginRead(TypedText text) => () =>
    {
        if (text.Is("none"))
        {
            return Default;
        }

        byte[]? rom = text.Length > TypedText.LongestWord ? null : ReadHex(text.ToString().ToLower());
        string? cause = rom == null ? "a ROM id has 16 hex digits" : WhatIsWrong(rom);
        return cause == null ? ListOf(rom!) : throw new RefusedException(cause + "; use none, or an id as listed by: probes");
    };

    public override string Piece(short[] value, int index) => Format.Hex(BytesOf(value));

    /// <summary>Null unless it is 16 digits, with nothing but dashes, colons and spaces between.</summary>
    private static byte[]? ReadHex(string text)
    {
        byte[] rom = new byte[ProbeBus.RomBytes];
        int digits = 0;
        foreach (char letter in text.ToCharArray())
        {
            if (letter is '-' or ':' or ' ')
            {
                continue;
            }

            int value = "0123456789abcdef".IndexOf(letter);
            if (value < 0 || digits == Digits)
            {
                return null;
            }

            rom[digits / 2] = (byte)((rom[digits / 2] << 4) | value);
            digits++;
        }

        return digits == Digits ? rom : null;
    }

    private static string? WhatIsWrong(byte[] rom)
    {
        if (ProbeFrame.Crc(rom) != 0)
        {
            return "the ROM id fails its check digit, so it is mistyped";
        }

        return rom[0] is ProbeFrame.Ds18b20 or ProbeFrame.Max31850 ? null : "only a DS18B20 (28...) or a MAX31850K (3B...) will do";
    }
}
