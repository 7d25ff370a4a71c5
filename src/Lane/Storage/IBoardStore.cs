namespace Lane.Storage;

/// <summary>A file that differs between two versions of a board.</summary>
/// <param name="Path">Where it is in the tree.</param>
/// <param name="Exists">False if it was removed.</param>
/// <param name="Content">Its bytes, if they were asked for.</param>
internal readonly record struct StoredFile(string Path, bool Exists, byte[]? Content);

/// <summary>How a file changed. Each side is an opaque name for its content, or null if the file wasn't there.</summary>
internal sealed record FileChange(string Path, string? Before, string? After);

/// <summary>What a name for a point in history means.</summary>
/// <param name="Version">The board's version, or null if the name is of something else that has a time, such as a tag of the code.</param>
/// <param name="Time">When it was made.</param>
internal sealed record Revision(string? Version, DateTimeOffset Time);

/// <summary>Where a board's tree of files is kept. A version is an opaque name for one state of the whole tree.</summary>
internal interface IBoardStore
{
    /// <summary>A folder, private to this machine, for what can be rebuilt.</summary>
    string CacheDirectory { get; }

    /// <summary>The newest version, or null if there is no board.</summary>
    string? ReadVersion();

    /// <summary>What people know a path of the tree by.</summary>
    string NameOf(string path) => path;

    /// <summary>Whether a version can still be read, so that changes since it can be listed.</summary>
    bool HasVersion(string version);

    /// <summary>The files that differ between two versions; with no <paramref name="from"/>, all of them.</summary>
    /// <param name="from">The older version.</param>
    /// <param name="to">The newer version.</param>
    /// <param name="wantsContent">Says for a path whether to read its bytes.</param>
    /// <param name="limit">Content is cut after this many bytes.</param>
    IEnumerable<StoredFile> ReadChanges(string? from, string to, Func<string, bool> wantsContent, int limit);

    byte[]? ReadFile(string version, string path);

    /// <summary>The lengths of some files, which must be there.</summary>
    IEnumerable<long> ReadSizes(string version, IReadOnlyList<string> paths);

    /// <summary>What a file held before, newest first.</summary>
    IEnumerable<byte[]> ReadEarlierContent(string version, string path);

    /// <summary>The changes that lead from one version to another, oldest first, and any that the newer no longer holds.</summary>
    IEnumerable<(string Version, ChangeRecord Change, bool IsGone)> ReadHistory(string? from, string to);

    /// <summary>The changes that led to a version, newest first, and none before one that was built on it.</summary>
    IEnumerable<(string Version, ChangeRecord Change)> ReadHistoryBackwards(string version);

    /// <summary>What a name that a person typed means, or null if nothing.</summary>
    Revision? FindRevision(string name);

    /// <summary>The version that stood at some time on the published line of <paramref name="version"/>'s history. Null if it had not begun.</summary>
    string? VersionAt(string version, DateTimeOffset time);

    /// <summary>How the files differ between two versions; with no <paramref name="from"/>, from nothing.</summary>
    IEnumerable<FileChange> Compare(string? from, string to);

    /// <summary>What each of some versions changed, in their order. A merge changes nothing.</summary>
    /// <param name="versions">The versions.</param>
    /// <param name="paths">The files and folders to look at. None means all.</param>
    IEnumerable<(string Version, FileChange File)> ReadEditsOf(IEnumerable<string> versions, IReadOnlyList<string> paths);

    /// <summary>The edits in <paramref name="version"/>'s history that <paramref name="since"/> had not seen, newest first.</summary>
    /// <param name="version">The newer version.</param>
    /// <param name="since">The older version, or null for every edit.</param>
    /// <param name="paths">The files and folders to look at. None means all.</param>
    IEnumerable<(string Version, ChangeRecord Change, FileChange File)> ReadEditsSince(string version, string? since, IReadOnlyList<string> paths);

    (byte[]? Before, byte[]? After) ReadContent(FileChange file);

    /// <summary>What a file held just before a version, and in it.</summary>
    (byte[]? Before, byte[]? After) ReadAround(string version, string path);

    /// <summary>Waits for the turn to write.</summary>
    IDisposable LockForWrite();

    /// <summary>
    /// Stores all the changes durably or none of them. A null content removes the file.
    /// Returns the new version, or null if the newest is no longer <paramref name="parent"/>.
    /// </summary>
    string? TryCommit(string? parent, IReadOnlyDictionary<string, byte[]?> files, ChangeRecord change);
}
