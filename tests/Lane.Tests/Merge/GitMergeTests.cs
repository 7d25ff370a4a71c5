using Lane.Sync;
using Lane.Tests.Simulation;

namespace Lane.Tests.Merge;

/// <summary>Merges that need a real history, or a whole board to go wrong.</summary>
public sealed class GitMergeTests : IDisposable
{
    private static readonly WriteOptions Offline = new() { Offline = true };

    private readonly TestWorld world = new();
    private readonly Network network = new(new Random(0)) { IsFaulty = false };
    private readonly Player ana;
    private readonly Player ben;
    private int minute;

    public GitMergeTests()
    {
        (ana, ben) = (Join("ana"), Join("ben"));
        ana.Board.Init();
        Write(ana, new Batch([new CreateTask("One") { Changes = new() { Body = "old", Labels = ["old"] } }, new CreateTask("Two")]));
        Sync(ana, ben);
    }

    [Fact]
    public void CrissCross_MergesOverBothBases()
    {
        Edit(ana, new() { Title = "Ana's", AddLabels = ["ana"], Append = "ana" });
        Edit(ben, new() { Title = "Ben's", AddLabels = ["ben"], Append = "ben" });
        var (anas, bens) = (Copy(ana, ben), Copy(ben, ana));
        new Integrator(ana.Board.Clone, []).Merge(bens);
        new Integrator(ben.Board.Clone, []).Merge(anas);
        Edit(ana, new() { RemoveLabels = ["ben"], Title = "Final" });
        Edit(ben, new() { RemoveLabels = ["ana"], Append = "more" });
        Write(ben, new ResolveConflicts("1", takeOther: false));
        Assert.Equal(2, ana.Repo.Git("merge-base", "--all", "refs/lane/board", Copy(ben, ana)).Split('\n').Length);
        Assert.True(ana.CheckSymmetry(ana.Board.Clone.Tip!, ben.Board.Clone.Tip!));

        Sync(ana, ben, ana);

        var merged = ana.Board.Get("1");
        Assert.Equal(("Final", "old", "old\n\nana\n\nben\n\nmore"), (merged.Task.Title, Assert.Single(merged.Task.Labels), merged.Body));
        Assert.Empty(merged.Conflicts);
    }

    [Fact]
    public void CycleMadeByTheMerge_IsReported_AndHidesNothing()
    {
        Edit(ana, new() { DependsOn = ["2"] });
        Write(ben, new EditTasks(["2"], new() { DependsOn = ["1"] }));

        Assert.Contains(Sync(ana, ben).Notices, notice => notice.Contains("form a cycle", StringComparison.Ordinal));
        Assert.Equal("cycle", Assert.Single(ben.Board.Check()).Code);
        Assert.Equal((2, 0), (ben.Board.List().Total, ben.Board.Ready().Total));
        Edit(ben, new() { RemoveDependsOn = ["2"] });
        Assert.Equal("One", Assert.Single(ben.Board.Ready().Tasks).Title);
    }

    [Fact]
    public void StatusRemovedOnTheOtherSide_IsReported_AndHidesNothing()
    {
        Write(ana, new ChangeSetting("statuses", "backlog,in-progress,done"));
        Edit(ben, new() { Status = "review" });

        Assert.Contains(Sync(ana, ben).Notices, notice => notice.Contains("'review', which the workflow lacks", StringComparison.Ordinal));
        Assert.Equal([("review", Category.Triage), ("backlog", Category.Open)], ben.Board.List().Tasks.Select(task => (task.Status, task.Category)));
    }

    [Fact]
    public void TaskThatBeatsADelete_HasTheCommentsAndEditsPublishedBeforeIt()
    {
        Write(ana, new AddComment("1", "ana's"));
        Edit(ana, new() { Title = "New" });
        Write(ana, new DeleteTasks(["1"]));
        Write(ben, new AddComment("1", "ben's"));

        Sync(ana, ben);

        var merged = ben.Board.Get("1");
        Assert.Equal(("New", "deleted"), (merged.Task.Title, Assert.Single(merged.Conflicts).Field));
        Assert.Equal(["ana's", "ben's"], merged.Comments.Select(comment => comment.Body));
    }

    [Fact]
    public void TaskRevivedByTwoClones_HasItsBodyOnce()
    {
        using var cai = Join("cai");
        Sync(cai);
        Edit(ben, new() { Append = "ben" });
        Edit(cai, new() { Append = "cai", RemoveLabels = ["old"] });
        Write(ana, new DeleteTasks(["1"]));
        Sync(ana);
        cai.Board.Sync(new() { Direction = SyncDirection.Pull });

        Sync(ben, cai);

        var merged = cai.Board.Get("1");
        Assert.Equal(("old\n\nben\n\ncai", 0), (merged.Body, merged.Task.Labels.Count));
    }

    public void Dispose()
    {
        ana.Dispose();
        ben.Dispose();
        world.Dispose();
    }

    private static string Copy(Player from, Player to)
    {
        to.Repo.Git("fetch", "--quiet", from.Repo.Path, "+refs/lane/board:refs/peer");
        return from.Board.Clone.Tip!;
    }

    private static SyncResult Sync(params Player[] players) => players.Select(player => player.Board.Sync()).ToList()[^1];

    private Player Join(string name) => new(name, world.Clone(name), network, TimeSpan.Zero) { Now = MemorySide.Start };

    private void Edit(Player player, TaskChanges changes) => Write(player, new EditTasks(["1"], changes));

    private void Write(Player player, Operation operation)
    {
        player.Now = MemorySide.Start.AddMinutes(++minute);
        player.Board.Apply(operation, Offline);
    }
}
