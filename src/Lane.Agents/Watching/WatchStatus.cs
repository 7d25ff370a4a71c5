using Lane.Agents.Running;

namespace Lane.Agents.Watching;

/// <summary>What a watcher is doing, or would do if it were started now. Finding that out changes nothing.</summary>
internal sealed class WatchStatus
{
    public WatchStatus(Board board)
    {
        var folder = new WatchFolder(board);
        var state = folder.Load();
        (HasWatcher, Pause, Rules) = (folder.HasWatcher, folder.Pause, new RuleReader(board).Read(new()));
        Running = new RunStore(board).Live().FindAll(run => run is { Trigger: not null, Name: not null });
        board.Read(snapshot => new Arrivals(state).Look(snapshot, Rules.Watched, folder.ReadRequests().Select(request => request.Task)))();
        Waiting = board.Read(snapshot => state.Queue.Where(arrival => !Running.Exists(run => run.Id == arrival.Run)).Select(arrival => snapshot.Find(arrival.Task)).OfType<TaskItem>().ToList());
    }

    public bool HasWatcher { get; }

    public (string Reason, DateTimeOffset Since)? Pause { get; }

    public WatchRules Rules { get; }

    public List<RunRecord> Running { get; }

    /// <summary>The queue, first come first.</summary>
    public List<TaskItem> Waiting { get; }
}
