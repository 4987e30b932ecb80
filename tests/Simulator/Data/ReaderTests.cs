using NodaTime;
using NodaTime.Text;
using StorageHeater.Data;

namespace StorageHeater.Simulator.Tests.Data;

[TestClass]
public sealed class ReaderTests
{
    private static readonly DateTimeZone Berlin = DateTimeZoneProviders.Tzdb["Europe/Berlin"];

    [TestMethod]
    [DataRow("time,price EUR/kWh\n2026-01-13 00:00,0.25\n2026-01-13 01:00,-0.5\n")]
    [DataRow("\uFEFFZeit;Preis [€/MWh]\r\n13.01.2026 00:00;250,00\r\n13.01.2026 01:00;-500\r\n;\r\n")]
    [DataRow("Date\tct/kWh\n1/13/2026 12:00 AM\t25\n1/13/2026 1:00 AM\t-50\n")]
    [DataRow("\"heure\",\"prix (EUR/kWh)\"\n\"13/01/2026 01:00\",\"-0,5\"\n\"13/01/2026 00:00\",\"0,25\"\n")]
    public void ASpreadsheetsPricesReadAlikeInAnyLocale(string text) => CollectionAssert.AreEqual(
        new PriceSlot[] { new(Utc("2026-01-12T23:00:00Z"), 60, 0.25), new(Utc("2026-01-13T00:00:00Z"), 60, -0.5) },
        PriceFile.Read(TestFolders.Scratch("p.csv", text), new ReadOptions { Zone = Berlin }).Slots.ToArray());

    [TestMethod]
    [DataRow("time,EUR/kWh\n2026-01-13 00:00,0.25\n2026-01-13 01:00,0.5\n", "--zone")]
    [DataRow("time,price\n2026-01-13T00:00Z,25\n2026-01-13T01:00Z,50\n", "--unit")]
    [DataRow("time UTC,EUR/kWh\n01/02/2026 00:00,0.25\n01/02/2026 01:00,0.5\n", "--date-order")]
    [DataRow("time,north EUR/kWh,south EUR/kWh\n2026-01-13T00:00Z,1,2\n2026-01-13T01:00Z,1,2\n", "--column")]
    public void WhatIsAmbiguousNamesItsFlag(string text, string flag) =>
        Assert.Contains(flag, Assert.ThrowsExactly<BadInputException>(() => PriceFile.Read(TestFolders.Scratch("p.csv", text))).Message);

    [TestMethod]
    [DataRow("utc_offset_seconds", "7200")]
    [DataRow("utc_offset_seconds", "7.200")]
    [DataRow("utc_offset_seconds", "7 200,00")]
    [DataRow("Utc Offset Seconds", "7,200")]
    public void OpenMeteosOffsetSurvivesASpreadsheet(string name, string value)
    {
        string text = $"latitude;{name};timezone\n50;{value};Europe/Berlin\n\ntime;temperature_2m (°C)\n" + string.Concat(Enumerable.Range(0, 24).Select(hour => $"2026-01-13T{hour:00}:00;{hour}\n"));
        Assert.AreEqual(12, WeatherFile.Read(TestFolders.Scratch("w.csv", text)).OutdoorC(Utc("2026-01-13T10:00:00Z")));
    }

    // Each expected price was read off the publisher's file.
    [TestMethod]
    [DataRow("awattar-2023-10-29.json", null, 24, "2023-10-28T23:00:00Z", 0.0188)]
    [DataRow("entsoe-de-2023-old-layout.csv", null, 365 * 96, "2023-07-15T10:00:00Z", 0.05001)]
    [DataRow("entsoe-fi-2026-new-layout.csv", null, (139 * 96) - 4, "2026-04-15T10:00:00Z", 0.07453)]
    [DataRow("octopus-api-page.json", null, 46, "2025-11-30T22:30:00Z", 0.144165)]
    [DataRow("octopus-agile.csv", "import", 19920, "2023-07-15T11:00:00Z", 3.34 / 100)]
    [DataRow("smard-2023-2024.csv", "Deutschland", 731 * 24, "2023-10-29T00:00:00Z", 0.00001)]
    [DataRow("smard-2023-2024.csv", "Deutschland", 731 * 24, "2023-10-29T01:00:00Z", 0.00002)]
    public void PublishersPricesComeOutInUtcPerKwh(string file, string column, int slots, string time, double price)
    {
        PriceSeries prices = PriceFile.Read(TestFolders.RealData($"prices/{file}"), new ReadOptions { Column = column });
        Assert.HasCount(slots, prices.Slots);
        Assert.IsEmpty(prices.Gaps);
        Assert.AreEqual(price, prices.PerKwh(Utc(time)), 1e-9);
    }

    [TestMethod]
    [DataRow("aachen.epw", "2026-01-15T11:00:00Z", 10.4)]
    [DataRow("lyon.epw", "2026-01-15T11:00:00Z", 6.2)]
    [DataRow("melbourne.epw", "2026-01-15T02:00:00Z", 18.2)]
    [DataRow("dwd-grossenkneten.txt", "2023-07-15T12:00:00Z", 26.7)]
    [DataRow("open-meteo-frankfurt.csv", "2023-01-15T10:00:00Z", 5.9)]
    [DataRow("open-meteo-london.csv", "2023-01-15T12:00:00Z", 7.4)]
    public void PublishersWeatherComesOutInUtc(string file, string time, double outdoorC) => Assert.AreEqual(
        outdoorC,
        WeatherFile.Read(TestFolders.RealData($"weather/{file}"), new ReadOptions { Zone = file.Contains("london") ? DateTimeZone.Utc : null }).OutdoorC(Utc(time)),
        1e-9);

    [TestMethod]
    [DataRow("dhwcalc-200l-6min.txt", null, 8.14)]
    [DataRow("eu-814-2013-profiles.csv", "M", 5.845)]
    [DataRow("eu-814-2013-profiles.csv", "XL", 19.07)]
    public void DrawsAddUpToTheirPublishedDay(string file, string profile, double kwh) => Assert.AreEqual(
        kwh,
        DrawFile.Read(TestFolders.RealData($"hot-water/{file}"), new ReadOptions { Column = profile })
            .Between(Utc("2025-01-01T00:00:00Z"), Utc("2026-01-01T00:00:00Z"), Offset.Zero).Sum(draw => draw.Kwh) / 365,
        kwh / 200);

    private static Instant Utc(string text) => InstantPattern.General.Parse(text).Value;
}
