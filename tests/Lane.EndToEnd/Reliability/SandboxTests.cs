namespace Lane.EndToEnd.Reliability;

/// <summary>Agents whose .git is read-only, or who may push only their own branch.</summary>
public sealed class SandboxTests : IDisposable
{
    private readonly TestWorld world = new();

    public void Dispose() => world.Dispose();

    [Fact]
    public void ReadOnlyGit_AgentWorksOffline_AndItsChangesReachTheBoardOnce()
    {
        var (ana, ben) = Boards.Shared(world);
        ben.SetOnline(false);
        using (var sandbox = new ReadOnlyPath(ben, ben.GitPath("")))
        {
            Assert.Contains("provisional", sandbox.Try("pick", "--move", "in-progress").Ok().Stderr);
            var made = sandbox.Json("create", "second", "--depends-on", "1");
            sandbox.Json("comment", made.GetProperty("task").Text("id"), "Found on the way");
            sandbox.Json("handoff", "1", "--note", "Done.");

            var task = sandbox.Json("show", "1").GetProperty("task");
            Assert.Equal(("pending", null, "review", "Done.", "ben"), (made.Text("sync"), made.GetProperty("task").Number("number"), task.Text("status"), task.Text("body"), task.Text("claimed_by")));
            Assert.Equal("handoff", sandbox.Json("log").Items("entries")[^1].Text("action"));
            sandbox.Try("--json", "config", "set", "name", "Mine").Fails(3, "not_in_outbox");
            sandbox.Try("--json", "outbox", "apply").Fails(3, "outbox_in_use");
        }

        ben.Try("--json", "outbox", "apply").Fails(4, "remote_unreachable");
        ben.SetOnline(true);
        Assert.Equal(("backlog", 4, 4), (ben.Show("1").Text("status"), ben.Json("outbox", "apply").Number("applied"), ben.Json("outbox", "apply").Number("skipped")));

        ana.Lane("sync");
        Assert.Equal(("review", "Found on the way"), (ana.Show("1").Text("status"), ana.Show("2").Items("comments").Single().Text("body")));
        ben.Lane("edit", "1", "--priority", "high");
        ben.Lane("outbox", "clean");
        Assert.Equal("", ben.Git("status", "--porcelain"));
        Boards.AssertConverge(ana, ben);
    }

    [Theory]
    [InlineData("sha1", "--depth=1")]
    [InlineData("sha256", "--no-local")]
    public void FreshCloneWithReadOnlyGit_ReadsTheRemotesBoard_AndFollowsIt(string format, string option)
    {
        var remote = world.Init("origin.git", "--bare", $"--object-format={format}");
        var ana = world.Init("ana", $"--object-format={format}");
        ana.Git("remote", "add", "origin", remote.Path);
        ana.Git("commit", "--quiet", "--allow-empty", "-m", "One");
        ana.Git("commit", "--quiet", "--allow-empty", "-m", "Two");
        ana.Git("push", "--quiet", "origin", "main");
        ana.Lane("init");
        ana.Create("first");
        ana.Lane("sync");
        world.Run(world.Root, "git", ["clone", "--quiet", option, $"file://{remote.Path}", "bot"]).Ok();
        var bot = new TestRepo(world, world.PathOf("bot"));
        bot.Git("remote", "set-url", "origin", "../origin.git");
        using var sandbox = new ReadOnlyPath(bot, bot.GitPath(""));

        Assert.Equal((1, ""), (sandbox.Json("list").Number("total"), bot.Git("status", "--porcelain")));

        ana.Create("second");
        sandbox.Json("comment", "2", "Seen");
        Array.ForEach(Directory.GetFiles(world.PathOf("tmp"), "*.pack", SearchOption.AllDirectories), File.Delete);
        Array.ForEach(Directory.GetFiles(world.PathOf("tmp"), "index-*.db", SearchOption.AllDirectories), File.Delete);
        Assert.Equal("Seen", sandbox.Json("show", "2").GetProperty("task").Items("comments").Single().Text("body"));
    }

    [Fact]
    public void FreshCloneWithReadOnlyGitAndNoNetwork_ReadsABoardThatIsOnABranch()
    {
        var ana = world.Clone("ana");
        ana.Lane("init", "--ref", "refs/heads/planning");
        ana.Create("first");
        ana.Lane("sync");
        var bot = world.Clone("bot");
        bot.SetOnline(false);
        using var sandbox = new ReadOnlyPath(bot, bot.GitPath(""));

        Assert.Equal("bot", sandbox.Json("start", "1").GetProperty("task").Text("claimed_by"));
        Assert.Equal("first", sandbox.Json("show").GetProperty("task").Text("title"));
    }

    [Fact]
    public void OnlyItsBranchMayBePushed_TheBranchCarriesTheChanges_AndRacingClonesApplyEachOnce()
    {
        var (ana, ben) = Boards.Shared(world);
        var bot = world.Clone("bot");
        world.Remote.Hook("update", "case $1 in refs/heads/work) ;; *) echo 'only your branch' >&2; exit 1; esac");
        Assert.Contains("lane outbox on", bot.Lane("create", "second").Stderr);
        Assert.Contains("lane outbox on", bot.Try("claim", "1").Exits(4).Stderr);

        Assert.Equal(1, bot.Json("outbox", "on").Number("moved"));

        bot.Lane("handoff", "1", "--note", "Done.");
        bot.Lane("comment", "1", "A remark");
        Assert.Equal(["first", "second"], bot.Titles());
        bot.Git("add", ".");
        bot.Git("commit", "--quiet", "-m", "Work");
        bot.Git("push", "--quiet", "origin", "HEAD:refs/heads/work");
        world.Remote.Hook("update", "true");
        var runs = TestWorld.InParallel([ana, ben, ana], clone =>
        {
            lock (world)
            {
                clone.Git("fetch", "--quiet");
            }

            return clone.Json("outbox", "apply", "origin/work");
        });

        Assert.Equal(3, runs.Sum(run => run.Number("applied")));
        bot.Lane("outbox", "off");
        Boards.AssertConverge(ana, ben, bot);
        Assert.Equal(["init", "create", "create", "handoff", "comment"], bot.Json("log").Items("entries").Select(entry => entry.Text("action")));
    }

    [Fact]
    public void RefusedChange_OutlivesItsFile_AndAPersonElsewhereCanAcceptIt()
    {
        var (ana, ben) = Boards.Shared(world);
        world.Run(ben.Path, TestWorld.LanePath, ["handoff", "1", "--note", "My findings", "--claim", "bot"], environment: new Dictionary<string, string?> { ["LANE_OUTBOX"] = "1" }).Ok();
        ana.Lane("claim", "1", "--claim", "rival");
        var tip = world.Remote.Tip();
        Assert.Contains("lane outbox apply", ben.Lane("sync").Stderr);
        Assert.Equal((1, tip), (ben.Try("--json", "outbox", "apply", "--dry-run").Exits(3).Json.Number("refused"), world.Remote.Tip()));

        var entry = ben.Try("--json", "outbox", "apply").Exits(3).Json.Items("entries").Single();

        ben.Lane("outbox", "clean");
        ana.Lane("sync");
        Assert.Equal("claimed", entry.GetProperty("problem").Text("code"));
        Assert.Contains("My findings", ana.Lane("outbox", "show", entry.Text("id")[..6]).Stdout);
        ana.Try("--json", "outbox", "accept", entry.Text("id")).Fails(3, "claimed");
        ana.Lane("outbox", "accept", entry.Text("id"), "--force");
        Assert.Equal(("My findings", 0), (ana.Show("1").Text("body"), ana.Json("outbox").Number("total")));
    }
}
