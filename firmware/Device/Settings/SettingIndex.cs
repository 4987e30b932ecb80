using StorageHeater.Core.Text;

namespace StorageHeater.Device.Settings;

/// <summary>Two bytes about each setting, worked out once, so that no step has to make every declaration.</summary>
internal static class SettingIndex
{
    public const int NoSlot = 255;

    // By key: a hash of its group, the name up to the first point; and where a list's value is kept.
    private static readonly byte[] GroupHashes = new byte[Key.Count];
    public static readonly byte[] ListSlots = new byte[Key.Count];
    public static readonly int ListCount = Fill();

    /// <summary>The key of a name, in any letter case.</summary>
    public static int Find(string name)
    {
        string wanted = name.ToLower();
        string group = GroupOf(wanted);
        int hash = HashOf(group);
        string near = "";
        for (int key = 0; key < Key.Count; key++)
        {
            if (GroupHashes[key] != hash)
            {
                continue;
            }

            string candidate = Declarations.Of(key).Name;
            if (candidate == wanted)
            {
                return key;
            }

            if (candidate.StartsWith(group + "."))
            {
                near = Format.Join(near, ", ", candidate);
            }
        }

        throw new RefusedException(Format.Quoted(name) + " is not a setting; " + (near.Length > 0 ? "there are " + near : "list them with: get"));
    }

    private static int Fill()
    {
        int lists = 0;
        for (int key = 0; key < Key.Count; key++)
        {
            Setting setting = Declarations.Of(key);
            GroupHashes[key] = (byte)HashOf(GroupOf(setting.Name));
            ListSlots[key] = (byte)(setting is ListSetting ? lists++ : NoSlot);
        }

        return lists;
    }

    private static string GroupOf(string name) => name.IndexOf('.') is int point and >= 0 ? name.Substring(0, point) : name;

    private static int HashOf(string group)
    {
        int hash = 0;
        foreach (char letter in group.ToCharArray())
        {
            hash = ((hash * 31) + letter) & 0xFF;
        }

        return hash;
    }
}
