namespace Lane.Interop.Folder;

/// <summary>Says when a view and its board need bringing into line again.</summary>
internal sealed class ViewWatcher : IDisposable
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan BetweenFetches = TimeSpan.FromSeconds(30);

    private readonly Board board;
    private readonly FolderView view;
    private readonly FileSystemWatcher files;
    private readonly AutoResetEvent touched = new(false);
    private long lastFetch = TimeProvider.System.GetTimestamp();
    private string? version;

    public ViewWatcher(Board board, FolderView view, string root)
    {
        (this.board, this.view, version) = (board, view, board.Home.Tip);
        files = new FileSystemWatcher(root) { IncludeSubdirectories = true };
        files.Changed += Notice;
        files.Created += Notice;
        files.Deleted += Notice;
        files.Renamed += Notice;
        files.Error += (_, _) => touched.Set();
        files.EnableRaisingEvents = true;
    }

    /// <summary>Returns once a file or the board has changed, and the files have been quiet for a moment: an editor saves in several steps.</summary>
    public void Wait(bool fetches)
    {
        while (!touched.WaitOne(Glance) && board.Home.Tip == version)
        {
            if (fetches && TimeProvider.System.GetElapsedTime(lastFetch) > BetweenFetches)
            {
                view.TryPull();
                lastFetch = TimeProvider.System.GetTimestamp();
            }
        }

        while (touched.WaitOne(Glance))
        {
            // Still being written.
        }

        version = board.Home.Tip;
    }

    public void Dispose()
    {
        files.Dispose();
        touched.Dispose();
    }

    private void Notice(object sender, FileSystemEventArgs change)
    {
        if (change.Name?.StartsWith('.') != true)
        {
            touched.Set();
        }
    }
}
