using Lane.Agents.Running;
using Lane.Agents.Watching;
using Lane.Files;

namespace Lane.Web;

/// <summary>What clients follow. Each part is text that differs when that part has changed.</summary>
internal sealed record FeedState(string Board, string Sync, string Runs);

/// <summary>Notices changes by any process, for as long as someone listens. With no listener it does nothing.</summary>
internal sealed class ChangeFeed : IDisposable
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(200);

    /// <summary>The system tells nothing of some changes, such as those to a network folder from another machine.</summary>
    private static readonly TimeSpan LongestTrust = TimeSpan.FromSeconds(30);

    private readonly ServedBoard served;
    private readonly Lock gate = new();
    private readonly AutoResetEvent wake = new(false);
    private readonly Thread thread;
    private TaskCompletionSource<FeedState> next = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private FeedState? latest;
    private volatile int listeners;
    private volatile bool isTouched;
    private volatile bool isDisposed;

    public ChangeFeed(ServedBoard served)
    {
        (this.served, thread) = (served, new Thread(Run) { IsBackground = true });
        thread.Start();
    }

    public bool HasListeners => listeners > 0;

    /// <summary>Starts to listen, and gives the present state.</summary>
    public Task<FeedState> Join()
    {
        lock (gate)
        {
            listeners++;
        }

        wake.Set();
        return After(null);
    }

    /// <summary>The first state that is not the one that the caller has.</summary>
    public Task<FeedState> After(FeedState? known)
    {
        lock (gate)
        {
            return latest is not null && latest != known ? Task.FromResult(latest) : next.Task;
        }
    }

    public void Leave()
    {
        lock (gate)
        {
            listeners--;
        }
    }

    public void Dispose()
    {
        isDisposed = true;
        wake.Set();
        thread.Join();
        wake.Dispose();
    }

    /// <summary>When a claim or a deferral next runs out, which changes what is ready though nothing is written.</summary>
    private static DateTimeOffset? NextLapse(Board board) => board.Read(
        snapshot => snapshot.Tasks(includeClosed: false)
            .SelectMany(task => new[] { task.ClaimedBy is null ? null : task.Claim!.Expires + snapshot.Config.ClaimGrace, task.IsDeferred ? task.DeferredUntil : null }).Min(),
        needsSettings: false);

    private void Run()
    {
        while (!isDisposed && wake.WaitOne())
        {
            while (HasListeners && !isDisposed)
            {
                try
                {
                    Follow();
                }
                catch (Exception error)
                {
                    // The board may be gone for a moment, as in a checkout. Clients read again, and hear why.
                    Tell(new(error is LaneException known ? known.Code : "io_error", latest?.Sync ?? "", ""));
                    wake.WaitOne(5 * Glance);
                }
            }

            lock (gate)
            {
                latest = null;
            }
        }
    }

    private void Follow()
    {
        using var board = served.Open(served.Options with { IsBrief = false });
        using var files = TryWatch(board);
        var (runs, watcher) = (new RunStore(board), new WatchFolder(board));
        var (tip, seen, lapse, sync, looked) = ((string?)null, (string?)null, (DateTimeOffset?)null, "", DateTimeOffset.MinValue);
        for (object? described = null; HasListeners && !isDisposed; wake.WaitOne(Glance))
        {
            var (now, before) = (DateTimeOffset.UtcNow, tip);
            if (files is null || isTouched || (now - looked).Duration() > LongestTrust)
            {
                (isTouched, looked) = (false, now);
                (tip, seen) = board.Guard(() => (board.Home.Tip, (board.Home as Sync.Clone)?.Seen));
            }

            lapse = tip != before || now >= lapse ? NextLapse(board) : lapse;
            object basis = (tip, seen, board.Home.Notes.LastContact, served.SyncFailure);
            (sync, described) = (basis.Equals(described) ? sync : served.DescribeSync(board), basis);
            Tell(new($"{tip}.{lapse?.ToUnixTimeSeconds()}", sync, $"{runs.Stamp()} {watcher.Pause}"));
        }
    }

    /// <summary>A ref's file costs next to nothing to read. A board of files, or refs that only git can read, are looked at when the system says that they changed.</summary>
    private FileSystemWatcher? TryWatch(Board board)
    {
        var folder = board.Home is Checkout checkout ? checkout.Folder.Root : Path.Combine(board.Home.Repository!.CommonDirectory, "reftable");
        var files = Directory.Exists(folder) ? new FileSystemWatcher(folder) { IncludeSubdirectories = true } : null;
        try
        {
            void Touch(object sender, EventArgs change) => isTouched = true;
            files?.Changed += Touch;
            files?.Created += Touch;
            files?.Deleted += Touch;
            files?.Renamed += Touch;
            files?.Error += Touch;
            files?.EnableRaisingEvents = true;
            return files;
        }
        catch (IOException)
        {
            // The system allows no more watchers.
            files?.Dispose();
            return null;
        }
    }

    private void Tell(FeedState state)
    {
        lock (gate)
        {
            if (state != latest)
            {
                latest = state;
                next.SetResult(state);
                next = new(TaskCreationOptions.RunContinuationsAsynchronously);
            }
        }
    }
}
