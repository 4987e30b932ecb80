using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using StorageHeater.Client;
using StorageHeater.Data;
using StorageHeater.HeaterCtl.Benches;

namespace StorageHeater.HeaterCtl.Tests.Link;

/// <summary>That looking for the console disturbs nothing else.</summary>
[TestClass]
[DoNotParallelize]
public sealed class SearchTests
{
    [TestMethod]
    [OSCondition(OperatingSystems.Linux)]
    public void OpeningAPortNeverLeavesRtsOnWithoutDtr()
    {
        string library = BuildModemLines();
        string log = TestFolders.Scratch("lines", "");
        using var board = new LiveBoard();
        Tool.Finish(Tool.Start(["status", "--port", board.Port], ("LD_PRELOAD", library), ("LINES_LOG", log)), "").Succeeds();
        Assert.AreEqual("DTR on, RTS on", string.Join("; ", File.ReadLines(log).Distinct()));
    }

    [TestMethod]
    [OSCondition(OperatingSystems.Linux | OperatingSystems.OSX)]
    public void TheSearchTypesOnlyVersion()
    {
        using var stranger = new PseudoTerminal();
        Assert.ThrowsExactly<BoardException>(() => PortSearch.Find([stranger.Path]));
        byte[] buffer = new byte[1000];
        string typed = Encoding.Latin1.GetString(buffer, 0, stranger.Read(buffer, 1000));
        Assert.AreEqual("\u0015version", string.Join('|', typed.Split('\r', StringSplitOptions.RemoveEmptyEntries).Distinct()));
    }

    [TestMethod]
    public void ABoardIsFoundWithItsEchoOnOrOff()
    {
        using var board = new LiveBoard();
        Assert.AreEqual(board.Port, PortSearch.Find([board.Port]));
        board.Run("status").Succeeds();
        Assert.AreEqual(board.Port, PortSearch.Find([board.Port]));
    }

    [TestMethod]
    public void WhereASearchIsNotSafeOnlyALonePortIsTaken()
    {
        Assert.AreEqual("COM3", PortSearch.ChooseWithoutOpening(["COM3"]));
        Assert.Contains("COM3, COM4", Assert.ThrowsExactly<BadInputException>(() => PortSearch.ChooseWithoutOpening(["COM3", "COM4"])).Message);
        Assert.ThrowsExactly<BoardException>(() => PortSearch.ChooseWithoutOpening([]));
    }

    private static string BuildModemLines()
    {
        string library = TestFolders.Scratch("modem-lines.so");
        try
        {
            using var compiler = Process.Start("cc", ["-shared", "-fPIC", "-o", library, TestFolders.InCheckout("tests/HeaterCtl/Link/modem-lines.c"), "-ldl"]);
            compiler.WaitForExit();
            Assert.AreEqual(0, compiler.ExitCode);
        }
        catch (Win32Exception)
        {
            Assert.Inconclusive("This needs a C compiler, as cc.");
        }

        return library;
    }
}
