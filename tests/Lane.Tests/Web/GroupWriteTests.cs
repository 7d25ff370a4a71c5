using Lane.Git;
using Lane.Sync;

namespace Lane.Tests.Web;

/// <summary>Writes that a server makes together. Each test holds the queue until all of its writes wait in it, in order.</summary>
public sealed class GroupWriteTests : IDisposable
{
    private readonly TestWorld world = new();
    private readonly WriteQueue queue = new();
    private readonly TestRepo served;
    private readonly Board direct;
    private int pushes;
    private int fetches;
    private Func<int, string> nameOf = i => $"agent-{i}";
    private Func<Func<(PushOutcome, string)>, (PushOutcome, string)> onPush = push => push();

    public GroupWriteTests()
    {
        served = world.Clone("server");
        using (var board = Board.Open(served.Path))
        {
            board.Init();
            board.Apply(new Batch(Enumerable.Range(1, 4).Select(i => new CreateTask($"Task {i}"))));
            board.Sync();
        }

        direct = Board.Open(world.Clone("direct").Path);
        direct.List();
    }

    public void Dispose()
    {
        direct.Dispose();
        world.Dispose();
    }

    [Fact]
    public void Writes_AreDecidedInTurn_WithACommitEachAndOnePush()
    {
        var results = Together(new PickTask(), new CreateTask("New"), new PickTask(), new AddComment("4", "Seen"), new CreateTask("Newer"));

        Assert.Equal(["L-1 published", "L-5 published", "L-2 published", "L-4 published", "L-6 published"], results.Select(Outcome));
        Assert.Equal((1, 0), (pushes, fetches));
        direct.Sync();
        Assert.Equal(["agent-0", "agent-2"], direct.List().Tasks.Select(task => task.Claim).Where(claim => claim is { IsProvisional: false }).Select(claim => claim.Holder));
        Assert.All(results.Index(), pair => Assert.Equal($"agent-{pair.Index}", world.Remote.Git("log", "-1", "--format=%an", ((WriteResult)pair.Item).Commit)));
    }

    [Fact]
    public void Refusals_HoldUpNoOtherWrite()
    {
        direct.Apply(new ChangeSetting("workflow.in-progress.limit", "1"));
        using (var board = Board.Open(served.Path))
        {
            board.Sync();
        }

        var results = Together(new ClaimTasks(["1"]), new ClaimTasks(["1"]), new MoveTasks(["2"], "in-progress"), new MoveTasks(["3"], "in-progress"), new CreateTask(""), new CloseTasks(["9"]), new ClaimTasks(["4"]));

        Assert.Equal(["L-1 published", "claimed", "L-2 published", "limit", "empty_title", "task_not_found", "L-4 published"], results.Select(Outcome));
    }

    [Fact]
    public void BadActor_FirstInLine_FailsAlone()
    {
        nameOf = i => i == 0 ? "two\nlines" : $"agent-{i}";

        Assert.Equal(["bad_actor", "L-1 published", "L-2 published"], Together(new PickTask(), new PickTask(), new PickTask()).Select(Outcome));
    }

    [Fact]
    public void LostRace_RunsTheClaimsAgain_AndKeepsPlainWritesOnce()
    {
        direct.Apply(new PickTask());

        var results = Together(new PickTask(), new ClaimTasks(["1"]), new CreateTask("New") { Changes = new() { Status = "review" } }, new PickTask(), new PickTask(), new PickTask());

        Assert.Equal(["L-2 published", "claimed", "L-5 published", "L-3 published", "L-4 published", "nothing_to_pick"], results.Select(Outcome));
        direct.Sync();
        Assert.Equal(["direct", "agent-0", "agent-3", "agent-4", null], direct.List().Tasks.Select(task => task.ClaimedBy));
    }

    [Fact]
    public void WhatIsNotHereYet_IsFoundWithOneFetch()
    {
        direct.Apply(new CreateTask("Elsewhere"));

        var results = Together(new CloseTasks(["5"]), new CloseTasks(["6"]), new CloseTasks(["7"]));

        Assert.Equal(["L-5 published", "task_not_found", "task_not_found"], results.Select(Outcome));
        Assert.Equal(1, fetches);
    }

    [Fact]
    public void RemoteOutOfReach_ClaimsFail_AndPlainWritesWait()
    {
        served.SetOnline(false);

        var results = Together(new PickTask(), new CloseTasks(["4"]), new PickTask());

        Assert.Equal(["remote_unreachable", "L-4 pending", "remote_unreachable"], results.Select(Outcome));
        using var board = Board.Open(served.Path);
        Assert.Equal([null, null, null], board.List().Tasks.Select(task => task.Claim));
    }

    [Fact]
    public void PushWithNoAnswer_ThatLanded_CountsOnce()
    {
        onPush = push => (PushOutcome.Unknown, push().Item2);

        Assert.Equal(["L-1 published", "L-2 published"], Together(new PickTask(), new PickTask()).Select(Outcome));

        direct.Sync();
        Assert.Equal(["agent-0", "agent-1", null, null], direct.List().Tasks.Select(task => task.ClaimedBy));
    }

    [Fact]
    public void Attachments_AreWrittenByThemselves_SoNoneIsLost()
    {
        var results = Together(new AttachFiles("1", new Dictionary<string, byte[]> { ["a.txt"] = [1, 2] }), new CloseTasks(["2"]));

        Assert.Equal(["L-1 published", "L-2 published"], results.Select(Outcome));
        direct.Sync();
        Assert.Equal([1, 2], direct.ReadAttachment("1", "a.txt").Content);
    }

    [Fact]
    public void ManyActorsOfOneServer_CountAsOneBusyClone()
    {
        Together([.. Enumerable.Range(0, Breaks.RunLength).Select(i => new AddComment("1", $"Note {i}"))]);

        direct.Sync();
        Assert.NotNull(new Breaks(direct.Clone).UntilNext(direct.Clone.Tip!, TimeSpan.Zero));
    }

    private static string Outcome(object result) => result is WriteResult done ? $"{done.Tasks[0].Name} {done.Sync.ToString().ToLowerInvariant()}" : ((LaneException)result).Code;

    private object[] Together(params Operation[] operations)
    {
        var writes = new List<Task<object>>();
        queue.Take(new QueuedWrite(null, null), _ =>
        {
            foreach (var (i, operation) in operations.Index())
            {
                writes.Add(Task.Factory.StartNew(() => Apply(operation, nameOf(i)), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
                SpinWait.SpinUntil(() => queue.Length == writes.Count(write => !write.IsCompleted));
            }
        });
        return Task.WhenAll(writes).GetAwaiter().GetResult();
    }

    private object Apply(Operation operation, string actor)
    {
        using var board = Board.Open(served.Path, new BoardOptions { Actor = actor, Queue = queue, Sleep = _ => { }, WrapRemote = remote => new Counted(remote, this) });
        try
        {
            return board.Apply(operation);
        }
        catch (LaneException error)
        {
            return error;
        }
    }

    private sealed class Counted(IRemote remote, GroupWriteTests test) : IRemote
    {
        public string Name => remote.Name;

        public string? Fetch(string remoteRef, string localRef)
        {
            Interlocked.Increment(ref test.fetches);
            return remote.Fetch(remoteRef, localRef);
        }

        public (PushOutcome Outcome, string Reason) Push(string commit, string remoteRef, string? expected)
        {
            Interlocked.Increment(ref test.pushes);
            return test.onPush(() => remote.Push(commit, remoteRef, expected));
        }
    }
}
