using Lane.Storage;

namespace Lane.Agents.Running;

/// <summary>
/// Keeps a claim for as long as a run needs it, on a thread of its own. It renews once half the time is gone, and looks
/// for a takeover: here every half second, and on the remote at intervals.
/// </summary>
internal sealed class Lease : IDisposable
{
    private static readonly TimeSpan LookInterval = TimeSpan.FromMilliseconds(500);

    private readonly Board board;
    private readonly string task;
    private readonly Claim claim;
    private readonly bool takesBack;
    private readonly string? runner;
    private readonly Lock gate = new();
    private readonly ManualResetEventSlim ended = new();
    private readonly Thread thread;
    private volatile Ending? lost;
    private DateTimeOffset expires;
    private DateTimeOffset nextTry;
    private bool isGivenUp;

    /// <param name="board">A board for this lease alone, which it disposes.</param>
    /// <param name="task">The task, as it was when it had just been claimed.</param>
    /// <param name="takesBack">Whether to claim the task again if the run's own agent releases or closes it. Either way the run goes on.</param>
    /// <param name="runner">The name on its commits, if that is not the holder's.</param>
    public Lease(Board board, TaskItem task, bool takesBack = true, string? runner = null)
    {
        (this.takesBack, this.runner) = (takesBack, runner);
        (this.board, this.task, claim, expires) = (board, task.Id, task.Claim!, task.Claim!.Expires + task.Config.ClaimGrace);
        thread = new Thread(() =>
        {
            while (!ended.Wait(LookInterval) && Check(fetches: false) is null)
            {
            }
        })
        { IsBackground = true };
        thread.Start();
    }

    /// <summary>How the claim was lost, as far as is known.</summary>
    public Ending? Lost => lost;

    /// <summary>Whether the agent released the task, and did not hand it off.</summary>
    public bool WasAbandoned { get; private set; }

    /// <summary>Looks now, and gives <see cref="Lost"/>.</summary>
    /// <param name="fetches">Whether to ask the remote, however lately it was asked.</param>
    public Ending? Check(bool fetches)
    {
        lock (gate)
        {
            try
            {
                lost ??= !isGivenUp && Look(fetches) is { } reason ? new(RunOutcome.ClaimLost, reason) : null;
            }
            catch (LaneException error)
            {
                // A refusal means that the task has just changed, and the next look says how.
                nextTry = error.MayBeStale ? default : DateTimeOffset.UtcNow + Freshness.Interval(expires - DateTimeOffset.UtcNow);
                lost = DateTimeOffset.UtcNow > expires ? new(RunOutcome.ClaimLost, $"Its claim ran out and could not be renewed: {error.Message}") : null;
            }

            return lost;
        }
    }

    public void Dispose()
    {
        ended.Set();
        thread.Join();
        ended.Dispose();
        board.Dispose();
    }

    private string? Look(bool fetches)
    {
        var (config, now) = (board.GetConfig(), DateTimeOffset.UtcNow);
        if (fetches || now >= nextTry)
        {
            Freshness.Fetch(board, olderThan: fetches ? TimeSpan.Zero : Freshness.Interval(config.ClaimTimeout));
        }

        var item = board.Read(snapshot => snapshot.Find(task));
        var isOurs = item?.Claim?.Token == claim.Token;
        if (!isOurs && (item is null || !IsAgentsOwnDoing(item)))
        {
            return item is null ? "The task was deleted."
                : item.Category.IsClosed() ? $"The task was moved to {item.Status}."
                : item.Claim is { } other ? $"{other.Holder} took the task over."
                : "Someone released its claim.";
        }

        if (isGivenUp = !isOurs && !takesBack)
        {
            return null;
        }

        WasAbandoned = item!.Category < Category.Review && (isOurs ? WasAbandoned : item.Claim is null && !board.Log(new LogQuery { Task = task, Last = 3 }).Any(entry => entry.Action == "handoff" && entry.Time >= claim.Since));
        if (!isOurs || (item.Claim!.Expires - now < config.ClaimTimeout / 2 && now >= nextTry))
        {
            item = board.Apply(new HoldTask(task, claim) { GivenUpAt = isOurs ? null : item.Rev }, new WriteOptions { Actor = runner ?? claim.Holder }).Tasks[0];
        }

        expires = item.Claim?.Expires + config.ClaimGrace ?? expires;
        return null;
    }

    /// <summary>Agents are taught to hand off or close their tasks, and do so under the run's name. One that cancels its task is taken at its word.</summary>
    private bool IsAgentsOwnDoing(TaskItem item)
    {
        if ((takesBack && item.Category > Category.Done) || (item.Claim is { } other && (other.Holder != claim.Holder || RunQueue.IsRuns(other))))
        {
            return false;
        }

        var log = board.Log(new LogQuery { Task = task, Last = 50 }).Where(entry => entry.Action != "comment").ToList();
        var change = log.FindLast(entry => entry.Detail.Contains($"released from {ChangeRecord.OneLine(claim.Holder, 50)}", StringComparison.Ordinal)) ?? log.LastOrDefault();
        return change?.Actor == claim.Holder && log[^1].Actor == claim.Holder;
    }
}
