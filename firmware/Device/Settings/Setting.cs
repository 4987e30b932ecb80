namespace StorageHeater.Device.Settings;

/// <summary>One setting's declaration: its name, what it accepts, its default and its help.</summary>
internal abstract class Setting
{
    public readonly string Name;
    public readonly string Help;

    protected Setting(string name, string help)
    {
        Name = name;
        Help = help;
    }

    public abstract string Accepted { get; }

    public abstract string DefaultText { get; }
}
