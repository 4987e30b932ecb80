using StorageHeater.Core.Text;

namespace StorageHeater.Core.Model;

/// <summary>Where a probe sits. These are plain numbers because they index tables.</summary>
internal static class Role
{
    public const int Store = 0;
    public const int Top = 1;
    public const int Room = 2;
    public const int Outdoor = 3;
    public const int Casing = 4;
    public const int Outlet = 5;
    public const int Count = 6;

    /// <summary>Of a set with a bit for each role, as store,top.</summary>
    public static string Names(int roles)
    {
        string names = "";
        for (int role = 0; role < Count; role++)
        {
            if ((roles & (1 << role)) != 0)
            {
                names = Format.Join(names, ",", Name(role));
            }
        }

        return names;
    }

    public static string Name(int role) => role switch
    {
        Store => "store",
        Top => "top",
        Room => "room",
        Outdoor => "outdoor",
        Casing => "casing",
        Outlet => "outlet",
        _ => throw new System.ArgumentOutOfRangeException(nameof(role)),
    };
}
