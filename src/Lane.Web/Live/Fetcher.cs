using Lane.Agents.Running;

namespace Lane.Web;

/// <summary>Fetches a shared board at intervals, and publishes what was saved while the remote was out of reach.</summary>
internal sealed class Fetcher : IDisposable
{
    private static readonly TimeSpan InUse = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan Unused = TimeSpan.FromSeconds(60);

    private readonly CancellationTokenSource stop = new();
    private readonly ServedBoard served;
    private readonly Action<string> notice;
    private readonly Thread thread;
    private volatile bool wasUsed = true;

    public Fetcher(ServedBoard served, Func<bool> isWatched, Action<string> notice)
    {
        (this.served, this.notice, thread) = (served, notice, new Thread(() => Run(isWatched)) { IsBackground = true });
        thread.Start();
    }

    public void NoteUse() => wasUsed = true;

    public void Dispose()
    {
        stop.Cancel();
        thread.Join();
        stop.Dispose();
    }

    private void Run(Func<bool> isWatched)
    {
        var rested = TimeSpan.Zero;
        do
        {
            if (wasUsed || isWatched() || (rested += InUse) >= Unused)
            {
                (wasUsed, rested) = (false, TimeSpan.Zero);
                Exchange();
            }
        }
        while (!stop.Token.WaitHandle.WaitOne(InUse));
    }

    private void Exchange()
    {
        try
        {
            using var board = served.Open(served.Options with { Cancellation = stop.Token });
            if (board.Home is not Sync.Clone)
            {
                return;
            }

            Freshness.Fetch(board, olderThan: InUse / 2);
            if (!served.IsReadOnly && board.GetSyncState() == SyncState.Pending && board.GetConfig().SyncMode == SyncMode.Auto)
            {
                board.Sync(new SyncOptions { Direction = SyncDirection.Push });
            }

            served.SyncFailure = null;
        }
        catch (Exception failure) when (failure is LaneException or IOException or UnauthorizedAccessException)
        {
            var error = failure as LaneException ?? LaneException.FromSystem(failure);
            if (served.SyncFailure?.Item1.Code != error.Code && !stop.IsCancellationRequested)
            {
                notice($"{error.Message} The server goes on with what it has, and tries again.");
            }

            served.SyncFailure = Tuple.Create(error, DateTimeOffset.UtcNow);
        }
        catch (OperationCanceledException)
        {
            // The server is stopping.
        }
    }
}
