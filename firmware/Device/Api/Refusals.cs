using StorageHeater.Core.Model;
using StorageHeater.Core.Text;
using StorageHeater.Safety;

namespace StorageHeater.Device.Api;

/// <summary>Those that several requests share.</summary>
internal static class Refusals
{
    public static RefusedException FlashTakesNoData() => new("the flash takes no data, so nothing was changed");

    public static RefusedException FlashIsNewer() => new(FaultTable.Of(FaultKind.SettingsNewer).Advice);

    public static RefusedException TimeUnknown() => new(FaultTable.Of(FaultKind.ClockUnknown).Advice);

    public static RefusedException Because(string cause, string accepted) => new(cause + "; " + accepted);
}
