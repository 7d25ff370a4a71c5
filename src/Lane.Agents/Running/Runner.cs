using System.Collections.Concurrent;
using Lane.Indexing;
using Lane.Operations;
using Lane.Queries;

namespace Lane.Agents.Running;

/// <summary>Takes ready tasks one at a time and runs each on a thread of its own, until there are no more or a limit is reached.</summary>
/// <param name="board">The board, for the calling thread.</param>
/// <param name="plan">How to run each task.</param>
/// <param name="scope">Which tasks.</param>
/// <param name="limits">How many, and for how long.</param>
/// <param name="actor">The name to act under, or null to make one up.</param>
/// <param name="events">Hears what happens.</param>
internal sealed class Runner(Board board, RunPlan plan, RunScope scope, RunnerLimits limits, string? actor, IRunnerEvents events) : IDisposable
{
    private const int MostBlockedInARow = 3;
    private const int MostRemoteFailures = 3;
    private const int MostUsageLimits = 6;
    private const decimal LeastBudget = 0.01m;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan FirstUsagePause = TimeSpan.FromMinutes(15);

    private readonly RunStore store = new(board);
    private readonly BlockingCollection<TaskRun> finished = [];
    private readonly Dictionary<TaskRun, int> running = [];
    private readonly Dictionary<string, string> passed = [];
    private readonly List<RunRecord> runs = [];
    private readonly long began = TimeProvider.System.GetTimestamp();
    private readonly string name = actor ?? $"{string.Concat(plan.Agent.Name.TakeWhile(c => char.IsLetterOrDigit(c) || c == '-').Take(30).DefaultIfEmpty('a'))}-{Ids.New()[^4..]}";
    private (RunnerEnd End, Exception? Cause)? halt;

    /// <summary>The version of the board on which nothing could start, and when that was.</summary>
    private (string? Version, long Time)? lastLook;
    private DateTimeOffset pausedUntil;
    private DateTimeOffset quietSince = DateTimeOffset.UtcNow;
    private decimal spent;
    private int blockedInARow;
    private int failedLooks;
    private int faultyRuns;
    private int usageLimits;
    private string? waitingFor;
    private bool hasWaited;

    private bool IsOutOfTime => TimeProvider.System.GetElapsedTime(began) >= limits.Time;

    /// <summary>What is left of the cost limit, after what the runs under way may still spend.</summary>
    private decimal? Unspent => limits.Cost - spent - running.Keys.Sum(run => run.Budget);

    /// <summary>The tasks that could start now, in order. It changes nothing.</summary>
    public List<TaskItem> Preview()
    {
        RequireFit();
        return Look((queue, snapshot) => queue.Startable().Select(edit => snapshot.Find(edit.Task.Id)!).ToList() is { Count: > 0 } tasks ? tasks : queue.Obstacle is { } obstacle ? throw obstacle : []);
    }

    public RunnerReport Run()
    {
        if (board.Home is Sync.Clone && board.Outbox.Reason is { } reason)
        {
            throw LaneException.Refused(
                "outbox_in_use", $"This clone's changes go to its outbox, since {reason}, so a runner's claims would not hold.", "Start the runner outside the sandbox. Its agents may be inside one.");
        }

        store.Prune(DateTimeOffset.UtcNow - board.Read(RunSettings.Of).Keep);
        Recover();
        if (scope.Only is not null && !limits.Watches)
        {
            RequireFit();
        }

        while ((halt ??= LimitReached()) is null || running.Count > 0)
        {
            try
            {
                if (halt is null && Step())
                {
                    continue;
                }
            }
            catch (Exception error)
            {
                // The runs under way are seen to their end, whatever has gone wrong here.
                Fail(error, ++failedLooks);
            }

            for (var wait = halt is not null && running.Count == 0 ? TimeSpan.Zero : Tick; finished.TryTake(out var run, wait); wait = TimeSpan.Zero)
            {
                Collect(run);
            }
        }

        Tidy();
        return new(runs, halt!.Value.End, halt.Value.Cause, Look((queue, _) => queue.Remaining()), hasWaited);
    }

    public void Dispose() => finished.Dispose();

    private (RunnerEnd, Exception?)? LimitReached() =>
        plan.Options.Signal?.IsRaised == true ? (RunnerEnd.Signal, null)
        : IsOutOfTime ? (RunnerEnd.MaxTime, null)
        : runs.Count + running.Count >= limits.Iterations ? (RunnerEnd.MaxIterations, null)
        : running.Count == 0 && Unspent < LeastBudget ? (RunnerEnd.MaxCost, null)
        : null;

    /// <summary>Starts a run if one can start, or decides that the work is over. True if there may be more to do at once.</summary>
    private bool Step()
    {
        if (running.Count >= limits.Pool || DateTimeOffset.UtcNow < pausedUntil || Unspent < LeastBudget
            || (lastLook is var (seen, when) && TimeProvider.System.GetElapsedTime(when) < LookInterval && board.Home.Tip == seen))
        {
            return false;
        }

        // One look answers all three, or another runner could finish between them and leave this one with nothing to wait for.
        var mayEnd = running.Count == 0 && !limits.Watches;
        (int Ready, LaneException? Obstacle, List<TaskItem> Awaited) Survey() =>
            Look((queue, _) => queue.Startable().Take(limits.Pool - running.Count).Count() is var ready ? (ready, queue.Obstacle, ready == 0 && mayEnd ? queue.Awaited() : []) : default);
        var found = Survey();
        if (found.Ready == 0)
        {
            // The longer nothing has happened, the less often the remote is asked.
            Recover();
            var quiet = Freshness.Interval(TimeSpan.FromTicks(Math.Min((DateTimeOffset.UtcNow - quietSince).Ticks, board.GetConfig().ClaimTimeout.Ticks)));
            var version = board.Home.Tip;
            Freshness.Fetch(board, olderThan: mayEnd && found.Awaited.Count == 0 ? TimeSpan.Zero : quiet);
            if (board.Home.Tip != version || mayEnd)
            {
                (found, quietSince) = (Survey(), board.Home.Tip != version ? DateTimeOffset.UtcNow : quietSince);
            }
        }

        if (found.Ready > 0)
        {
            Start(found.Ready);
            return true;
        }

        (lastLook, failedLooks) = ((board.Home.Tip, TimeProvider.System.GetTimestamp()), 0);
        if (mayEnd && found.Awaited.Count == 0)
        {
            halt = (found.Obstacle is null ? RunnerEnd.Drained : RunnerEnd.HeldUp, found.Obstacle);
        }
        else if (running.Count == 0)
        {
            Wait(found.Awaited.Count > 0 ? $"Waiting for other runs: {string.Join(", ", found.Awaited.Take(8).Select(task => task.Name))}."
                : $"{found.Obstacle?.Message ?? "Nothing is ready."} Waiting; press Ctrl-C to stop.");
        }

        return false;
    }

    private void Start(int ready)
    {
        var slot = Enumerable.Range(1, limits.Pool).First(number => !running.ContainsValue(number));
        var holder = limits.Pool == 1 ? name : $"{name}-{slot}";
        var live = store.Begin(new RunRecord { Actor = holder, Runner = name, Agent = plan.Agent.Name, Command = plan.Agent.Command, Directory = board.Home.WorkTree ?? board.Home.Location });
        TaskRun run;
        try
        {
            var result = board.Apply(new TakeTask(Queue, live.Record), new WriteOptions { Actor = name });
            var (task, before) = (result.Tasks[0], (TaskItem)result.Report!);
            live.Update(record => record with { Task = task.Id, Name = task.Name, Title = task.Title, From = before.Status, Started = Times.Now(TimeProvider.System) });
            var options = plan.Options with
            {
                Budget = Unspent is { } left ? Math.Max(LeastBudget, decimal.Floor(left / ready * 100) / 100) : null,
                Interruption = () => IsOutOfTime ? new(RunOutcome.Stopped, $"The runner reached its --max-time of {Times.Show(limits.Time!.Value)}.") : null,
                OnLine = line => events.Printed(live.Record, line),
            };
            run = new TaskRun(plan with { Options = options }, scope, live, task, before);
        }
        catch (Exception error)
        {
            // After any other failure the claim may have landed, and recovery looks for it.
            using (live)
            {
                if (error is LaneException { MayBeStale: true })
                {
                    live.Discard();
                }
            }

            if (error is LaneException { Kind: ErrorKind.NothingToPick })
            {
                return;
            }

            throw;
        }

        (running[run], failedLooks, waitingFor, quietSince) = (slot, 0, null, DateTimeOffset.UtcNow);
        events.Started(live.Record);
        new Thread(() =>
        {
            run.Execute();
            finished.Add(run);
        }).Start();
    }

    private void Collect(TaskRun run)
    {
        var record = run.Run.Record;
        running.Remove(run);
        runs.Add(record);
        lastLook = null;
        events.Ended(record);

        // An agent that was killed reports no cost, so it counts as having spent all that it might.
        spent += record.Cost ?? (run.Run.HasRunAgent ? run.Budget ?? 0 : 0);
        var isRetried = new Ending(record.Outcome, "").UsesAnAttempt || record.Outcome is RunOutcome.UsageLimit or RunOutcome.Interrupted;
        if (run.After is { } task && (!isRetried || plan.Options.Mode == AgentMode.Interactive))
        {
            passed[task.Id] = task.Rev;
        }

        blockedInARow += isRetried && run.After?.BlockReason is not null ? 1 : 0;
        if (record.Outcome == RunOutcome.Succeeded)
        {
            blockedInARow = usageLimits = faultyRuns = 0;
        }

        if (run.Fault is { } fault)
        {
            Fail(fault, ++faultyRuns);
        }
        else if (record.Outcome == RunOutcome.UsageLimit && DateTimeOffset.UtcNow >= pausedUntil)
        {
            PauseForUsage(run.Run.Transcript.LimitEnds);
        }
        else if (blockedInARow >= MostBlockedInARow)
        {
            halt ??= (RunnerEnd.TooManyFailures, null);
        }
        else if (record.Outcome == RunOutcome.CostLimit && running.Count == 0)
        {
            halt ??= (RunnerEnd.MaxCost, null);
        }
        else if (scope.Only is not null && !limits.Watches && !isRetried)
        {
            halt ??= (RunnerEnd.Drained, null);
        }
    }

    private void PauseForUsage(DateTimeOffset? ends)
    {
        if (!limits.Watches || ++usageLimits > MostUsageLimits)
        {
            halt ??= (RunnerEnd.UsageLimit, null);
            return;
        }

        pausedUntil = ends > DateTimeOffset.UtcNow ? ends.Value : DateTimeOffset.UtcNow + (FirstUsagePause * (1 << (usageLimits - 1)));
        Wait($"Waiting {Times.Roughly(pausedUntil - DateTimeOffset.UtcNow)} for the agent's usage limit to end.");
    }

    /// <summary>A remote that can't be reached is tried again: a few times, or with a watch for ever. Anything else ends the picking.</summary>
    private void Fail(Exception error, int inARow)
    {
        if (plan.Options.Signal?.IsRaised == true)
        {
            return;
        }

        if (error is LaneException { Code: "remote_unreachable" } && (inARow < MostRemoteFailures || limits.Watches))
        {
            pausedUntil = DateTimeOffset.UtcNow + TimeSpan.FromSeconds(Math.Pow(Math.Min(8, inARow), 2));
            Wait($"{error.Message} Trying again.");
            return;
        }

        // A runner has no --offline, since a provisional claim could give a task twice.
        error = error is LaneException { Code: "remote_unreachable" } lost ? new LaneException(lost.Kind, lost.Code, lost.Message, "Run it again once the remote answers. Check with: lane sync", lost) : error;
        halt = halt is { End: RunnerEnd.Error } ? halt : (RunnerEnd.Error, error);
    }

    /// <summary>Frees what a failure left claimed, publishes what waited, and brings the base branch up to what others merged.</summary>
    private void Tidy()
    {
        try
        {
            Recover();
            if (board.GetSyncState() == SyncState.Pending && runs.Count > 0)
            {
                board.Sync();
            }

            if (plan.Merges && halt?.End is not (RunnerEnd.Signal or RunnerEnd.Error) && new BaseBranch(board, plan.Base!) is var target && target.TakeTurn(() => true) is { } turn)
            {
                using (turn)
                {
                    target.Tip(merges: true);
                    target.Follow();
                }
            }
        }
        catch (LaneException error)
        {
            events.Notice($"{error.Message} {(board.GetSyncState() == SyncState.Pending ? "The outcomes are saved here, and waiting for: lane sync" : "")}".TrimEnd());
        }
    }

    private void Recover() => new RunRecovery(board).Recover().ForEach(events.Notice);

    private void Wait(string reason)
    {
        hasWaited = true;
        if (reason != waitingFor)
        {
            events.Notice(waitingFor = reason);
        }
    }

    private void RequireFit()
    {
        if (scope.Only is { } only && Look((queue, snapshot) => queue.Unfit(snapshot.Find(TaskNames.Resolve(snapshot, only))!)) is { } refusal)
        {
            throw refusal;
        }
    }

    private RunQueue Queue(Draft draft) => new(draft, scope, plan.Merges, store.Live().Select(run => run.Task).Concat(running.Keys.Select(run => run.Run.Record.Task)).OfType<string>().ToHashSet(), passed);

    /// <summary>Asks the queue something, on a draft that is never stored.</summary>
    private T Look<T>(Func<RunQueue, Snapshot, T> question)
    {
        var write = new WriteOptions { Actor = limits.Pool == 1 ? name : $"{name}-1" };
        return board.Read(snapshot => question(Queue(new Draft(snapshot, board.Home.ActorFor(write), write)), snapshot));
    }
}
