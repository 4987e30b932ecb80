using StorageHeater.Simulator.Benches;

namespace StorageHeater.Simulator.Tests.Benches;

[TestClass]
public sealed class OrdinaryLineTests
{
    [TestMethod]
    [DataRow("@store 24; @probe store wanders 20 30 4h; @run 2h; @expect status.store_c > 29; @run 2h; @expect status.store_c < 21")]
    [DataRow("@heat store 2000; @run 1h; @heat store 0; @run 1h; @expect store_c > 47; @expect store_c < 49; @expect kwh == 0; @expect max_own_store_c == 0")]
    [DataRow("set charge.windows 00:00-24:00; @run 3h; @heat store 3000; @run 1h; @expect max_store_c > 70; @expect max_own_store_c > 59; @expect max_own_store_c < 62")]
    [DataRow("@plant stove; @heat room 3000; @run 2h; @expect max_room_c > 26; @heat room 0; @zero; @run 1d; @expect min_room_c < 20")]
    [DataRow("@factory; @expect get.hygiene.days == 7; @expect get.room.limit == 40; @expect get.charge.delay == 180")]
    [DataRow("@home 1; @expect get.appliance == full-storage; @expect get.charge.rule == weather; @expect get.room.limit == off; @expect get.charge.windows != none")]
    [DataRow("@taps on; @run 18h; @expect cold_s == 0; @run 3h; @expect cold_s == 7260; @expect unmet_kwh > 1; @zero; @expect unmet_kwh == 0; @expect max_cold_s == 0")]
    [DataRow("@plant stove; @weather on; @run 1h; @expect status.outdoor_c != 5; @outdoor 5; @run 1h; @expect status.outdoor_c == 5")]
    [DataRow("@tariff on; @run 1h; @expect status.contact == off; @run 12h; @expect status.contact == on")]
    [DataRow("@flash cut 3 briefly; set store.target 55; @run 2m; @expect restarts == 1; @expect get.store.target == 60")]
    public void ALineHasItsEffect(string script)
    {
        var bench = new Bench();
        string answers = string.Join("; ", script.Split("; ").Select(line => bench.Execute(line).LastLine));
        Assert.AreEqual(0, bench.Failures, answers);
    }

    [TestMethod]
    [DataRow(0, 1)]
    [DataRow(2, 5)]
    public void NoiseSpreadsASteadyReadingOverItsSteps(int steps, int readings)
    {
        var bench = new Bench();
        bench.Execute($"@noise top {steps}");
        Hardware.FakeProbe probe = bench.Board.Probes[1];
        Assert.HasCount(readings, Enumerable.Range(1, 200).Select(second =>
        {
            probe.StartConversion(1000L * second);
            return probe.ReadScratchpad(1000L * (second + 1))[0];
        }).Distinct());
    }

    [TestMethod]
    [DataRow("@heat room 800", "needs store, not 'room'")]
    [DataRow("@heat store -1", "a number from 0")]
    [DataRow("@noise store 1.5", "a whole number")]
    [DataRow("@probe store wanders 30 20 1h", "a number from 30")]
    [DataRow("@probe store wanders 20 30 0s", "at least 1m")]
    [DataRow("@home -1", "a whole number from 0")]
    public void AWrongLineNamesItsCause(string line, string cause) => Assert.Contains(cause, new Bench().Execute(line).Error);
}
