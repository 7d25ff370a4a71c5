namespace Lane.Storage;

/// <summary>The board as the tip of one commit history, outside the work tree. A version is a commit.</summary>
internal sealed partial class RefsStore(GitRepository repository, BoardRefs refs, bool isServed = false) : IBoardStore
{
    private const string Folder = "lane";

    private readonly CommitWriter commits = new(repository, isServed ? WriteQueue.Committer : null);
    private (string Commit, string Tree) lastRead;

    public GitRepository Repository => repository;

    public BoardRefs Refs => refs;

    public string CacheDirectory { get; } = refs.Name is null ? Path.Combine(repository.CommonDirectory, Folder) : Path.Combine(repository.CommonDirectory, Folder, "boards", refs.Name);

    public string? ReadVersion() => repository.Refs.Read(refs.Board);

    public bool HasVersion(string version) => GitRefs.IsObjectId(version) && repository.Objects.Read(version) is not null;

    public IEnumerable<StoredFile> ReadChanges(string? from, string to, Func<string, bool> wantsContent, int limit)
    {
        foreach (var chunk in repository.Objects.Diff(from, to).Chunk(240))
        {
            var wanted = Array.ConvertAll(chunk, change => change.New is { IsFile: true } && wantsContent(change.Path));
            using var contents = repository.Objects.ReadMany(chunk.Where((_, i) => wanted[i]).Select(change => change.New!.Id), limit).GetEnumerator();
            for (var i = 0; i < chunk.Length; i++)
            {
                var content = wanted[i] && contents.MoveNext() ? contents.Current ?? throw Missing(chunk[i].Path) : null;
                yield return new StoredFile(chunk[i].Path, chunk[i].New is { IsFile: true }, content);
            }
        }
    }

    public byte[]? ReadFile(string version, string path) => repository.Objects.Read($"{TreeOf(version)}:{path}");

    public IEnumerable<long> ReadSizes(string version, IReadOnlyList<string> paths) => paths.Count == 0 ? [] : repository.Git
        .Run(["cat-file", "--batch-check=%(objectsize)"], string.Concat(paths.Select(path => $"{version}:{path}\n"))).OrThrow().Lines
        .Zip(paths, (size, path) => long.TryParse(size, out var bytes) ? bytes : throw Missing(path));

    public IDisposable LockForWrite() => Lock("write");

    public FileLock Lock(string name) => FileLock.Acquire(Path.Combine(CacheDirectory, name + ".lock"), repository.Git.Cancellation);

    public string? TryCommit(string? parent, IReadOnlyDictionary<string, byte[]?> files, ChangeRecord change) =>
        commits.TryAdvance(refs.Board, Describe(parent is null ? [] : [parent], Edits(files), change));

    /// <summary>Makes a commit off the board. <paramref name="holder"/> names it, so that no garbage collection takes it.</summary>
    public string CommitAside(string holder, IReadOnlyList<string> parents, IEnumerable<FileEdit> edits, ChangeRecord change) =>
        commits.Write(holder, Describe(parents, edits, change));

    /// <summary>Stores several changes, a commit each, all or none. Null if the newest version is no longer <paramref name="parent"/>.</summary>
    public string[]? TryCommit(string parent, IEnumerable<DraftedChange> changes) => commits.TryAdvance(refs.Board, Describe(parent, changes));

    public string[] CommitAside(string holder, string parent, IEnumerable<DraftedChange> changes) => commits.Write(holder, Describe(parent, changes));

    public static IEnumerable<FileEdit> Edits(IReadOnlyDictionary<string, byte[]?> files) => files.Keys.Order(StringComparer.Ordinal).Select(path => new FileEdit(path, files[path]));

    public void Tidy()
    {
        if (ReadVersion() is { } commit)
        {
            // The packs are the whole repository's, so all its boards take the same lock.
            new PackTidier(repository).TidyIfNeeded(Path.Combine(repository.CommonDirectory, Folder, "tidy.lock"), commit.Length);
        }
    }

    public static LaneException Missing(string path) =>
        new(ErrorKind.Failed, "git_failed", $"The repository lacks the content of the board's file '{path}'.", "Check it with 'git fsck'. A fresh clone gets the board from the remote.");

    private static NewCommit Describe(IReadOnlyList<string> parents, IEnumerable<FileEdit> edits, ChangeRecord change) =>
        new(parents, edits, change.ToMessage(), change.Actor, change.Time);

    private static List<NewCommit> Describe(string parent, IEnumerable<DraftedChange> changes) =>
        [.. changes.Select((change, i) => Describe(i == 0 ? [parent] : [], Edits(change.Draft.Files), change.Record!))];

    /// <summary>Given a commit, git would unpack its message for each path read, and that of a bulk change is megabytes long.</summary>
    private string TreeOf(string version)
    {
        if (lastRead.Commit != version)
        {
            var start = GitRefs.IsObjectId(version) ? repository.Objects.ReadMany([version], "tree ".Length + version.Length).First() : null;
            if (start is null || Encoding.ASCII.GetString(start).Split(' ') is not ["tree", var tree] || !GitRefs.IsObjectId(tree))
            {
                return version;
            }

            lastRead = (version, tree);
        }

        return lastRead.Tree;
    }
}
