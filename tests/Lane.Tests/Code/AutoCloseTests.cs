using Lane.Code;

namespace Lane.Tests.Code;

public class AutoCloseTests : CodeTest
{
    private const string Branch = "lane/L-1-fix-login";

    /// <summary>Git's dates are whole seconds, so a commit that must be later than the board's last change says so.</summary>
    private static readonly string Tomorrow = $"--date={DateTimeOffset.UtcNow.AddDays(1):O}";

    public AutoCloseTests() => new AutoClose(Board).Begin();

    [Theory]
    [InlineData("merge -q --no-ff --no-edit B; branch -qD B")]
    [InlineData("merge -q --no-ff -m Whatever B; branch -qD B")]
    [InlineData("rebase -q main B; switch -q main; merge -q --ff-only B; branch -qD B")]
    [InlineData("rebase -q main B; switch -q main; reset -q --hard B")]
    [InlineData("push -q origin B; branch -qD B; pull -q --no-rebase -s ort --no-edit origin B")]
    [InlineData("merge -q --squash B; commit -qm Squashed")]
    [InlineData("push -q origin B; branch -qD B; merge -q --squash origin/B; commit -qm Squashed")]
    [InlineData("cherry-pick B~1 B")]
    public void TaskBranch_HoweverItIsMerged_ClosesItsTask(string merge)
    {
        WorkOnBranch();
        Assert.Equal("", Run());

        Git(merge.Replace("B", Branch));

        Assert.Equal("L-1", Run());
        Assert.Matches("^Branch .*lane/L-1-fix-login reached main$", Board.Get("1").Resolution);
        Assert.Equal("", Run());
    }

    [Theory]
    [InlineData("cherry-pick B")]
    [InlineData("cherry-pick B~1")]
    [InlineData("merge -q --no-edit --no-ff B; revert --no-edit -m 1 HEAD")]
    [InlineData("switch -qc next; merge -q --no-edit B; switch -q main")]
    [InlineData("switch -q B; merge -q --no-edit main; switch -q main; commit -q --allow-empty -m More")]
    public void TaskBranch_NotWhollyOnTheDefaultBranch_ClosesNothing(string steps)
    {
        WorkOnBranch();

        Git(steps.Replace("B", Branch));

        Assert.Equal("", Run());
    }

    [Fact]
    public void TaskBranch_WithNoWorkOfItsOwn_ClosesNothing()
    {
        Commit("Prepare for L-1");
        Git($"branch {Branch}; push -q origin {Branch}");
        Assert.Equal("", Run());

        Git($"push -q origin :{Branch}; commit -q --amend -m Reworded");

        Assert.Equal("", Run());
    }

    [Fact]
    public void Closes_CountsOnlyOnTheDefaultBranch_WhoeverHoldsTheTask()
    {
        Board.Apply(new ClaimTasks(["2"]), new() { Actor = "bot" });
        Git("switch -qc side");
        var commit = Commit("Tidy\n\nCloses L-2, L-3 and L-9. See L-1.");
        Assert.Equal("", Run());

        Git("branch -f main side");

        Assert.Equal("L-2 L-3", Run());
        Assert.Equal([commit], Board.Get("2").ClosingCommits);
        Assert.Equal([$"{commit[..10]} closes L-9, but the board has no such task."], Notices);
    }

    [Fact]
    public void History_FromBeforeTheHooks_AndARevertsQuote_CloseNothing()
    {
        new AutoClose(Board).End();
        var old = Commit("Closes L-1");
        new AutoClose(Board).Begin();

        Git("revert --no-edit HEAD");
        Assert.Equal("", Run());

        Git("reset -q --hard HEAD~1");
        Assert.Equal("L-1", Assert.Single(new AutoClose(Board).Run(new(), Repo.Git("rev-parse", old + "~1"), isInHook: false)!.Tasks).Name);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ReopenedTask_IsClosedAgainOnlyByNewWork(bool isUndo)
    {
        var commit = Commit("Closes L-1");
        Assert.Equal("L-1", Run());
        Board.Apply(isUndo ? new UndoChange() : new ReopenTasks(["1"]));

        Git("reset -q --hard HEAD~1");
        Assert.Equal("", Run());
        Git($"merge -q {commit}");
        Assert.Equal("", Run());
        Repo.Git("commit", "-q", "--amend", "-m", "Reworded\n\nCloses L-1");
        Assert.Equal("", Run());
        Assert.StartsWith("L-1 stays open: it was reopened after", Notices[^1]);

        Commit("Fixes L-1 for good", options: Tomorrow);
        Assert.Equal("L-1", Run());
    }

    [Fact]
    public void StaleClone_ThatPullsLater_DoesNotCloseWhatWasReopened_EvenOffline()
    {
        Git("push -q origin main");
        Board.Sync();
        var repo = World.Clone("ben");
        var ben = Open(repo);
        new AutoClose(ben).Begin();
        Commit("Closes L-1, L-2");
        Git("push -q origin main");
        Board.Apply(new CloseTasks(["1"]));
        Board.Apply(new ReopenTasks(["1"]));

        repo.Git("pull", "-q");
        repo.SetOnline(false);
        Assert.Equal(ErrorKind.Remote, Assert.Throws<LaneException>(() => Run(ben)).Kind);
        Assert.Equal("", Run(ben));
        repo.SetOnline(true);
        Commit("Anything", repo);

        Assert.Equal("L-2", Run(ben));
        Board.Sync();
        Assert.Equal(["L-1", "L-3"], Board.List().Tasks.Select(task => task.Name));
    }

    [Fact]
    public void Gate_KeepsOneTaskOpen_AndSaysWhy()
    {
        Board.Apply(new EditTasks(["1"], new() { Requires = ["approval"] }));
        Commit("Closes L-1, L-2");

        Assert.Equal("L-2", Run());
        Assert.StartsWith("L-1 has reached main, and stays open. L-1 can't enter done without approval.", Assert.Single(Notices));
    }

    [Fact]
    public void Settings_ChooseTheBranch_AndTurnClosingOff()
    {
        Board.Apply(new ChangeSetting("code.auto_close", "false"));
        Commit("Closes L-1");
        Assert.Equal("", Run());

        Board.Apply(new Batch([new ChangeSetting("code.auto_close", ""), new ChangeSetting("code.default_branch", "develop")]));
        Git("switch -qc develop");
        Commit("Closes L-2");

        Assert.Equal("L-2", Run());
        Assert.Equal("bad_setting", Assert.Throws<LaneException>(() => Board.Apply(new ChangeSetting("code.default_branch", "--all"))).Code);
    }

    /// <summary>Two commits on the task's branch, and one on main meanwhile.</summary>
    private void WorkOnBranch()
    {
        Git($"switch -qc {Branch}");
        Commit("Half");
        Commit("The rest");
        Git("switch -q main");
        Commit("Meanwhile");
    }

    private string Run(Board? board = null)
    {
        var result = new AutoClose(board ?? Board).Run(new(), since: null, isInHook: true);
        Notices.AddRange(result?.Notices ?? []);
        return string.Join(' ', result?.Tasks.Select(task => task.Name) ?? []);
    }
}
