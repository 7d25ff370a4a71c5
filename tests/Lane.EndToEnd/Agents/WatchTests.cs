namespace Lane.EndToEnd.Agents;

public class WatchTests : WatcherTest
{
    [Fact]
    public void Arrivals_RunFirstComeFirst_UpToTheCap_WhichCanBeRaisedLive()
    {
        Batch(Repo, "{'op': 'create', 'title': 'Old', 'status': 'review'}");
        Seed(Repo, "B $(touch pwned) {{body}}", "C", "D", "Leaves");
        using var watcher = Watch(Repo);
        Robot(Repo, $"{Note}; {AwaitGo}", "workflow.review.prompt={{id}} {{title}} in {{status}}", "workflow.review.then=done", "workflow.review.agent=robot");

        Array.ForEach(["4", "5", "2", "3"], task => Repo.Lane("move", task, "review"));
        Hear(watcher, "L-3: queued");
        Repo.Lane("move", "5", "todo");
        var status = Repo.Json("watch", "status");
        Assert.Equal(("L-4", "2,3"), (Assert.Single(status.Items("runs")).Text("name"), string.Join(',', status.Items("queue").Select(task => task.Number("number")))));
        Assert.Equal("already_watching", Repo.Try("watch", "--json").Exits(3).Json.GetProperty("error").Text("code"));
        Await("order");
        Set(Repo, "workflow.review.max_runs=2");
        Until("a second run began", () => Order.Length == 2);
        Signal("go");
        Hear(watcher, "succeeded", times: 3);

        Assert.Equal("succeeded succeeded succeeded", Outcomes(watcher.Send("TERM").Wait().Exits(143).Json));
        Assert.Equal(["4 D in review", "2 B $(touch pwned) {{body}} in review", "3 C in review"], Order);
        Assert.Equal("2,3,4", Numbers(Repo, "list", "status:done"));
        Assert.StartsWith("In review: run-", Assert.Single(Notes(Repo, "2")));
        Assert.Equal("", Repo.Git("status", "--porcelain"));
    }

    [Fact]
    public void EachArrival_RunsOnce_AcrossRestartsPausesAndRenames()
    {
        Seed(Repo, "A", "Blocked");
        Reviewer(Repo, Note);
        Repo.Lane("handoff", "1", "--claim", "author");
        Repo.Lane("handoff", "2", "--block", "No key");
        Repo.Lane("watch", "pause", "release", "freeze");
        Assert.Equal(("", "release freeze"), (Once(Repo), Repo.Json("watch", "status").Text("reason")));
        Repo.Lane("watch", "resume");

        Assert.Equal(("succeeded", ""), (Once(Repo), Once(Repo)));
        Assert.Equal(("review", null), State(Repo, "1"));
        Repo.Lane("move", "1", "todo");
        Fails(Repo, 3, "no_agent", "watch", "queue", "1");
        Repo.Lane("move", "1", "review");
        Repo.Lane("edit", "2", "--unblock");
        Assert.Equal("succeeded succeeded", Once(Repo));
        Repo.Lane("status", "rename", "review", "check");
        Repo.Lane("trust", "--yes");
        Repo.Lane("watch", "queue", "2");
        Assert.Equal("succeeded", Once(Repo));

        Assert.Equal(["A", "Blocked", "A", "Blocked"], Order);
    }

    [Theory]
    [InlineData("exit 7", 1, "failed", "review")]
    [InlineData("exit 75", 1, "usage-limit", "review")]
    [InlineData("lane edit $LANE_TASK --block Stuck", 1, "blocked", "review")]
    [InlineData("lane edit $LANE_TASK --checklist Open", 1, "failed", "review")]
    [InlineData("lane move $LANE_TASK todo", 0, "succeeded", "todo")]
    [InlineData("lane move $LANE_TASK cancelled", 0, "succeeded", "cancelled")]
    public void OnlyASuccessThatTheRulesAllow_MovesTheTaskOn_AndAnAgentsOwnMoveStands(string script, int exit, string outcome, string status)
    {
        Reviewer(Repo, script, "workflow.review.then=done", "workflow.done.requires=checklist");
        Repo.Create("A", "--status", "review");

        Assert.Equal(outcome, Once(Repo, exit));

        Assert.Equal((status, null), State(Repo, "1"));
        Assert.Contains(outcome, Assert.Single(Notes(Repo, "1")));
        Assert.Equal(outcome == "usage-limit", Repo.Json("watch", "status").Items("queue").Length == 1);
    }

    [Theory]
    [InlineData("INT", 130)]
    [InlineData("KILL", 137)]
    public void RunThatEndsWithItsWatcher_LeavesNothingBehind_AndIsRunAgainByTheNext(string signal, int exit)
    {
        Reviewer(Repo, Hang);
        using var watcher = Watch(Repo);
        Repo.Create("A", "--status", "review");
        Await("agent");

        watcher.Send(signal).Wait().Exits(exit);
        Agent(Note);

        Assert.Equal("succeeded", Once(Repo));
        Assert.Equal((false, false), (IsAlive("agent"), IsAlive("stray")));
        Assert.Equal((("review", null), 2), (State(Repo, "1"), Notes(Repo, "1").Length));
    }

    [Fact]
    public void SilentRun_IsFlagged_AndEndedOnlyIfTheBoardSaysSo()
    {
        Reviewer(Repo, "sleep 300", "watch.idle_after=1s", "workflow.review.max_runs=2");
        using var watcher = Watch(Repo);
        Repo.Create("Flagged", "--status", "review");
        Hear(watcher, "is idle");

        Set(Repo, "run.idle_timeout=1s");
        Repo.Create("Ended", "--status", "review");
        Hear(watcher, "timed-out");

        Assert.Equal([("running", true), ("timed-out", false)], Repo.Json("runs").Items("runs").Select(run => (run.Text("outcome"), run.Flag("idle"))));
        watcher.Send("TERM").Wait();
    }

    [Fact]
    public void Worktree_IsRemovedOnArrival_OnlyOnceItsWorkIsMerged()
    {
        Seed(Project, "Merged", "Unmerged");
        Reviewer(Project, "pwd > \"$LANE_TASK.txt\"", "workflow.review.worktree=true", "workflow.done.clean=true");
        Project.Lane("move", "1,2", "review");
        var runs = Project.Json("watch", "--once").Items("runs");
        Project.Git("merge", "-q", runs[0].Text("branch"));
        Project.Lane("close", "1,2");

        var said = Project.Lane("watch", "--once").Stdout;

        Assert.Equal([false, true], runs.Select(run => Directory.Exists(run.Text("directory"))));
        Assert.Equal(runs[1].Text("branch"), Project.Git("branch", "--format=%(refname:short)", "--list", "lane/*"));
        Assert.Contains("L-2: kept its worktree, since it has 1 unmerged commit", said);
    }

    [Theory]
    [InlineData("review")]
    [InlineData("done")]
    public void TwoClones_RunEachArrivalOnce_AndOnlyWhatTheyTrust(string status)
    {
        var (ana, ben) = Shared("A", "B", "C", "D");
        Robot(ana, Note, $"workflow.{status}.agent=robot", $"workflow.{status}.prompt={{{{title}}}}");
        Assert.Equal(("", ""), (Once(ana), Once(ben, exit: 1)));
        ana.Lane("move", "1", status);
        Assert.Contains("lane trust", ben.Try("watch", "--once").Exits(1).Stderr);
        Assert.Empty(Order);
        Assert.Equal("succeeded", Once(ana));
        ben.Lane("trust", "--yes");
        Assert.Equal("", Once(ben));

        ana.Lane("move", "2,3,4", status);
        TestWorld.InParallel([ana, ben], clone => Once(clone));

        Assert.Equal(["A", "B", "C", "D"], Order.Order());
    }

    [Fact]
    public void AgentsThatPassATaskBackAndForth_AreStopped()
    {
        Reviewer(Repo, "true", "workflow.review.then=todo", "workflow.todo.agent=robot", "workflow.todo.then=review");
        Repo.Create("A", "--status", "todo");

        Assert.Equal(10, Once(Repo).Split(' ').Length);

        Assert.Contains("5 times", Repo.Show("1").Text("blocked"));
    }

    [Fact]
    public void BoardOfFiles_AStatusChangedByHand_IsAnArrival()
    {
        var repo = World.Init("files");
        repo.Lane("init", "--files");
        var id = repo.Create("A");
        Robot(repo, "cat > \"$OUT/prompt\"", "workflow.review.agent=robot", "instructions=Be brief.");
        using var watcher = Watch(repo);
        var file = Assert.Single(Directory.GetFiles(Path.Combine(repo.Path, ".lane", "tasks"), $"*{id}*.md", SearchOption.AllDirectories));

        File.WriteAllText(file, File.ReadAllText(file).Replace("status: backlog", "status: review") + "The body.\n");

        Hear(watcher, "succeeded");
        Assert.All(["The body.", "Be brief.", "the status review"], text => Assert.Contains(text, Out("prompt")));
    }
}
