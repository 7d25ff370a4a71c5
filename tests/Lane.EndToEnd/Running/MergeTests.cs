namespace Lane.EndToEnd.Running;

public class MergeTests : RunnerTest
{
    /// <summary>Changes the file that the user also changes on main meanwhile, the first time.</summary>
    private string Collide => $"if mkdir $OUT/once; then echo theirs > '{Project.Path}/shared.txt'; git -C '{Project.Path}' commit -qam Theirs; echo ours > shared.txt; exit; fi";

    [Fact]
    public void Merge_CommitsWhatWasLeft_VerifiesTheMergedCode_AndLeavesTheUsersOwnChanges()
    {
        Batch(Project, "{'op': 'create', 'key': 'e', 'title': 'Epic', 'type': 'epic'}", "{'op': 'create', 'title': 'Inside', 'parent': '@e'}", "{'op': 'create', 'title': 'After', 'depends_on': ['@e']}");
        File.WriteAllText(Path.Combine(Project.Path, "shared.txt"), "mine\n");
        var meanwhile = $"cd '{Project.Path}'; touch meanwhile; git add meanwhile; git commit -qm Meanwhile";

        var report = Run(Project, 0, $"if grep -q After; then test -f inside; touch after; else touch inside; {meanwhile}; fi", "--merge", "--verify", "test -f inside -a -f meanwhile");

        Assert.Equal(("succeeded succeeded", ""), (Outcomes(report), Numbers(Project, "list")));
        Assert.Equal("Merge L-3: After\nMerge L-2: Inside\nMeanwhile\nWrite shared.txt", Project.Git("log", "--first-parent", "--format=%s"));
        Assert.Equal((" M shared.txt", "* main"), (Project.Git("status", "--porcelain"), Project.Git("branch")));
        Assert.False(Directory.Exists(Project.Path + ".worktrees"));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void BoardOfFiles_IsChangedOnlyInTheUsersCheckout(bool commitsItself)
    {
        var repo = WithCommit(World.Init("files"));
        repo.Lane("init", "--files");
        var first = repo.Create("First");
        repo.Create("Second", "--depends-on", first);
        repo.Git("add", "--all");
        repo.Git("commit", "-qm", "Board");
        repo.Lane("config", "set", "commit.auto", commitsItself ? "true" : "");

        var report = Run(repo, 0, $"grep -q \"lane -C {repo.Path} comment\"; lane -C '{repo.Path}' comment $LANE_TASK Real; lane edit $LANE_TASK --title Stray; {Work}", "--merge");

        Assert.Equal("succeeded succeeded", Outcomes(report));
        Assert.Equal(["First", "Second"], repo.Tasks("--status", "done").Select(task => task.Text("title")));
        Assert.Equal(("Real", 2), (Notes(repo, first)[0].Trim(), Directory.GetFiles(repo.Path, "*.txt").Length - 1));
        Assert.Contains("+title: Stray", repo.Lane("runs", "diff", first).Stdout);
    }

    [Theory]
    [InlineData("lane handoff --note Done", 0, "succeeded", "done")]
    [InlineData("lane close", 0, "succeeded", "done")]
    [InlineData("lane edit --block 'No key'", 1, "blocked", "backlog")]
    public void AgentInASandbox_HasItsOutboxApplied_AndNotCommitted(string last, int exit, string outcome, string status)
    {
        Project.Create("Task");

        var report = Run(Project, exit, $"export LANE_OUTBOX=1; touch work; lane comment 'From inside'; {last}; test -d .lane-outbox", "--merge");

        Assert.Equal((outcome, status, "From inside"), (Outcomes(report), Project.Show("1").Text("status"), Notes(Project, "1")[0].Trim()));
        Assert.Equal(exit == 0 ? "shared.txt\nwork" : "shared.txt", Project.Git("ls-files"));
    }

    [Fact]
    public void Conflict_IsNoted_AndTheNextRunResolvesIt()
    {
        Seed(Project, "Edit");

        var report = Run(Project, 0, $"{Collide}; grep -q 'resolve the conflicts in: shared.txt'; echo both > shared.txt", "--merge");

        Assert.Equal(("merge-conflict succeeded", "both"), (Outcomes(report), Project.Git("show", "main:shared.txt")));
        Assert.Contains("The work conflicts with main in shared.txt.", Notes(Project, "1")[0]);
    }

    [Fact]
    public void Conflict_LeftUnresolved_IsNeverMerged_AndTheWorkIsSetAsideForAFreshStart()
    {
        Seed(Project, "Edit");

        var report = Run(Project, 0, $"{Collide}; echo again >> shared.txt; git commit -qam Again", "--merge");

        Assert.Equal(("merge-conflict merge-conflict succeeded", "theirs\nagain"), (Outcomes(report), Project.Git("show", "main:shared.txt")));
        Assert.Contains("ours", Project.Git("show", $"{Project.Git("branch", "--list", "lane/*", "--format=%(refname)")}:shared.txt"));
    }

    [Theory]
    [InlineData("true", "merge-conflict merge-conflict", "theirs")]
    [InlineData("git add b.bin", "merge-conflict succeeded", "ours")]
    [InlineData("printf 'both\\0' > b.bin", "merge-conflict succeeded", "both")]
    public void Conflict_WithNoMarkers_IsResolvedOnlyByTheAgent(string then, string outcomes, string merged)
    {
        Seed(WithCommit(Project, "b.bin", "first\0"), "Edit");
        var collide = $"if mkdir $OUT/once; then printf 'theirs\\0' > '{Project.Path}/b.bin'; git -C '{Project.Path}' commit -qam Theirs; printf 'ours\\0' > b.bin; exit; fi";

        var report = Run(Project, merged == "theirs" ? 1 : 0, $"{collide}; {then}", "--merge", "--attempts", "2");

        Assert.Equal((outcomes, merged + "\0"), (Outcomes(report), Project.Git("show", "main:b.bin")));
    }

    [Fact]
    public void RepositoryInsideTheWork_IsNotMergedAsAnEmptyFolder_AndARelativeRemoteIsReached()
    {
        var (ana, _) = SharedProject("Scaffold");
        ana.Git("remote", "set-url", "origin", Path.GetRelativePath(ana.Path, World.Remote.Path));

        var report = Run(ana, 0, "if grep -q 'sub/ is a git repository'; then rm -rf sub/.git; else git init -q sub; echo x > sub/x; git -C sub add x; git -C sub -c user.name=a -c user.email=a@example.com commit -qm x; fi", "--merge");

        Assert.Equal(("failed succeeded", "x"), (Outcomes(report), World.Remote.Git("show", "main:sub/x")));
    }

    [Fact]
    public void ForcedClean_KeepsTheCommitsOfADetachedHead()
    {
        Seed(Project, "Wander");
        Run(Project, 0, "true", "--worktree");
        var tree = new TestRepo(World, Project.Lane("worktree", "open", "1").Stdout.TrimEnd());
        tree.Git("checkout", "-q", "--detach");
        WithCommit(tree, "z.txt", "z");

        Project.Lane("worktree", "clean", "1", "--force");

        Assert.Equal("z", Project.Git("show", "lane/L-1-wander:z.txt"));
    }

    [Fact]
    public void Task_ThatNeedsApproval_IsHandedOffUnmerged()
    {
        Project.Create("Drop the table", "--requires", "approval");

        Run(Project, 0, Work, "--merge");

        Assert.Equal((("review", (string)null), "1"), (State(Project, "1"), Project.Git("rev-list", "--count", "main")));
        Assert.Contains("It is not merged: L-1 can't enter done without approval.", Notes(Project, "1")[0]);
    }

    [Fact]
    public void Merge_ThatWouldOverwriteTheUsersChanges_Stops_AndLosesNothing()
    {
        Seed(Project, "Edit");
        File.WriteAllText(Path.Combine(Project.Path, "shared.txt"), "mine\n");

        var error = Run(Project, 1, "echo ours > shared.txt", "--merge").GetProperty("error");

        Assert.Equal(("merge_failed", "mine\n", "1"), (error.Text("code"), File.ReadAllText(Path.Combine(Project.Path, "shared.txt")), Numbers(Project, "ready")));
        Assert.Equal(1, Assert.Single(Project.Json("worktree").Items("worktrees")).Number("unmerged"));
    }

    [Fact]
    public void Merge_PublishesNoCommitOfTheUsers_AndClosesNothingThatTheRemoteRefused()
    {
        var (ana, _) = SharedProject("A");
        WithCommit(ana, "private.txt");
        Fails(ana, 3, "unpushed_commits", "run", "--merge", "--", "true");
        ana.Git("push", "-q", "origin", "main");
        File.Copy(World.PathOf($"bin/{Agent("[ $1 != refs/heads/main ]", "update")}"), Path.Combine(World.Remote.Path, "hooks", "update"));

        var error = Run(ana, 4, Work, "--merge").GetProperty("error");

        Assert.Equal(("merge_denied", "main could not be pushed to 'origin' (hook declined).", "1"), (error.Text("code"), error.Text("message"), Numbers(ana, "ready")));
    }

    [Fact]
    public void Runner_KilledBetweenThePushAndTheClose_DoesNotHaveTheWorkDoneTwice()
    {
        var (ana, _) = SharedProject("Once");
        var hook = Agent("if grep -q refs/heads/main; then echo yes > $OUT/pushed; until [ -e $OUT/go ]; do sleep 0.05; done; fi", "post-receive");
        File.Copy(World.PathOf($"bin/{hook}"), Path.Combine(World.Remote.Path, "hooks", hook));
        using (var runner = Start(ana, $"echo ran >> $OUT/runs; {Work}", "--merge"))
        {
            Await("pushed");
            runner.Send("KILL").Wait();
            Signal("go");
        }

        var report = ana.Json("run", "--merge", "--", "robot");

        Assert.Contains("had already merged", Assert.Single(report.Items("runs")).Text("reason"));
        Assert.Equal(("ran\n", "done", 0), (Out("runs"), ana.Show("1").Text("status"), ana.Json("worktree").Number("total")));
    }

    [Fact]
    public void Clean_KeepsUncommittedAndUnmergedWork_UntilItIsAskedNotTo()
    {
        Seed(Project, "Merged", "Squashed", "Unmerged", "Dirty", "Vanished");
        Run(Project, 0, Work, "--worktree");
        var trees = Project.Json("worktree").Items("worktrees");
        Project.Git("merge", "-q", "--no-edit", trees[0].Text("branch"), trees[3].Text("branch"));
        Project.Git("merge", "-q", "--squash", trees[1].Text("branch"));
        Project.Git("commit", "-qm", "Squashed");
        File.WriteAllText(Path.Combine(Project.Lane("worktree", "open", "4").Stdout.TrimEnd(), "notes.txt"), "mine");
        Directory.Delete(trees[4].Text("path"), recursive: true);
        static string Names(System.Text.Json.JsonElement json, string key) => string.Join(',', json.Items(key).Select(tree => tree.Text("name")));

        Assert.Equal("L-1,L-2", Names(Project.Json("worktree", "clean", "--dry-run"), "removed"));
        var cleaned = Project.Json("worktree", "clean");

        Assert.Equal(("L-1,L-2", "L-3,L-4,L-5"), (Names(cleaned, "removed"), Names(cleaned, "kept")));
        Assert.Contains("1 uncommitted file", Project.Try("worktree", "clean", "4").Exits(3).Stderr);
        Project.Try("worktree", "clean", "--force").Exits(2);
        Project.Lane("runs", "followup", "5", "More", "--", "sh", "-c", "test -f $LANE_TASK.txt");
        Assert.Equal("L-3,L-4,L-5", Names(Project.Json("worktree", "clean", "--force", "--all"), "removed"));
        Assert.Equal([trees[2].Text("branch"), trees[4].Text("branch"), "main"], Project.Git("branch", "--format=%(refname:short)").Split('\n'));
    }
}
