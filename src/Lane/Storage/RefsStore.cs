namespace Lane.Storage;

/// <summary>The board as the tip of one commit history, outside the work tree. A version is a commit.</summary>
internal sealed class RefsStore(GitRepository repository) : IBoardStore
{
    public const string BoardRef = "refs/lane/board";

    /// <summary>Commit, author, time and message. The leading mark tells the sides of <c>a...b</c> apart.</summary>
    private const string HistoryFormat = "%m%H%n%an%n%at%n%B";

    private readonly CommitWriter commits = new(repository);

    public GitRepository Repository => repository;

    public string CacheDirectory { get; } = Path.Combine(repository.CommonDirectory, "lane");

    public string? ReadVersion() => repository.Refs.Read(BoardRef);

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

    public byte[]? ReadFile(string version, string path) => repository.Objects.Read($"{version}:{path}");

    public IEnumerable<byte[]> ReadEarlierContent(string version, string path) =>
        repository.Git.Run(["rev-list", version, "--", path]).OrThrow().Lines.Select(commit => ReadFile(commit, path)).OfType<byte[]>();

    public IEnumerable<(string Version, ChangeRecord Change, bool IsGone)> ReadHistory(string? from, string to) => repository.Git
        .ReadRecords(["rev-list", "--reverse", "--date-order", "--left-right", "--no-commit-header", $"--format={HistoryFormat}%x00", from is null ? to : $"{from}...{to}"])
        .Select(record => ParseCommit(record.TrimStart('\n')));

    /// <summary>What each commit in <paramref name="tip"/>'s history but in none of <paramref name="others"/> changed, newest first.</summary>
    public IEnumerable<(ChangeRecord Change, TreeChange File)> ReadEdits(string tip, IEnumerable<string> others)
    {
        using var records = repository.Git.ReadRecords(
        [
            "-c", "log.showSignature=false", "-c", "log.showRoot=true", "log", "--date-order", "--no-merges", "--no-notes", "--no-renames", "--no-abbrev",
            "--no-relative", "--no-ext-diff", "--raw", "-z", $"--format={HistoryFormat}", tip, "--not", .. others, "--",
        ]).GetEnumerator();
        ChangeRecord? change = null;
        while (records.MoveNext())
        {
            var record = records.Current.TrimStart('\n');
            if (!record.StartsWith(':'))
            {
                change = record.Length > 0 ? ParseCommit(record).Change : change;
            }
            else if (records.MoveNext())
            {
                yield return (change!, GitObjects.ParseChange(record, records.Current));
            }
        }
    }

    public IDisposable LockForWrite() => Lock("write");

    public FileLock Lock(string name) => FileLock.Acquire(LockPath(name), repository.Git.Cancellation);

    public string? TryCommit(string? parent, IReadOnlyDictionary<string, byte[]?> files, ChangeRecord change) =>
        commits.TryAdvance(BoardRef, Describe(parent is null ? [] : [parent], Edits(files), change));

    /// <summary>Makes a commit off the board. <paramref name="holder"/> names it, so that no garbage collection takes it.</summary>
    public string CommitAside(string holder, IReadOnlyList<string> parents, IEnumerable<FileEdit> edits, ChangeRecord change) =>
        commits.Write(holder, Describe(parents, edits, change));

    public static IEnumerable<FileEdit> Edits(IReadOnlyDictionary<string, byte[]?> files) => files.Select(file => new FileEdit(file.Key, file.Value));

    public void Tidy()
    {
        if (ReadVersion() is { } commit)
        {
            new PackTidier(repository).TidyIfNeeded(LockPath("tidy"), commit.Length);
        }
    }

    private static (string Version, ChangeRecord Change, bool IsGone) ParseCommit(string record)
    {
        var parts = record.Split('\n', 4);
        var time = DateTimeOffset.FromUnixTimeSeconds(long.TryParse(parts[2], out var seconds) ? Math.Clamp(seconds, 0, DateTimeOffset.MaxValue.ToUnixTimeSeconds()) : 0);
        return (parts[0][1..], ChangeRecord.Parse(parts[0][1..], parts.Length > 3 ? parts[3] : "", parts[1], time), parts[0][0] == '<');
    }

    public static LaneException Missing(string path) =>
        new(ErrorKind.Failed, "git_failed", $"The repository lacks the content of the board's file '{path}'.", "Check it with 'git fsck'. A fresh clone gets the board from the remote.");

    private string LockPath(string name) => Path.Combine(CacheDirectory, name + ".lock");

    private static NewCommit Describe(IReadOnlyList<string> parents, IEnumerable<FileEdit> edits, ChangeRecord change) =>
        new(parents, edits, change.ToMessage(), change.Actor, change.Time);
}
