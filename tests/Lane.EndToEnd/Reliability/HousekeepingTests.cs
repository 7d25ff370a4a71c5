namespace Lane.EndToEnd.Reliability;

/// <summary>What lane costs a repository over time, and how it lives with git's own maintenance.</summary>
public sealed class HousekeepingTests : IDisposable
{
    /// <summary>At 50, git's automatic garbage collection repacks the user's whole repository.</summary>
    private const int MostPacks = 40;

    private readonly TestWorld world = new();

    public void Dispose() => world.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Writers_GarbageCollectionAlongside_AllSucceed(bool shared)
    {
        var ana = shared ? Boards.Shared(world).Ana : Boards.Local(world);
        var (writers, each) = (3, TestWorld.IsLongRun ? 100 : 12);
        var writing = writers;

        var titles = TestWorld.InParallel(Enumerable.Range(0, writers + 1), worker =>
        {
            if (worker == writers)
            {
                // Git's collection may itself give up when a pack or a ref changes under it.
                while (Volatile.Read(ref writing) > 0)
                {
                    world.Run(ana.Path, "git", ["gc", "--quiet", "--prune=now"]);
                }

                return [];
            }

            try
            {
                return Enumerable.Range(0, each).Select(i => ana.Json("create", $"task {worker} {i}").GetProperty("task").Text("title")).ToList();
            }
            finally
            {
                Interlocked.Decrement(ref writing);
            }
        });

        ana.Git("gc", "--quiet", "--prune=now");
        ana.Lane("sync");
        File.Delete(ana.IndexFile());
        Assert.Equal(titles.SelectMany(list => list).Append("first").Order(StringComparer.Ordinal), ana.Titles());
        ana.AssertSound();
    }

    [Fact]
    public void Packs_ManyWritesAndFetches_StayFew()
    {
        var (ana, ben) = Boards.Shared(world);
        ana.Lane("close", "1");
        for (var i = 0; i < 110; i++)
        {
            ana.Lane("create", $"task {i}", "--status", "done");

            // An idle agent fetches at every look, and never writes.
            ben.Try(i < 60 ? "pick" : "sync").Exits(i < 60 ? 5 : 0);
            Assert.All([ana, ben], clone => Assert.InRange(Directory.GetFiles(Path.Combine(clone.Path, ".git/objects/pack"), "*.pack").Length, 1, MostPacks));
        }

        Boards.AssertConverge(ana, ben);
        Assert.Equal(111, ben.Titles().Length);
    }

    [Fact]
    public void Commands_OnceEnded_LeaveNoProcessRunning()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Finding a test's processes needs /proc.");
        var (ana, ben) = Boards.Shared(world);
        ben.Create("second");
        ana.Git("config", "core.fsmonitor", "true");
        ana.Git("config", "gc.autoPackLimit", "1");
        foreach (var command in new[] { "create third", "pick", "list", "log", "sync", "backup", "doctor --fix", "set-refs plans/a text", "get-refs plans/a", "show 99" })
        {
            ana.Try(command.Split(' ')).Exits(command == "show 99" ? 1 : 0);
            Assert.Empty(Machine.Running(world));
        }
    }

    [Theory]
    [InlineData("create second")]
    [InlineData("move 1 todo")]
    [InlineData("comment 1 text")]
    [InlineData("pick --claim owl")]
    public void SharedWrite_Uncontended_IsOnePushAndNoFetch(string command)
    {
        var (ana, _) = Boards.Shared(world);

        Assert.Equal(["push"], NetworkUse(ana, command));
    }

    [Theory]
    [InlineData("list")]
    [InlineData("show 1")]
    [InlineData("log")]
    public void Read_SharedBoard_UsesNoNetwork(string command)
    {
        var (ana, _) = Boards.Shared(world);

        Assert.Empty(NetworkUse(ana, command));
    }

    private string[] NetworkUse(TestRepo repo, string command)
    {
        var log = world.PathOf("network");
        File.WriteAllText(log, "");
        repo.TryWithGit($"for word; do case $word in push|fetch|ls-remote) echo $word >> '{log}'; esac; done", command.Split(' ')).Ok();
        return File.ReadAllLines(log);
    }
}
