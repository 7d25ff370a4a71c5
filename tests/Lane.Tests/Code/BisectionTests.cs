using Lane.Code;

namespace Lane.Tests.Code;

public class BisectionTests : CodeTest
{
    [Fact]
    public void Plan_TakesTheNarrowestRange_AndLeavesOutWhatCameAfterTheFix()
    {
        var commits = Enumerable.Range(0, 6).Select(i => Commit($"Commit {i}")).ToList();
        Mark(Board, new() { FoundIn = commits[4], Good = [commits[0], commits[5], new string('a', 40)], Bad = [commits[3]] });

        var plan = Plan();

        Assert.Equal((commits[3], commits[0]), (plan.Bad, Assert.Single(plan.Good)));
        Assert.StartsWith("This clone lacks the commit aaaaaaaaaa", Assert.Single(Notices));
    }

    [Fact]
    public void Marks_FromTwoClones_MergeAsSets_AndAContradictionIsReported()
    {
        var commits = Enumerable.Range(0, 5).Select(i => Commit($"Commit {i}")).ToList();
        Mark(Board, new() { FoundIn = commits[4], Good = [commits[0]] });
        Board.Sync();
        var ben = Open(World.Clone("ben"));
        ben.Sync();

        Mark(Board, new() { Good = [commits[1], commits[2]], Forget = [commits[0][..7]] });
        Mark(ben, new() { Good = [commits[1]], Bad = [commits[2], commits[3]] });
        Array.ForEach([ben, Board], board => board.Sync());

        var merged = Board.Get("1");
        Assert.Equal([commits[1], commits[2]], merged.KnownGood);
        Assert.Equal([commits[2], commits[3]], merged.KnownBad);
        Assert.Empty(merged.Conflicts);
        Assert.Equal("good_and_bad", Assert.Throws<LaneException>(Plan).Code);
        Mark(Board, new() { Good = [commits[2]] });
        Assert.Equal(commits[3], Plan().Bad);
    }

    [Fact]
    public void TextFromTheBoard_NeverReachesGit()
    {
        var (good, bad, path) = (Commit("Good"), Commit("Bad"), TestRepo.TaskPath(Board.Get("1").Task.Id));
        var keys = $"found_in: --output=written\nknown_bad: [{bad}, --no-checkout, HEAD]\nknown_good: [{good[..8]}, \"--term-new=x\", \":/Bad\"]\nstatus:";
        Repo.CommitToBoard(path, Repo.Git("show", $"refs/lane/board:{path}").Replace("status:", keys) + "\n");

        var plan = Plan();

        Assert.Equal((bad, good), (plan.Bad, Assert.Single(plan.Good)));
        Assert.Equal(5, Notices.Count(notice => notice.EndsWith("is not a commit's id, so it is left out.", StringComparison.Ordinal)));
        Assert.Equal("", Repo.Git("status", "--porcelain"));
    }

    [Theory]
    [InlineData("--all")]
    [InlineData("HEAD^{tree}")]
    [InlineData("^HEAD")]
    [InlineData("HEAD..HEAD")]
    [InlineData("v9")]
    public void Revision_ThatIsNoCommit_IsRefused(string revision) => Assert.Equal("unknown_commit", Assert.Throws<LaneException>(() => CommitMarks.Resolve(Board.Home, revision)).Code);

    private static void Mark(Board board, CommitMarks marks) => board.Apply(new EditTasks(["1"], new() { Commits = marks }), new() { Offline = true });

    private BisectPlan Plan() => new Bisection(Board).Plan(Board.Get("1"));
}
