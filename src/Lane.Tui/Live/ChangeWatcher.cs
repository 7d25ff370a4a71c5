using Lane.Files;
using Lane.Storage;

namespace Lane.Tui.Live;

/// <summary>Has the system say when a board may have changed, so that nothing need be looked at meanwhile.</summary>
internal sealed class ChangeWatcher : IDisposable
{
    private readonly List<FileSystemWatcher> watchers = [];
    private readonly Action touched;
    private volatile bool isOutdated;

    /// <summary>Starts to watch. <paramref name="touched"/> is called on other threads.</summary>
    public ChangeWatcher(BoardHome home, Action touched)
    {
        this.touched = touched;
        if (home is Checkout { Folder.Root: var root })
        {
            // A checkout of another branch can remove the folder and make it anew.
            Watch(Path.GetDirectoryName(root)!, Path.GetFileName(root), isDeep: false);
            Watch(root, "", isDeep: true);
        }
        else
        {
            var git = home.Repository!.CommonDirectory;
            Watch(Path.Combine(git, Directory.Exists(Path.Combine(git, "reftable")) ? "reftable" : "refs"), "", isDeep: true);
        }
    }

    /// <summary>Whether the system refused, as it does when a user has too many watches. The board must then be polled.</summary>
    public bool IsBlind { get; private set; }

    /// <summary>Whether it may be watching a folder that has gone.</summary>
    public bool IsOutdated => isOutdated;

    public void Dispose() => watchers.ForEach(watcher => watcher.Dispose());

    private void Watch(string folder, string name, bool isDeep)
    {
        void Hear(object sender, FileSystemEventArgs change)
        {
            isOutdated |= !isDeep && change.ChangeType != WatcherChangeTypes.Changed;
            touched();
        }

        try
        {
            var watcher = new FileSystemWatcher(folder, name) { IncludeSubdirectories = isDeep };
            watchers.Add(watcher);
            watcher.Changed += Hear;
            watcher.Created += Hear;
            watcher.Deleted += Hear;
            watcher.Renamed += Hear;
            watcher.Error += (_, failure) =>
            {
                IsBlind |= failure.GetException() is not InternalBufferOverflowException;
                touched();
            };
            watcher.EnableRaisingEvents = true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            IsBlind = true;
        }
    }
}
