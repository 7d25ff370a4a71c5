using System.Text;
using Lane.Code;

namespace Lane.Tests.Code;

public class CommitIndexTests : CodeTest
{
    private string IndexPath => Path.Combine(Board.Home.Store.CacheDirectory, CommitIndex.FileName);

    [Fact]
    public void Commits_FollowEveryWayThatHistoryChanges()
    {
        Action[] steps =
        [
            () => Commit("One for L-1"),
            () => Commit("Not for L-11 or URL-1"),
            () => Commit("Two\n\nTask: L-1"),
            () => Git("commit --amend -qm Amended,L-1"),
            () => Git("switch -qc side; pack-refs --all"),
            () => Commit("On the side, L-1"),
            () => Git("push -q origin side; switch -q main; branch -qD side"),
            () => Git("push -q origin :side"),
            () => Git("reset -q --hard HEAD~1; reflog expire --expire=now --all; gc -q --prune=now"),
            () => File.WriteAllText(IndexPath, "Not a database, and long enough to be taken for one."),
            () => Git("branch a/b/c; reset -q --hard HEAD~2"),
            () => Git("branch -qD a/b/c"),
        ];

        var counts = steps.Select(step =>
        {
            step();
            var listed = CodeOf("1").Commits.Select(commit => commit.Id).ToList();
            Assert.Equal(Repo.Git("log", "--branches", "--remotes", "--date-order", "--format=%H", "-E", @"--grep=\bL-1\b").Split('\n', StringSplitOptions.RemoveEmptyEntries), listed);
            return listed.Count;
        });

        Assert.Equal([1, 1, 2, 2, 2, 3, 3, 2, 1, 1, 1, 0], counts.ToList());
        Assert.Empty(Notices);
    }

    [Fact]
    public void Stamp_OnceSettled_StillSeesAMoveInAFolderOfRefs()
    {
        Git("switch -qc deep/er/branch");
        Assert.True(SpinWait.SpinUntil(() => BranchTips.Stamp(Board.Home.Repository!) is not null, TimeSpan.FromMinutes(1)));
        Assert.Empty(CodeOf("1").Commits);

        var commit = Commit("For L-1");
        Assert.True(SpinWait.SpinUntil(() => BranchTips.Stamp(Board.Home.Repository!) is not null, TimeSpan.FromMinutes(1)));

        Assert.Equal(commit, Assert.Single(CodeOf("1").Commits).Id);
    }

    [Fact]
    public void Branch_BringsItsUnmergedCommits_AndItsMergeStays()
    {
        Git("switch -qc lane/L-1-fix-login");
        var work = Commit("Work with no name");
        Git("push -q origin HEAD HEAD:refs/heads/ben/L-1; switch -q main");

        var open = CodeOf("1");
        Git("merge -q --no-ff --no-edit lane/L-1-fix-login; branch -qd lane/L-1-fix-login");

        Assert.Equal(["lane/L-1-fix-login", "origin/ben/L-1"], open.Branches);
        Assert.Equal((work, "ana"), (Assert.Single(open.Commits).Id, open.Commits[0].Author));
        Assert.Equal("Merge branch 'lane/L-1-fix-login'", Assert.Single(CodeOf("1").Commits).Subject);
        Assert.Empty(CodeOf("2").Branches);
    }

    [Fact]
    public void Commit_ThatNamedAShortIdOrAnOldPrefix_StillCounts()
    {
        string[] commits = [Commit($"Early\n\nTask: {Board.Get("1").Task.Id[..6]}"), Commit("Then L-1"), Commit("Now APP-1"), Commit("Theirs\n\nL-1\n\nLane-Operation: move")];

        Board.Apply(new ChangeSetting("prefix", "APP"));

        Assert.Equal([commits[2], commits[1], commits[0]], CodeOf("1").Commits.Select(commit => commit.Id));
    }

    [Fact]
    public void ShallowClone_WhenDeepened_GainsTheOlderCommits()
    {
        Commit("Old, L-1");
        Commit("New, L-1");
        Git("push -q origin main");
        Board.Sync();
        World.Run(World.Root, "git", ["clone", "-q", "--depth=1", $"file://{World.Remote.Path}", "ben"]).Ok();
        var repo = new TestRepo(World, World.PathOf("ben"));
        var ben = Open(repo);

        var before = ben.GetCode(ben.Get("1")).Commits.Count;
        repo.Git("fetch", "-q", "--unshallow");

        Assert.Equal((1, 2), (before, ben.GetCode(ben.Get("1")).Commits.Count));
    }

    [Fact]
    public void LongHistory_IsReadBackToTheOldestTask_AndFurtherForAnOlderOne()
    {
        const long Day = 86_400;
        var stream = string.Concat(Enumerable.Range(1, 9).Select(i => $"commit refs/heads/long\ncommitter A <a@example.com> {i * 10 * Day} +0000\ndata 5\nL-1 {i}\n"));
        World.Run(Repo.Path, "git", ["fast-import", "--quiet"], Encoding.UTF8.GetBytes(stream)).Ok();
        var index = new CommitIndex(Board.Home.Repository!, Board.Home.Store.CacheDirectory, Board.Read(CodeSettings.Of), null) { AlwaysRead = 2 };
        string Since(int day) => DateTimeOffset.FromUnixTimeSeconds(day * Day) is var time ? string.Concat(index.Find(["l-1"], time, () => time).Commits.Select(commit => commit.Subject[^1])) : "";

        Assert.Equal(["9876", "9876", "9876543"], [Since(55), Since(75), Since(25)]);
    }

    [Fact]
    public void BrokenBranch_HidesNoTaskAndNoOtherCommit()
    {
        var commit = Commit("For L-1");
        File.WriteAllText(Path.Combine(Repo.Path, ".git", "refs", "heads", "gone"), new string('1', 40) + "\n");
        File.WriteAllText(Path.Combine(Repo.Path, ".git", "refs", "heads", "junk"), "--all\n");

        Assert.Equal(commit, Assert.Single(CodeOf("1").Commits).Id);
    }
}
