namespace Lane.Tui.Live;

/// <summary>
/// Makes changes one after another. A change that is kept waiting by the remote holds up no other: those behind it are
/// saved in this clone, as they are while the remote is known to be down, and a later sync publishes them.
/// </summary>
internal sealed class WriteQueue(Ui ui, BoardAccess access, RemoteLink remote, WriteOptions options)
{
    private readonly Worker worker = new();
    private readonly List<Thread> overtaken = [];

    /// <summary>How many changes have not ended.</summary>
    public int Count { get; private set; }

    public void Add(Change change, Action<WriteResult> done, Action<LaneException> failed)
    {
        Count++;
        worker.Add(() =>
        {
            overtaken.RemoveAll(thread => !thread.IsAlive);
            var write = options with { Force = change.IsForced, Offline = options.Offline || (!change.NeedsRemote && (remote.IsSlow || overtaken.Count > 0)) };
            var isOnNetwork = false;
            var hearing = access.Options with
            {
                OnNotice = text => ui.Post(() => ui.Messages.Note(text)),
                WrapRemote = inner =>
                {
                    Volatile.Write(ref isOnNetwork, true);
                    return inner;
                },
            };
            var thread = new Thread(() => access.Call(hearing, board => Apply(board, change, write), result => End(() => done(result)), error => End(() => failed(error)))) { IsBackground = true };
            thread.Start();
            while (!thread.Join(RemoteLink.Patience) && !Volatile.Read(ref isOnNetwork) && !remote.IsSlow)
            {
                // It waits for a lock or a script, and must keep its place.
            }

            overtaken.Add(thread);
        });
    }

    /// <summary>Waits for the changes to end. False if the time ran out first.</summary>
    public bool Finish(TimeSpan limit) => worker.Finish(limit) && overtaken.TrueForAll(thread => thread.Join(limit));

    private WriteResult Apply(Board board, Change change, WriteOptions write)
    {
        var result = board.Apply(change.Make(board), write);
        if (result is { Changed: true, Sync: SyncState.Pending } && !write.Offline && board.GetConfig().SyncMode == SyncMode.Auto)
        {
            remote.IsSlow = true;
        }

        return result;
    }

    private void End(Action report)
    {
        Count--;
        report();
    }
}
