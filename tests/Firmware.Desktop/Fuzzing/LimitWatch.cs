using NFUnitTest.Rigs;
using StorageHeater.Core.Model;
using StorageHeater.Device.Drivers;
using StorageHeater.Device.Ports;
using StorageHeater.Device.Settings;
using StorageHeater.Device.Storage;

namespace StorageHeater.Firmware.Desktop.Tests.Fuzzing;

/// <summary>
/// Stands between the firmware and its pins, and holds every pass to the limits in force. It does its own sums from the
/// settings as they were typed, and from the store's true temperature.
/// </summary>
internal sealed class LimitWatch : IPins
{
    // A thermocouple's step.
    private const double ResolutionK = 0.25;

    private readonly Rig rig;
    private readonly SettingsRecord settings;
    private double leastOffsetK;

    /// <summary>Restarts the rig's firmware behind the watch.</summary>
    public LimitWatch(Rig rig)
    {
        this.rig = rig;
        TestBoard board = rig.Board;
        rig.Firmware = new Device.Firmware(new Board(this, board, board, board, board.Flash, board));
        settings = Private.PartsOf(rig).Settings;
    }

    /// <summary>The first limit that was passed, or null. An exception from here would only restart the firmware.</summary>
    public string Passed { get; private set; }

    /// <summary>The limits that have come close to being passed.</summary>
    public HashSet<string> Tried { get; } = [];

    public bool Read(InputPin pin) => rig.Board.Read(pin);

    public void Write(OutputPin pin, bool active)
    {
        rig.Board.Write(pin, active);

        // A pass drives the lamp after the elements.
        if (pin == OutputPin.Lamp)
        {
            Check(settings.Values);
        }
    }

    private void Check(SettingValues values)
    {
        // A reading may still carry an earlier offset.
        leastOffsetK = Math.Min(leastOffsetK, values.Tenths(Key.OfProbeOffset(Role.Store)));
        if (rig.Elements == 0)
        {
            return;
        }

        int Of(int element, int part) => values.Whole(Key.OfElement(element, part));
        int PowerW(IEnumerable<int> elements) => elements.Sum(element => Of(element, Key.Power));
        int PhaseW(IEnumerable<int> elements) => elements.GroupBy(element => Of(element, Key.Phase)).Max(PowerW);
        int[] all = [0, 1, 2, 3];
        int[] on = [.. all.Where(element => rig.Board.IsOn(OutputPin.Element1 + element))];
        CheckPower("power.limit", values, Key.PowerLimit, PowerW(on), PowerW(all));
        CheckPower("power.phase_limit", values, Key.PhaseLimit, PhaseW(on), PhaseW(all));

        // Lines can tell the board that its elements heat the air. It cannot know better.
        if (on.Any(element => Of(element, Key.Duty) != (int)Duty.Air))
        {
            double storeC = rig.Board.ProbesC[Role.Store] + leastOffsetK;
            double unseenK = ResolutionK + (rig.RiseKPerS * ProbeFilter.MaxAgeMs / 1000);
            double limitC = values.Tenths(Key.StoreLimit);
            Note("store.limit", storeC, isTried: storeC > limitC - 3, isPassed: storeC > limitC + unseenK);
        }
    }

    private void CheckPower(string name, SettingValues values, int key, int onW, int allW)
    {
        if (!values.IsOff(key))
        {
            Note(name, onW, isTried: allW > values.Whole(key), isPassed: onW > values.Whole(key));
        }
    }

    private void Note(string limit, double value, bool isTried, bool isPassed)
    {
        if (isTried)
        {
            Tried.Add(limit);
        }

        if (isPassed)
        {
            Passed ??= $"{limit} is passed: {value} with elements {Elements.Text(rig.Elements)} on, at {rig.Board.NowMs} ms";
        }
    }
}
