namespace Lane.Storage;

/// <summary>A file that differs between two versions of a board.</summary>
/// <param name="Path">Where it is in the tree.</param>
/// <param name="Exists">False if it was removed.</param>
/// <param name="Content">Its bytes, if they were asked for.</param>
internal readonly record struct StoredFile(string Path, bool Exists, byte[]? Content);

/// <summary>Where a board's tree of files is kept. A version is an opaque name for one state of the whole tree.</summary>
internal interface IBoardStore
{
    /// <summary>A folder, private to this machine, for what can be rebuilt.</summary>
    string CacheDirectory { get; }

    /// <summary>The newest version, or null if there is no board.</summary>
    string? ReadVersion();

    /// <summary>Whether a version can still be read, so that changes since it can be listed.</summary>
    bool HasVersion(string version);

    /// <summary>The files that differ between two versions; with no <paramref name="from"/>, all of them.</summary>
    /// <param name="from">The older version.</param>
    /// <param name="to">The newer version.</param>
    /// <param name="wantsContent">Says for a path whether to read its bytes.</param>
    /// <param name="limit">Content is cut after this many bytes.</param>
    IEnumerable<StoredFile> ReadChanges(string? from, string to, Func<string, bool> wantsContent, int limit);

    byte[]? ReadFile(string version, string path);

    /// <summary>What a file held before, newest first.</summary>
    IEnumerable<byte[]> ReadEarlierContent(string version, string path);

    /// <summary>The changes that lead from one version to another, oldest first, and any that the newer no longer holds.</summary>
    IEnumerable<(string Version, ChangeRecord Change, bool IsGone)> ReadHistory(string? from, string to);

    /// <summary>Waits for the turn to write.</summary>
    IDisposable LockForWrite();

    /// <summary>
    /// Stores all the changes durably or none of them. A null content removes the file.
    /// Returns the new version, or null if the newest is no longer <paramref name="parent"/>.
    /// </summary>
    string? TryCommit(string? parent, IReadOnlyDictionary<string, byte[]?> files, ChangeRecord change);
}
