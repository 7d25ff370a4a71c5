namespace Lane.EndToEnd.Running;

public class OutcomeTests : RunnerTest
{
    private const string Refused = """{"type":"result","subtype":"success","result":"I need permission","permission_denials":[{"tool_name":"Bash"}]}""";

    [Fact]
    public void Runner_ThatCouldNotWork_IsRefusedBeforeAnyClaim()
    {
        Seed(Project, "A");
        Project.Lane("config", "set", "--", "profiles.mine.command", "no-such-agent --yes");
        Project.Lane("config", "set", "profiles.cursor.args", "--", "--trust");
        Fails(Project, 1, "no_program", "run", "--agent", "mine");

        World.Environment["LANE_OUTBOX"] = "1";
        Fails(Project, 3, "outbox_in_use", "run", "--", "true");
    }

    [Fact]
    public void Run_AnyCommand_GetsItsTaskOnATerminal_AndIsHandedOff()
    {
        const string Title = "Fix `touch $OUT/ran` and $(touch $OUT/ran)";
        Project.Lane("config", "set", "instructions", "Keep it small.");
        var id = Project.Create(Title, "--body", "The login page is blank.");

        var report = Run(Project, 0, "cat > $OUT/prompt; echo \"$LANE_TASK $LANE_AGENT $PWD\" > $OUT/env; lane show $LANE_TASK --json > $OUT/task; test -t 1; test -t 2; : < /dev/tty; git log; yes | head -1");

        var run = Assert.Single(report.Items("runs"));
        Assert.Equal($"{id} {run.Text("actor")} {Project.Path}\n", Out("env"));
        Assert.StartsWith($"# L-1: {Title}\n\nThe login page is blank.\n", Out("prompt"));
        Assert.Contains("Keep it small.", Out("prompt"));
        Assert.Contains($"\"status\":\"in-progress\"", Out("task"));
        Assert.Contains($"\"claimed_by\":\"{run.Text("actor")}\"", Out("task"));
        Assert.Equal(("review", null), State(Project, "1"));
        Assert.StartsWith($"{run.Text("id")} succeeded", Assert.Single(Notes(Project, "1")));
        Assert.False(File.Exists(World.PathOf("out/ran")));
        Assert.DoesNotContain("Broken pipe", Project.Lane("runs", "log", "1").Stdout);
        Assert.Equal("", Project.Git("status", "--porcelain"));
        Fails(Project, 5, "nothing_to_pick", "run", "--", "true");
    }

    [Fact]
    public void Run_ThatKeepsFailing_IsTriedThreeTimesAcrossRunners_ThenBlocked()
    {
        const string Script = "cat > $OUT/prompt; echo 'No such table'; exit 7";
        Project.Create("Migrate", "--status", "todo");

        var (first, second) = (Run(Project, 1, Script, "--max-iterations", "2"), Run(Project, 1, Script));

        Assert.Equal(("failed failed", "max-iterations", "failed"), (Outcomes(first), first.Text("ended"), Outcomes(second)));
        Assert.Equal(("todo", null), State(Project, "1"));
        Assert.EndsWith("The agent exited with 7: No such table. That was attempt 3 of 3, so the task is blocked.", Notes(Project, "1")[^1]);
        Assert.Contains("```\nNo such table\n```", Out("prompt"));
        Assert.Contains("--unblock", Fails(Project, 3, "not_ready", "run", "1", "--", "true").Text("hint"));
        Project.Lane("edit", "1", "--unblock");
        Assert.Equal("failed succeeded", Outcomes(Run(Project, 0, "mkdir $OUT/once && exit 1; true")));
    }

    [Fact]
    public void Run_WithABrokenAgent_StopsBeforeItHasBlockedTheWholeBoard()
    {
        Seed(Project, "A", "B", "C", "D");

        var report = Run(Project, 1, "exit 1", "--attempts", "1");

        Assert.Equal(("too-many-failures", "4"), (report.Text("ended"), Numbers(Project, "ready")));
    }

    [Fact]
    public void Verify_ThatFails_KeepsTheTaskOpen_AndItsOutputReachesTheNextTry()
    {
        Seed(Project, "Add a flag");
        Project.Lane("config", "set", "run.verify", "test -f fixed || { echo 'expected 2, got 3'; exit 1; }");

        var report = Run(Project, 0, "if grep -q '^expected 2, got 3'; then touch fixed; fi", "--worktree");

        Assert.Equal("verify-failed succeeded", Outcomes(report));
        Assert.Equal(("review", null), State(Project, "1"));
    }

    [Theory]
    [InlineData("--timeout")]
    [InlineData("--idle-timeout")]
    public void Run_ThatHangs_IsEndedWithAllThatItStarted(string limit)
    {
        Seed(Project, "Spin");

        var report = Run(Project, 1, Hang, limit, "2s", "--attempts", "1");

        Assert.Equal("timed-out", Outcomes(report));
        Assert.Equal((false, false), (IsAlive("agent"), IsAlive("stray")));
        Assert.Equal(("backlog", null), State(Project, "1"));
    }

    [Fact]
    public void MaxTime_StopsTheRunsUnderWay_AndUsesNoAttempt()
    {
        Seed(Project, "Long", "Next");

        var report = Run(Project, 1, "sleep 300", "--max-time", "3s", "--attempts", "1");

        Assert.Equal(("stopped", "max-time", "1,2"), (Outcomes(report), report.Text("ended"), Numbers(Project, "ready")));
    }

    [Fact]
    public void UsageLimit_EvenWithExitZero_IsNotDone_AndEndsThePicking()
    {
        Seed(Project, "A", "B");

        var report = Run(Project, 1, "echo \"You've hit your limit · resets 7pm\"", "--attempts", "1");

        Assert.Equal(("usage-limit", "usage-limit", "1,2"), (Outcomes(report), report.Text("ended"), Numbers(Project, "ready")));
        Assert.Contains("usage-limit", Assert.Single(Notes(Project, "1")));
    }

    [Fact]
    public void Watch_WaitsOutAUsageLimit_AndTakesWorkThatArrivesLater()
    {
        using var runner = Start(Project, "mkdir $OUT/once || exit 0; echo \"Claude AI usage limit reached|$(($(date +%s) + 3))\"; exit 1", "--watch", "--max-iterations", "2");
        Until("it waits", () => runner.Said.Contains("Nothing is ready."));

        Seed(Project, "Late");

        Assert.Equal("usage-limit succeeded", Outcomes(runner.Wait().Ok().Json));
    }

    [Theory]
    [InlineData("lane close $LANE_TASK; exit 1", "failed", "backlog")]
    [InlineData("lane handoff $LANE_TASK --release; exit 1", "failed", "backlog")]
    [InlineData("lane close $LANE_TASK; lane move $LANE_TASK done; lane log --task $LANE_TASK | grep -- '-> done' && exit 1; true", "succeeded", "review")]
    [InlineData("lane release $LANE_TASK", "failed", "backlog")]
    [InlineData("lane handoff $LANE_TASK --release", "succeeded", "review")]
    [InlineData("echo 'FAIL: expected 429 Too Many Requests'; exit 1", "failed", "backlog")]
    [InlineData("echo '{\"type\":\"turn.started\"}'", "failed", "backlog")]
    [InlineData($"echo '{Refused}'", "failed", "backlog")]
    [InlineData($"touch work; echo '{Refused}'", "succeeded", "review")]
    [InlineData("lane handoff $LANE_TASK --note Done", "succeeded", "review")]
    [InlineData("lane edit $LANE_TASK --block 'Needs a key'", "blocked", "backlog")]
    [InlineData("lane edit $LANE_TASK --awaiting input", "blocked", "backlog")]
    public void Agent_ThatMovesItsOwnTask_IsStillJudgedByTheOutcome(string script, string outcome, string status)
    {
        Seed(Project, "Eager");

        var report = Run(Project, outcome == "succeeded" ? 0 : 1, script, "--attempts", "1");

        Assert.Equal((outcome, (status, (string)null)), (Outcomes(report), State(Project, "1")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("ben")]
    public void Rejected_Task_ComesBackWithTheFeedback_AndItsEarlierWork(string reviewer)
    {
        Project.Lane("config", "set", "workflow.review.assignee", reviewer);
        Seed(Project, "Button");
        Run(Project, 0, Work, "--worktree");
        Project.Lane("edit", "1", "--title", "Blue button");
        Project.Lane("reject", "1", "It must be blue");

        var report = Run(Project, 0, "cat > $OUT/prompt; test -f $LANE_TASK.txt", "--worktree");

        Assert.Equal("succeeded", Outcomes(report));
        Assert.Contains("## The earlier work was rejected\n\nana said: It must be blue\n", Out("prompt"));
        Fails(Project, 5, "nothing_to_pick", "run", "--", "true");
    }

    [Fact]
    public void Gate_OnReview_FailsTheRunUntilTheAgentMeetsIt()
    {
        Project.Lane("config", "set", "workflow.review.requires", "checklist,claim");
        Project.Create("Ship", "--body", "- [ ] Tested");

        var report = Run(Project, 0, "if grep -q 'without a finished checklist'; then lane check $LANE_TASK 1; fi");

        Assert.Equal(("failed succeeded", ("review", (string)null)), (Outcomes(report), State(Project, "1")));
    }

    [Fact]
    public void Board_WithNoReviewStatus_RunsEachTaskOnce()
    {
        var repo = World.Init("plain");
        repo.Lane("init", "--statuses", "todo,done");
        Seed(repo, "Only");

        Assert.Equal("succeeded", Outcomes(Run(repo, 0, "true", "--max-iterations", "3")));
        Assert.Equal("1", Numbers(repo, "list", "is:awaiting"));
    }
}
