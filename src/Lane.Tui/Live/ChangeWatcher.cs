using Lane.Files;
using Lane.Storage;

namespace Lane.Tui.Live;

/// <summary>Has the system say when a board may have changed, so that nothing need be looked at meanwhile.</summary>
/// <param name="touched">Called on other threads.</param>
internal sealed class ChangeWatcher(Action touched) : IDisposable
{
    private readonly List<FileSystemWatcher> watchers = [];
    private (string? Files, string? Git) places;
    private volatile bool isOutdated;

    /// <summary>Whether the system refused, as it does when a user has too many watches. The board must then be polled.</summary>
    public bool IsBlind { get; private set; }

    /// <summary>Watches where a board is, and goes on watching where it was: a folder of files comes and goes with the branch that is checked out.</summary>
    public void Cover(BoardHome home)
    {
        var now = home is Checkout checkout ? places with { Files = checkout.Folder.Root } : places with { Git = home.Repository!.CommonDirectory };
        if (now == places && !isOutdated)
        {
            return;
        }

        Dispose();
        (places, isOutdated, IsBlind) = (now, false, false);
        if (places.Files is { } root)
        {
            Watch(Path.GetDirectoryName(root)!, Path.GetFileName(root), isDeep: false);
            Watch(root, "", isDeep: true);
        }

        if (places.Git is { } git)
        {
            Watch(Path.Combine(git, Directory.Exists(Path.Combine(git, "reftable")) ? "reftable" : "refs"), "", isDeep: true);
        }
    }

    public void Dispose()
    {
        watchers.ForEach(watcher => watcher.Dispose());
        watchers.Clear();
    }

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
