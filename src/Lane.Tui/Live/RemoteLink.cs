using Lane.Agents.Running;

namespace Lane.Tui.Live;

/// <summary>Fetches a shared board at intervals, publishes what waits, and knows whether the remote answers.</summary>
internal sealed class RemoteLink(Ui ui, BoardAccess access, Action synced, CancellationToken ending)
{
    /// <summary>A remote that takes longer than this is not waited for by further writes.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(2);

    private readonly Worker worker = new();
    private volatile bool isDown;
    private long busySince;

    /// <summary>Why the last exchange failed.</summary>
    public LaneException? Trouble { get; private set; }

    /// <summary>Whether an exchange that the person asked for is going on.</summary>
    public bool IsAsked { get; private set; }

    /// <summary>Whether the remote has failed, or is keeping a fetch waiting. Any thread may use this.</summary>
    public bool IsSlow
    {
        get => isDown || (Volatile.Read(ref busySince) is not 0 and var since && TimeProvider.System.GetElapsedTime(since) > Patience);
        set => isDown = value;
    }

    /// <summary>Exchanges changes, unless another process has just fetched and nothing waits.</summary>
    public void Follow(TimeSpan interval) => Exchange(
        this,
        board =>
        {
            if (board.GetSyncState() == SyncState.Pending && board.GetConfig().SyncMode == SyncMode.Auto)
            {
                return board.Sync().Notices;
            }

            Freshness.Fetch(board, olderThan: interval / 2);
            return [];
        },
        isAsked: false);

    public void SyncNow()
    {
        IsAsked = true;
        Exchange(worker, board => board.Sync().Notices, isAsked: true);
    }

    public void Finish() => worker.Finish(Patience);

    private void Exchange(object slot, Func<Board, IReadOnlyList<string>> exchange, bool isAsked)
    {
        void End(LaneException? error, IReadOnlyList<string> notices)
        {
            // Being offline is shown in the corner. Any other fault is told once.
            if (error is not null && (isAsked || (error.Kind != ErrorKind.Remote && error.Message != Trouble?.Message)))
            {
                ui.Messages.Fail(error);
            }
            else if (isAsked)
            {
                ui.Messages.Done("In step with the remote");
            }

            (Trouble, isDown, IsAsked) = (error, error?.Kind == ErrorKind.Remote, IsAsked && !isAsked);
            notices.ToList().ForEach(ui.Messages.Note);
            synced();
        }

        worker.Add(
            () =>
            {
                Volatile.Write(ref busySince, TimeProvider.System.GetTimestamp());
                access.Call(access.Options with { Cancellation = ending }, exchange, notices => End(null, notices), error => End(error, []));
                Volatile.Write(ref busySince, 0);
            },
            slot);
    }
}
