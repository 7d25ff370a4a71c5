namespace Lane.EndToEnd.Running;

public class PickingTests : RunnerTest
{
    [Fact]
    public void Run_SeveralEpics_ServesEachAtOnce_AndLeavesTheRestAlone()
    {
        Batch(
            Project,
            "{'op': 'create', 'key': 'a', 'title': 'A', 'type': 'epic'}",
            "{'op': 'create', 'key': 'b', 'title': 'B', 'type': 'epic'}",
            "{'op': 'create', 'title': 'A1', 'parent': '@a'}",
            "{'op': 'create', 'title': 'A2', 'parent': '@a'}",
            "{'op': 'create', 'title': 'B1', 'parent': '@b'}",
            "{'op': 'create', 'title': 'Outside', 'priority': 'critical'}");

        var report = Run(Project, 0, "touch $OUT/$LANE_TASK; until [ $(ls $OUT | wc -l) -ge 2 ]; do sleep 0.02; done", "1,2", "--pool", "2");

        Assert.Equal(["A1", "B1", "A2"], Project.Json("runs").Items("runs").Select(run => run.Text("title")));
        Assert.Equal(2, report.Items("runs").Select(run => run.Text("actor")).Distinct().Count());
    }

    [Fact]
    public void Review_ThatIsFull_StopsThePicking_CountingTheRunsUnderWay()
    {
        Project.Lane("config", "set", "workflow.review.limit", "2");
        Seed(Project, "A", "B", "C", "D");

        var report = Run(Project, 0, "true", "--pool", "4");

        Assert.Equal(("succeeded succeeded", "held-up", "3,4"), (Outcomes(report), report.Text("ended"), Numbers(Project, "ready")));
        Fails(Project, 3, "limit", "run", "--", "true");
    }

    [Fact]
    public void Tasks_WhoseFilesOverlap_NeverRunTogether_InAnyClone()
    {
        var (ana, ben) = SharedProject();
        ana.Create("Folder", "--field", "files=src/ui");
        ana.Create("Pattern", "--field", "files=docs/a.md, src/ui/*.cs");
        ana.Create("Apart", "--field", "files=src/db");
        using var first = Start(ana, "head -1 | tee -a $OUT/order | grep -q Folder || exit 0; echo yes > $OUT/begun; until [ -e $OUT/go ]; do sleep 0.05; done; echo end >> $OUT/order", "1");
        Await("begun");

        using var second = new BackgroundLane(ben, "run", "--json", "--pool", "3", "--", "robot");
        Until("the other clone waits", () => second.Said.Contains("Waiting for other runs: L-1."));
        Signal("go");

        Assert.Equal(("succeeded", "succeeded succeeded"), (Outcomes(first.Wait().Ok().Json), Outcomes(second.Wait().Ok().Json)));
        Assert.Equal("# L-1: Folder\n# L-3: Apart\nend\n# L-2: Pattern\n", Out("order"));
    }

    [Fact]
    public void Lease_IsRenewedWhileTheAgentWorks_AndOnceItIsLostTheAgentIsStopped()
    {
        var (ana, ben) = SharedProject("Slow");
        ana.Lane("config", "set", "claim_timeout", "4s");
        using var runner = Start(ana, Hang, "1");
        Await("agent");
        Until("the claim is renewed", () => World.Remote.Git("log", "--format=%s", "refs/lane/board").Contains("renewed"));

        ben.Lane("config", "set", "claim_timeout", "1h");
        ben.Lane("claim", "1", "--force");

        Assert.Equal("claim-lost", Outcomes(runner.Wait().Exits(1).Json));
        Assert.Equal((false, false), (IsAlive("agent"), IsAlive("stray")));
        Assert.Equal(("in-progress", "ben"), State(ana, "1"));
    }

    [Fact]
    public void Claim_LostJustBeforeTheEnd_IsNeitherMergedNorClosed()
    {
        var (ana, ben) = SharedProject("Contested");
        var before = World.Remote.Git("rev-parse", "main");

        var report = Run(ana, 1, $"{Work}; LANE_AGENT=ben lane -C '{ben.Path}' claim 1 --force", "--merge");

        Assert.Equal(("claim-lost", before, ("in-progress", "ben")), (Outcomes(report), World.Remote.Git("rev-parse", "main"), State(ana, "1")));
    }

    [Fact]
    public void ShortRun_OnASharedBoard_TakesTwoWrites_AndWaitsForNoPerson()
    {
        var (ana, ben) = SharedProject("Quick", "Ben has this");
        ben.Lane("claim", "2");
        var before = World.Remote.Git("rev-parse", "refs/lane/board");

        Run(ana, 0, "true");

        Assert.Equal("2", World.Remote.Git("rev-list", "--count", $"{before}..refs/lane/board"));
    }

    [Fact]
    public void Remote_ThatGoesAwayDuringARun_LosesNoOutcome()
    {
        var (ana, ben) = SharedProject("Offline");

        var report = Run(ana, 0, $"git remote set-url origin '{World.PathOf("nowhere")}'", "1");

        Assert.Equal(("succeeded", "pending"), (Outcomes(report), report.Text("sync")));
        ana.SetOnline(true);
        ana.Lane("sync");
        ben.Lane("sync");
        Assert.Equal(("review", null), State(ben, "1"));
    }

    [Fact]
    public void DryRun_SaysWhatWouldRun_AndChangesNothing()
    {
        Seed(Project, "A", "B");
        var before = Project.BoardTree;

        var plan = Run(Project, 0, "touch $OUT/ran", "--dry-run", "--merge", "--where", "title:B");

        Assert.Equal(("B", "main"), (Assert.Single(plan.Items("tasks")).Text("title"), plan.Text("base")));
        Assert.Equal((before, 0, false), (Project.BoardTree, Project.Json("runs").Number("total"), File.Exists(World.PathOf("out/ran"))));
    }

    [Theory]
    [InlineData(2, "usage", "--pool 0 -- true")]
    [InlineData(2, "usage", "--timeout soon -- true")]
    [InlineData(2, "usage", "--max-cost 5 -- true")]
    [InlineData(2, "usage", "--max-cost 5 --agent codex")]
    [InlineData(2, "usage", "--agent codex -- true")]
    [InlineData(2, "usage", "1 --interactive -- true")]
    [InlineData(2, "usage", "1 --")]
    [InlineData(2, "usage", " -- true")]
    [InlineData(1, "no_agent", "1")]
    [InlineData(1, "unknown_agent", "--agent claud-code")]
    [InlineData(1, "no_program", "-- no-such-agent")]
    [InlineData(1, "no_program", "-- ./shared.txt")]
    [InlineData(1, "no_branch", "--worktree --base nowhere -- true")]
    [InlineData(1, "task_not_found", "9 -- true")]
    public void BadRequest_IsRefused_BeforeAnyTaskIsClaimed(int exit, string code, string arguments)
    {
        Seed(Project, "A");

        Fails(Project, exit, code, ["run", .. arguments.Split(' ')]);
    }
}
