using StorageHeater.Data;
using StorageHeater.Thermal.Rooms;

namespace StorageHeater.HeaterCtl.Sizing.Subjects;

internal sealed class RoomSubject : RoomBasedSubject
{
    public RoomSubject()
        : base("room", "The heat that a room needs on its design day, from a file, or for one wall from flags.", "--area 13.5 --k 1.86 --inside 18 --outside -7 --facing east  (about 690 W)")
    {
        Flag("area", Measure.M2, "The wall's area.");
        Flag("k", Measure.WPerM2K, "Its transmittance (U-value).");
        Flag("inside", Measure.Celsius, "The room.", "20");
        Flag("facing", null, "The wall's compass point, in the northern hemisphere.", "south");
    }

    protected override void Work()
    {
        Room room = Parsed.GetValue(File) is { } path ? ReadRoom(path).Room
            : !Has("area") ? throw new BadInputException("Name a room file, or give one wall with --area and --k. See --help.")
            : new Room("The wall", this["inside"], this["outside"], 0, [new Surface("wall", this["area"], this["k"]) { ExposureSupplement = Named(Surface.Exposures, Text("facing"), "facing") }]);
        Working.Answer = room.InsideC > room.OutsideC
            ? $"{room.Name} needs {ShowLosses(room)} for {Working.N(room.InsideC)} °C inside and {Working.N(room.OutsideC)} °C outside."
            : throw new BadInputException("--outside must be below --inside.");
    }
}
