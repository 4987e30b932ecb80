using System.Diagnostics;
using StorageHeater.Client;

namespace StorageHeater.HeaterCtl.Tests.Link;

/// <summary>A slow board gets its time, and a dead one is soon reported. These wait in real time, so the slow cases wait side by side.</summary>
[TestClass]
[DoNotParallelize]
[OSCondition(OperatingSystems.Linux | OperatingSystems.OSX)]
public sealed class PatienceTests
{
    private const string Ok = "ok\r\n";

    [TestMethod]
    public Task ABoardMayBeSilentWhileItSaves() => SideBySide(
        ["set store.band 4", " SET store.band 4", "draft store.band 4", "commit", "erase settings", "seal 4711", "unseal 4711", "prices clear", "forecast clear"],
        request =>
        {
            using var board = new ScriptedBoard((6.5, Ok));
            using var link = BoardLink.Open(board.Port);
            Assert.IsTrue(link.Ask(request).IsOk, request);
        });

    [TestMethod]
    public Task ALongReplyMayKeepComing() => SideBySide(["get", "export", "help", "log"], request =>
    {
        using var board = new ScriptedBoard([.. Enumerable.Repeat((2.0, "key=value\r\n"), 11), (0, Ok)]);
        using var link = BoardLink.Open(board.Port);
        Assert.HasCount(11, link.Ask(request).Lines, request);
    });

    [TestMethod]
    public void ALongLineMayBeEchoedSlowly()
    {
        using var board = new ScriptedBoard((0, Ok));
        using var link = BoardLink.Open(board.Port);
        board.EchoSPerChar = 0.02;
        Assert.IsTrue(link.Ask($"prices 2026-01-12T00:00:00Z 60 {string.Join(' ', Enumerable.Repeat("0.25", 48))}").IsOk);
    }

    [TestMethod]
    public void ADeadPortIsReportedWithinFiveSeconds()
    {
        using var board = new ScriptedBoard();
        board.Die();
        Assert.IsLessThan(5, SecondsToFail(() => BoardLink.Open(board.Port), "Nothing answers"));
    }

    [TestMethod]
    public void ABoardThatDiesBeforeASlowLineIsReportedWithinFiveSeconds()
    {
        using var board = new ScriptedBoard();
        using var link = BoardLink.Open(board.Port);
        board.Die();
        Assert.IsLessThan(5, SecondsToFail(() => link.Ask("commit"), "stopped answering"));
    }

    [TestMethod]
    [DataRow("status", 1, 5)]
    [DataRow("commit", 8, 10)]
    public void ALineThatIsNeverAnsweredIsGivenUp(string request, double leastS, double mostS)
    {
        using var board = new ScriptedBoard();
        using var link = BoardLink.Open(board.Port);
        Assert.IsInRange(leastS, mostS, SecondsToFail(() => link.Ask(request), "stopped answering"));
    }

    [TestMethod]
    public void NoiseDoesNotPassForALongReply()
    {
        using var board = new ScriptedBoard([.. Enumerable.Repeat((0.1, "\u00f8\u0080"), 700)]);
        using var link = BoardLink.Open(board.Port);
        Assert.IsLessThan(5, SecondsToFail(() => link.Ask("get"), "noise"));
    }

    [TestMethod]
    public void AReplyThatNeverEndsIsGivenUpAfterAMinute()
    {
        TestFolders.RequireLongRun();
        using var board = new ScriptedBoard([.. Enumerable.Repeat((1.0, "key=value\r\n"), 90)]);
        using var link = BoardLink.Open(board.Port);
        Assert.IsInRange(60, 62, SecondsToFail(() => link.Ask("log"), "stopped answering"));
    }

    private static Task SideBySide(string[] requests, Action<string> test) =>
        Task.WhenAll(requests.Select(request => Task.Factory.StartNew(() => test(request), TaskCreationOptions.LongRunning)));

    private static double SecondsToFail(Action action, string cause)
    {
        var watch = Stopwatch.StartNew();
        Assert.Contains(cause, Assert.ThrowsExactly<BoardException>(action).Message);
        return watch.Elapsed.TotalSeconds;
    }
}
