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
    public void Publish_LosingToARun_ComesBackInABreakAndWins()
    {
        now += TimeSpan.FromSeconds(5);
        var losses = 0;
        void LoseUnlessInABreak()
        {
            if ((now - Break).Ticks % Breaks.Period.Ticks > TimeSpan.FromSeconds(2.2).Ticks)
            {
                losses++;
                busy.Apply(new CreateTask("Task"));
            }
        }

        var options = new BoardOptions { Clock = this, Sleep = wait => now += wait, WrapRemote = remote => new Outrun(remote, LoseUnlessInABreak) };
        using var waiter = Board.Open(world.Clone("waiter").Path, options);

        Assert.Equal("waiter", waiter.Apply(new PickTask()).Tasks[0].ClaimedBy);
        Assert.InRange(now, Break + Breaks.Period, Break + (2 * Breaks.Period) + TimeSpan.FromSeconds(2.2));
        Assert.InRange(losses, 1, 10);
    }

    [Fact]
    public void Publish_WhileEachLookShowsANewPush_HoldsBackButNotForEver()
    {
        now += TimeSpan.FromSeconds(5);
        var (pushes, waits) = (0, 0);
        void RivalPushesIf(bool condition) => _ = condition ? busy.Apply(new CreateTask("Task")) : null;
        var options = new BoardOptions { Clock = this, Sleep = _ => RivalPushesIf(++waits < 100), WrapRemote = remote => new Outrun(remote, () => RivalPushesIf(++pushes == 1)) };
        using var waiter = Board.Open(world.Clone("waiter").Path, options);

        Assert.Equal("waiter", waiter.Apply(new PickTask()).Tasks[0].ClaimedBy);
        Assert.Equal(2, pushes);
        Assert.InRange(waits, 2, 12);
    }

    [Fact]
    public void UntilNext_SeveralActorsPushed_GivesNoMomentToGatherAt()
    {
        var breaks = new Breaks(busy.Clone);
        Assert.InRange(breaks.UntilNext(busy.Clone.Tip!, TimeSpan.Zero)!.Value.TotalSeconds, 0.25, 0.55);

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
