using System.Collections.Concurrent;
using Lane.Agents.Running;

namespace Lane.Agents.Watching;

/// <summary>Hears what a watcher does, always on the watcher's own thread.</summary>
internal interface IWatchEvents
{
    void Say(string text);

    void Warn(string text);

    void Ended(RunRecord run);
}

/// <summary>Starts a status's agent for each task that arrives there, and scheduled agents when they are due. Nothing but a signal stops it.</summary>
/// <param name="openBoard">Opens the board anew with a listener for its notes, since each thread needs its own.</param>
/// <param name="signal">Ends it, and its runs.</param>
/// <param name="events">Hears what happens.</param>
internal sealed partial class Watcher(Func<Action<string>, Board> openBoard, StopSignal signal, IWatchEvents events) : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan RuleInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan PruneInterval = TimeSpan.FromHours(6);
    private static readonly TimeSpan AfterFailure = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan AfterUsageLimit = TimeSpan.FromMinutes(15);

    private readonly Board board = openBoard(events.Warn);
    private readonly BlockingCollection<Action> inbox = [];
    private readonly List<WatchedRun> running = [];

    /// <summary>What was last said on each subject, so that nothing is said twice while it holds.</summary>
    private readonly Dictionary<string, string> said = [];

    /// <summary>When each chore, agent or task may next be tried.</summary>
    private readonly Dictionary<string, DateTimeOffset> notBefore = [];

    private WatchFolder folder = null!;
    private WatchState state = null!;
    private Arrivals arrivals = null!;
    private WatchRules rules = new();
    private string? version;
    private bool isPaused;
    private volatile bool isClosing;

    /// <summary>Whether a step failed, or a rule could not be used.</summary>
    public bool HadTrouble { get; private set; }

    private static DateTimeOffset Now => Times.Now(TimeProvider.System);

    private RunStore Store => field ??= new(board);

    private RunOptions Options => rules.Limits with { Signal = signal, Interruption = () => isClosing ? new(RunOutcome.Interrupted, "The watcher could not go on.") : null };

    /// <param name="once">Whether to end as soon as nothing runs and nothing can start, and leave the schedules alone.</param>
    public void Run(bool once)
    {
        RunStore.RequireSupport();
        board.GetConfig();
        folder = new WatchFolder(board);
        using var turn = board.Guard(folder.Occupy);
        arrivals = new Arrivals(state = folder.Load());

        // The last watcher may have died between a run's end and its own note of that.
        state.Queue.RemoveAll(arrival => arrival.Run is { } run && Store.Read(run)?.Outcome is not (null or RunOutcome.Running or RunOutcome.Stopped or RunOutcome.Interrupted or RunOutcome.UsageLimit));
        try
        {
            for (var isFirst = true; !signal.IsRaised; isFirst = false)
            {
                var hasStarted = Step(once);
                if (isFirst && !once)
                {
                    events.Say(rules.Watched.Count + rules.All.Count() > 0 ? "Watching. Press Ctrl-C to stop." : "Watching, but no status has an agent and there is no schedule. See: lane watch --help");
                }

                if (once && !hasStarted && running.Count == 0)
                {
                    break;
                }

                Listen();
            }
        }
        catch
        {
            isClosing = true;
            throw;
        }
        finally
        {
            while (running.Count > 0)
            {
                Listen();
            }
        }
    }

    public void Dispose()
    {
        board.Dispose();
        inbox.Dispose();
    }

    /// <summary>True if it took a task.</summary>
    private bool Step(bool once)
    {
        var hasStarted = false;
        Chore("fetch", rules.FetchInterval, () =>
        {
            // Through broken settings too, since the mend may be what comes in.
            if (board.GetSyncState() != SyncState.Local)
            {
                board.Sync(new SyncOptions { Direction = SyncDirection.Pull }).Notices.ToList().ForEach(board.Notice);
            }
        });
        Attempt("pause", NotePause);
        Attempt("board", () =>
        {
            var tip = board.Home.Tip;
            var (hasChanged, requests) = (tip != version, folder.ReadRequests());
            if (IsDue("rules", RuleInterval) || hasChanged || requests.Count > 0)
            {
                // Until all of this is through, the next step tries again.
                version = null;
                var before = rules;
                Reload();
                Chore("recovery", RuleInterval, () => new RunRecovery(board).Recover().ForEach(events.Say));
                Chore("pruning", PruneInterval, () => Store.Prune(Now - board.Read(RunSettings.Of).Keep));
                if (hasChanged || requests.Count > 0 || !before.Watched.SequenceEqual(rules.Watched))
                {
                    board.Read(snapshot => arrivals.Look(snapshot, rules.Watched, requests.Select(request => request.Task)))();
                    folder.Save(state);
                    requests.ForEach(request => File.Delete(request.File));
                }

                Attempt("cleaning", Clean);
                hasStarted = !isPaused && StartArrivals();
                version = tip;
            }
        });
        Attempt("schedules", once ? () => { } : StartSchedules);
        Attempt("idling", FlagIdle);
        return hasStarted;
    }

    private void Listen()
    {
        for (var wait = Tick; inbox.TryTake(out var message, wait); wait = TimeSpan.Zero)
        {
            message();
        }
    }

    private void NotePause()
    {
        var pause = folder.Pause;
        if (pause is not null != isPaused)
        {
            (isPaused, version) = (!isPaused, null);
            events.Say(pause is var (reason, _) ? $"Paused{(reason.Length > 0 ? $" ({reason})" : "")}: no agent starts until 'lane watch resume'." : "Resumed.");
        }
    }

    private void Reload()
    {
        var earlier = rules;
        rules = new RuleReader(board).Read(earlier);
        foreach (var rule in rules.All.Where(rule => !earlier.All.Any(old => old.GetType() == rule.GetType() && old.Name == rule.Name && old.Summary == rule.Summary && SameSources(old, rule))))
        {
            events.Say($"{rule.Name}: {rule.Summary}.");
        }

        foreach (var rule in earlier.All.Where(old => !rules.All.Any(rule => old.GetType() == rule.GetType() && old.Name == rule.Name)))
        {
            events.Say($"{rule.Name}: no longer in force.");
        }

        foreach (var problem in rules.Problems.ExceptBy(earlier.Problems.Select(old => old.Message), problem => problem.Message))
        {
            HadTrouble = true;
            events.Warn($"{problem.Message} {problem.Hint}");
        }

        if (rules.FetchInterval != earlier.FetchInterval)
        {
            notBefore["fetch"] = Now + rules.FetchInterval;
        }

        static bool SameSources(Rule old, Rule rule) => old.Sources.Select(source => source.Text).SequenceEqual(rule.Sources.Select(source => source.Text));
    }

    private void FlagIdle()
    {
        foreach (var watched in running)
        {
            var record = watched.Run.Record;
            if (record is { IsRunning: true, Process: not null } && record.IsIdle != watched.IsFlagged)
            {
                watched.IsFlagged = !watched.IsFlagged;
                events.Say(watched.IsFlagged
                    ? $"{record.Name}: {record.Id} is idle: it has printed nothing for {Times.Show(record.IdleAfter)}. Look with: lane runs attach {record.Id}"
                    : $"{record.Name}: {record.Id} is printing again.");
            }
        }
    }

    private void Launch(WatchedRun watched, string cause)
    {
        var record = watched.Run.Record;
        running.Add(watched);
        new Thread(() =>
        {
            watched.Execute(OpenForRun);
            inbox.Add(() => Collect(watched));
        }).Start();
        events.Say($"{record.Name}: started {record.Agent} {cause} as {record.Id}.");
    }

    private Board OpenForRun() => openBoard(text => inbox.Add(() => events.Warn(text)));

    private void Collect(WatchedRun watched)
    {
        var record = watched.Run.Record;
        running.Remove(watched);
        version = null;
        if (record.Outcome == RunOutcome.UsageLimit)
        {
            notBefore[$"agent {record.Agent}"] = watched.Run.Transcript.LimitEnds is { } ends && ends > Now ? ends : Now + AfterUsageLimit;
        }

        // A run that was cut short through no fault of its own keeps its place, for later or for the next watcher.
        if (record.Outcome is RunOutcome.UsageLimit or RunOutcome.Interrupted || (record.Outcome == RunOutcome.Stopped && signal.IsRaised))
        {
            notBefore[$"task {record.Task}"] = Now + AfterFailure;
        }
        else if (state.Queue.RemoveAll(arrival => arrival.Run == record.Id) > 0)
        {
            Attempt("board", () => folder.Save(state));
        }

        events.Ended(record);
    }

    private bool IsHeldBack(string key) => notBefore.GetValueOrDefault(key) > Now;

    private bool IsDue(string key, TimeSpan interval)
    {
        // A clock that was set back must not put a chore off for long.
        var isDue = !IsHeldBack(key) || notBefore[key] > Now + interval;
        if (isDue)
        {
            notBefore[key] = Now + interval;
        }

        return isDue;
    }

    private void Chore(string subject, TimeSpan interval, Action work)
    {
        if (IsDue(subject, interval))
        {
            Attempt(subject, work);

            // From its end, or a remote that is slow to fail would leave time for nothing else.
            notBefore[subject] = Now + interval;
        }
    }

    private void Attempt(string subject, Action work)
    {
        try
        {
            work();
            said.Remove(subject);
        }
        catch (Exception error) when (error is LaneException or IOException or UnauthorizedAccessException)
        {
            var known = error as LaneException ?? LaneException.FromSystem(error);
            HadTrouble = true;
            if (!signal.IsRaised && IsNews(subject, known.Message))
            {
                events.Warn($"{known.Message}{(known.Code == "bad_config" ? " The last good settings stay in force, and tasks wait." : "")} {known.Hint}");
            }
        }
    }

    private bool IsNews(string subject, string text) => said.GetValueOrDefault(subject) != text && (said[subject] = text) is not null;
}
