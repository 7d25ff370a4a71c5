using Lane.Agents.Running;

namespace Lane.Agents.Watching;

// What the watcher does for each kind of rule.
internal sealed partial class Watcher
{
    /// <summary>The rev at which each task's worktree was last found worth keeping.</summary>
    private readonly Dictionary<string, string> spared = [];

    private bool StartArrivals()
    {
        var (hasStarted, busy) = (false, state.Queue.Count == 0 ? [] : Store.Live().Concat(running.Select(watched => watched.Run.Record)).Select(run => run.Task).ToHashSet());
        foreach (var arrival in state.Queue.Where(arrival => !busy.Contains(arrival.Task)).ToList())
        {
            var subject = $"task {arrival.Task}";
            if (signal.IsRaised || rules.Of(arrival.Status) is not { Agent: { } agent } rule || IsHeldBack(subject) || IsHeldBack("remote"))
            {
                continue;
            }

            var isFull = running.OfType<StatusRun>().Count(run => run.Status == arrival.Status) >= rule.MaxRuns;
            if ((isFull && said.ContainsKey(subject)) || board.Read(snapshot => snapshot.Find(arrival.Task)) is not { } task)
            {
                continue;
            }

            var obstacle = Arrivals.Obstacle(task)
                ?? (IsHeldBack($"agent {agent.Name}") ? $"{agent.Name} is at its usage limit until {Times.Show(notBefore[$"agent {agent.Name}"])}" : isFull ? $"{rule.Name} has no run to spare" : null);
            if (obstacle is null)
            {
                Attempt(subject, () => hasStarted |= Start(arrival, rule));
            }
            else if (IsNews(subject, obstacle))
            {
                events.Say($"{task.Name}: queued, since {obstacle}.");
            }
        }

        return hasStarted;
    }

    /// <summary>True if the board has changed, or may have.</summary>
    private bool Start(Arrival arrival, StatusRule rule)
    {
        var live = Store.Begin(WatchedRun.NewRecord(board, rule.Agent!, $"status {rule.Name}", rules.IdleAfter) with { Task = arrival.Task });
        try
        {
            var result = board.Apply(new TakeArrival(arrival, live.Record.Id, run => Store.Read(run) is not null), new WriteOptions { Actor = live.Record.Actor });
            var task = result.Tasks[0];
            result.Notices.ToList().ForEach(events.Warn);
            if (result.Report is string reason)
            {
                using (live)
                {
                    live.Discard();
                }

                // A closed task can't wait for anyone to unblock it.
                state.Queue.RemoveAll(other => other == arrival && task.Category.IsClosed());
                events.Warn($"{task.Name} is blocked. {reason} To go on: lane edit {task.Handle} --unblock");
                return true;
            }

            live.Update(record => record with { Name = task.Name, Title = task.Title, Started = Now });
            state.Queue[state.Queue.IndexOf(arrival)] = arrival with { Run = live.Record.Id };
            Launch(new StatusRun(live, Options, rule, task, OpenForRun), $"for {rule.Name}");
        }
        catch (Exception error) when (!running.Exists(watched => watched.Run == live))
        {
            // After any other failure the claim may have landed, and recovery looks for it.
            using (live)
            {
                if (error is LaneException { MayBeStale: true })
                {
                    live.Discard();
                }
            }

            if (error is LaneException { Code: TakeArrival.Served })
            {
                state.Queue.Remove(arrival);
                events.Say(error.Message);
            }
            else if (error is not LaneException { Code: TakeArrival.Waits })
            {
                notBefore[error is LaneException { Kind: ErrorKind.Remote } ? "remote" : $"task {arrival.Task}"] = Now + AfterFailure;
                throw;
            }
        }

        folder.Save(state);
        return true;
    }

    private void StartSchedules()
    {
        var (now, hasChanged) = (Now, false);
        foreach (var rule in rules.Schedules)
        {
            // An interval goes on from where the last watcher left it, but a time on the clock that passed unwatched is not made up for.
            var isPlanned = state.Due.TryGetValue(rule.Name, out var due) && due.When == rule.When.Text && (rule.When.Interval is not null || now - due.Next < TimeSpan.FromMinutes(5));
            if (rule.IsDisabled || (isPlanned && due.Next > now))
            {
                hasChanged |= rule.IsDisabled && state.Due.Remove(rule.Name);
                continue;
            }

            (state.Due[rule.Name], hasChanged) = ((rule.When.Text, rule.When.After(now, TimeZoneInfo.Local)), true);
            if (!isPlanned || signal.IsRaised)
            {
                continue;
            }

            var obstacle = isPaused ? "the watcher is paused" : IsHeldBack($"agent {rule.Agent.Name}") ? $"{rule.Agent.Name} is at its usage limit" : null;
            if (obstacle is null && ScheduledRun.TryBegin(board, rule, Options, rules.IdleAfter) is { } run)
            {
                said.Remove($"schedule {rule.Name}");
                Launch(run, "on schedule");
            }
            else if (IsNews($"schedule {rule.Name}", obstacle ??= "its last run has not ended"))
            {
                events.Say($"{rule.Name}: skipped, since {obstacle}.");
            }
        }

        if (hasChanged)
        {
            folder.Save(state);
        }
    }

    /// <summary>Removes the worktrees of the tasks in a status that cleans, once its agent has had them, unless work would be lost.</summary>
    private void Clean()
    {
        if (board.Home.Repository is null || !rules.Statuses.Any(rule => rule.Cleans))
        {
            return;
        }

        var worktrees = new Worktrees(board);
        foreach (var tree in worktrees.List())
        {
            if (board.Read(snapshot => snapshot.Find(tree.Task)) is not { } task || rules.Of(task.Status) is not { Cleans: true } || state.Queue.Exists(arrival => arrival.Task == task.Id)
                || Store.Live().Exists(run => run.Task == task.Id) || (spared.GetValueOrDefault(task.Id) == task.Rev && IsHeldBack($"worktree {task.Id}")))
            {
                continue;
            }

            // Its branch may be merged at any time, which the board would not show.
            (spared[task.Id], notBefore[$"worktree {task.Id}"]) = (task.Rev, Now + TimeSpan.FromMinutes(1));
            var kept = worktrees.Remove(tree);
            if (kept is null || IsNews($"worktree {task.Id}", kept))
            {
                events.Say(kept is null ? $"{task.Name}: removed its worktree." : $"{task.Name}: kept its worktree, since {kept}.");
            }
        }
    }
}
