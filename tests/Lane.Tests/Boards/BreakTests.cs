using Lane.Git;
using Lane.Sync;

namespace Lane.Tests.Boards;

/// <summary>Time moves here only when a clone sleeps or a test says so.</summary>
public sealed class BreakTests : TimeProvider, IDisposable
{
    private static readonly DateTimeOffset Break = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly TestWorld world = new();
    private readonly List<TimeSpan> busySleeps = [];
    private readonly Board busy;
    private DateTimeOffset now = Break;

    public BreakTests()
    {
        busy = Board.Open(world.Clone("busy").Path, new BoardOptions { Clock = this, Sleep = busySleeps.Add });
        busy.Init();
        busy.Sync();
        for (var pushes = 1; pushes < Breaks.RunLength; pushes++)
        {
            busy.Apply(new CreateTask("Task"));
        }
    }

    public override DateTimeOffset GetUtcNow() => now;

    public void Dispose()
    {
        busy.Dispose();
        world.Dispose();
    }

    [Fact]
    public void Publish_OnlyOnARunAndOnlyInABreak_StandsBack()
    {
        Assert.Empty(busySleeps);

        busy.Apply(new CreateTask("In the break"));
        Assert.InRange(Assert.Single(busySleeps).TotalSeconds, 1, 4);

        now += TimeSpan.FromSeconds(5);
        busy.Clone.Notes.LastPush = (Breaks.RunLength, now, TimeSpan.Zero);
        busy.Apply(new CreateTask("Between breaks"));
        now = Break + Breaks.Period;
        busy.Apply(new CreateTask("In the next break, after a pause"));
        Assert.Single(busySleeps);
    }

    [Fact]
    public void Publish_LosingToARun_NeverSleepsThroughTheBreak()
    {
        now += Breaks.Period - TimeSpan.FromSeconds(2);
        var next = Break + Breaks.Period;
        void Lose()
        {
            if (now < next)
            {
                busy.Apply(new CreateTask("Task"));
            }
        }

        using var waiter = Board.Open(world.Clone("waiter").Path, new BoardOptions { Clock = this, Sleep = wait => now += wait, WrapRemote = remote => new Outrun(remote, Lose) });

        Assert.Equal("waiter", waiter.Apply(new PickTask()).Tasks[0].ClaimedBy);
        Assert.InRange(now, next, next + TimeSpan.FromSeconds(2.2));
    }

    [Fact]
    public void UntilNext_EndsALongWaitInTheBreak_UnlessSeveralActorsPushed()
    {
        var (breaks, waits) = (new Breaks(busy.Clone), new List<TimeSpan>());
        var until = breaks.UntilNext(busy.Clone.Tip!, TimeSpan.Zero)!.Value;
        var backoff = new Backoff(waits.Add);
        for (var i = 0; i < 20; i++)
        {
            backoff.Wait(TimeSpan.FromSeconds(5), until);
        }

        Assert.InRange(until.TotalSeconds, 0.25, 0.55);
        Assert.Equal(until, waits.Max());

        busy.Apply(new CreateTask("Another's"), new WriteOptions { Actor = "ben" });

        Assert.Null(breaks.UntilNext(busy.Clone.Tip!, TimeSpan.Zero));
    }

    private sealed class Outrun(IRemote remote, Action beforePush) : IRemote
    {
        public string Name => remote.Name;

        public string? Fetch(string remoteRef, string localRef) => remote.Fetch(remoteRef, localRef);

        public (PushOutcome Outcome, string Reason) Push(string commit, string remoteRef, string? expected)
        {
            beforePush();
            return remote.Push(commit, remoteRef, expected);
        }
    }
}
