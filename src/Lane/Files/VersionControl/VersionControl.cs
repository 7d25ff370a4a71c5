namespace Lane.Files;

/// <summary>What a board of files asks of the version control around it. This one is for a folder that has none.</summary>
internal class VersionControl(BoardFolder folder)
{
    /// <summary>Its name, or null if there is none.</summary>
    public virtual string? Name => null;

    /// <summary>A word that changes when anything is committed or checked out.</summary>
    public virtual string Mark => "-";

    /// <summary>The revision that is checked out, or null before the first.</summary>
    public virtual string? Head => null;

    protected BoardFolder Folder => folder;

    /// <summary>A folder of this checkout's own, which is never committed.</summary>
    protected virtual string PrivateFolder => UserFolders.Data;

    public static VersionControl Of(BoardFolder folder, GitRepository? repository, CancellationToken cancel) => BoardFolder.TopOf(folder.Project) switch
    {
        { } top when repository?.WorkTree == top => new GitControl(folder, repository),
        { } top when Directory.Exists(Path.Join(top, ".hg")) => new MercurialControl(folder, top, cancel),
        { } top when Directory.Exists(Path.Join(top, ".svn")) => new SubversionControl(folder, top, cancel),
        _ => new VersionControl(folder),
    };

    /// <summary>Where the board's index and journal go.</summary>
    public string CacheFolder() => Path.Combine(PrivateFolder, "files", Ids.Derive(BoardFolder.TopOf(folder.Project) is { } top ? Path.GetRelativePath(top, folder.Root) : folder.Root));

    /// <summary>The revision that a person named, or null.</summary>
    public virtual Revision? Find(string name) => null;

    /// <summary>The last revision up to some time in the history of what is checked out.</summary>
    public virtual string? At(DateTimeOffset time) => null;

    /// <summary>Where two revisions parted.</summary>
    public virtual string Fork(string first, string second) => first;

    /// <summary>The files of the board's folder in a revision.</summary>
    public virtual IEnumerable<(string Path, byte[] Content)> ReadTree(string revision) => [];

    /// <summary>What a file held in earlier revisions, newest first.</summary>
    public virtual IEnumerable<byte[]> EarlierContent(string path) => [];

    /// <summary>Commits the board's folder and nothing else. False if it had no change.</summary>
    public virtual bool Commit(string message) => throw None();

    /// <summary>Says that these files are no longer in conflict.</summary>
    public virtual void MarkResolved(IReadOnlyList<string> paths)
    {
    }

    /// <summary>Drops what is staged of the board, after its files have been put back.</summary>
    public virtual void Unstage()
    {
    }

    /// <summary>The files that an unfinished merge has left in conflict.</summary>
    public virtual List<UnmergedFile> Unmerged() => [];

    /// <summary>The files and folders that one side of an unfinished merge added or removed while the other changed them.</summary>
    public virtual List<string> Clashes() => [];

    /// <summary>Ends those clashes by keeping the files of both sides. Returns the files that they were about.</summary>
    public virtual List<string> KeepBothSides() => [];

    /// <summary>The revisions that an unfinished merge is of.</summary>
    public virtual IEnumerable<string> MergeSides() => [];

    /// <summary>Makes merges of the board go through lane, where that can be done. Returns whether this checkout lacked that.</summary>
    public virtual bool SetUpMerging(bool isNewBoard) => false;

    public LaneException None() => LaneException.NotFound(
        "no_version_control", $"'{folder.Project}' is not under git, Mercurial or Subversion.", "Start a repository there, such as with: git init");
}

/// <summary>A file that a merge left in conflict, as it was where the sides parted and as each has it. A side that removed it is null.</summary>
internal sealed record UnmergedFile(string Path, byte[]? Base, byte[]? Ours, byte[]? Theirs);
