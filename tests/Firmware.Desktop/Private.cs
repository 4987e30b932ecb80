using System.Reflection;
using NFUnitTest.Rigs;
using StorageHeater.Device;

namespace StorageHeater.Firmware.Desktop.Tests;

/// <summary>Reaches private fields, so that the firmware needs no back door for its tests.</summary>
internal static class Private
{
    public static T Get<T>(object owner, string name) => (T)Field(owner, name).GetValue(owner);

    public static void Set(object owner, string name, object value) => Field(owner, name).SetValue(owner, value);

    public static Parts PartsOf(Rig rig) => Get<Parts>(rig.Firmware, "parts");

    private static FieldInfo Field(object owner, string name) =>
        owner.GetType().GetField(name, BindingFlags.Instance | BindingFlags.NonPublic) ?? throw new MissingFieldException(owner.GetType().Name, name);
}
