namespace Lane.EndToEnd.Reliability;

public sealed class StaleLockTests : IDisposable
{
    private readonly TestWorld world = new();

    public void Dispose() => world.Dispose();

    [Theory]
    [InlineData(0)]
    [InlineData(-60)]
    [InlineData(60)]
    public void LocalWrite_BoardRefLocked_RemovesTheLock(int minutesFromNow)
    {
        var ana = Boards.Local(world);
        var path = Plant(ana, Boards.Ref, minutesFromNow);

        ana.Create("second");

        Assert.Equal(["first", "second"], ana.Titles());
        Assert.False(File.Exists(path));
    }

    [Fact]
    public void SharedWrite_EveryRefLockedHereAndOnTheRemote_IsPublished()
    {
        var (ana, ben) = Boards.Shared(world);
        ben.Create("second");
        string[] locks =
        [
            .. new[] { "board", "clone/seen", "clone/incoming", "clone/candidate", "clone/scratch" }.Select(name => Plant(ana, $"refs/lane/{name}")),
            Plant(world.Remote, Boards.Ref),
        ];

        Assert.Equal("published", ana.Write("create", "third"));

        Assert.DoesNotContain(locks, File.Exists);
        Boards.AssertConverge(ana, ben);
        Assert.Equal(["first", "second", "third"], ben.Titles());
    }

    [Fact]
    public void Destroy_PackedRefsLockedLongAgo_Works()
    {
        var ana = Boards.Local(world);
        Plant(ana, "packed-refs");

        ana.Lane("destroy", "--yes");

        Assert.Equal("", ana.Git("for-each-ref"));
    }

    [Fact]
    public void Claim_RivalIsSlowWhileItHoldsTheRemotesLock_HasOneWinner()
    {
        var (ana, ben) = Boards.Shared(world);
        var (holding, arrived) = (world.PathOf("holding"), world.PathOf("arrived"));

        // The first push holds the ref's lock, made to look an hour old, until some time after the second has met it.
        world.Remote.Hook("pre-receive", $"if [ -e '{holding}' ]; then touch '{arrived}'; fi");
        world.Remote.Hook("reference-transaction", $"""
            if [ "$1" = prepared ] && [ ! -e '{holding}' ]; then
              touch -t 200001010000 {Boards.Ref}.lock
              touch '{holding}'
              for i in $(seq 600); do [ -e '{arrived}' ] && break; sleep 0.1; done
              sleep 2
            fi
            """);

        var exits = TestWorld.InParallel([ana, ben], clone =>
        {
            Machine.WaitUntil(() => clone == ana || File.Exists(holding), "the first push");
            return clone.Try("claim", "1", "--claim", Path.GetFileName(clone.Path)).ExitCode;
        });

        Assert.Equal([0, 3], exits);
        Assert.Equal("ana", world.Clone("fresh").Show("1").Text("claimed_by"));
    }

    private static string Plant(TestRepo repo, string name, int minutesFromNow = -60)
    {
        var path = repo.GitPath(name + ".lock");
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.WriteAllText(path, "");
        File.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddMinutes(minutesFromNow));
        return path;
    }
}
