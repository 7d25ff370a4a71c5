namespace Lane.Storage;

internal sealed partial class RefsStore
{
    /// <summary>Commit, author, time and message. The leading mark tells the sides of <c>a...b</c> apart.</summary>
    private const string HistoryFormat = "%m%H%n%an%n%at%n%B";

    /// <summary>So many ids fit in a command line on every system.</summary>
    private const int VersionsAtOnce = 400;

    private readonly Dictionary<string, string[]> treesAround = [];

    public IEnumerable<byte[]> ReadEarlierContent(string version, string path) =>
        Repository.Git.Run(["rev-list", version, "--", path]).OrThrow().Lines.Select(commit => ReadFile(commit, path)).OfType<byte[]>();

    public IEnumerable<(string Version, ChangeRecord Change, bool IsGone)> ReadHistory(string? from, string to) =>
        ReadCommits(["--reverse", "--date-order", "--left-right", from is null ? to : $"{from}...{to}"]);

    public IEnumerable<(string Version, ChangeRecord Change)> ReadHistoryBackwards(string version)
    {
        // Git reads the whole history before it can order it, which is needless until the first commit that may be a merge.
        string? fork = null;
        var line = ReadCommits(["--first-parent", version]).TakeWhile(commit => (fork = commit.Change is { IsByHand: true } or { Operation: "merge" } ? commit.Version : null) is null);
        foreach (var (commit, change, _) in line)
        {
            yield return (commit, change);
        }

        foreach (var (commit, change, _) in fork is null ? [] : ReadCommits(["--date-order", fork]))
        {
            yield return (commit, change);
        }
    }

    public Revision? FindRevision(string name)
    {
        if (name is "" or ['^' or ':', ..] || name.Any(char.IsControl)
            || Repository.Git.Run(["rev-parse", "--quiet", "--verify", "--end-of-options", name + "^{commit}"]) is not { Succeeded: true, Text: var commit } || !GitRefs.IsObjectId(commit))
        {
            return null;
        }

        if (BoardHeader.TryParse(Repository.Objects.ReadMany([$"{commit}:{BoardPaths.Header}"], Limits.DocumentBytes).First()) is { } header)
        {
            // A server's clients may see the one board, and none of the repository's others.
            return isServed && header.Name != Refs.Name ? null : new Revision(commit, ReadCommits(["-1", commit]).ToList()[0].Change.Time);
        }

        // A commit of the code was there from when it was committed, however long before that it was written.
        return new Revision(null, ParseSeconds(Repository.Git.Run(["rev-list", "-1", "--no-commit-header", "--format=%ct", commit, "--"]).OrThrow().Text));
    }

    public string? VersionAt(string version, DateTimeOffset time)
    {
        // Git knows only whole seconds, and only those that fit in 32 bits.
        string[] limit = time.ToUnixTimeSeconds() is var seconds and <= int.MaxValue ? [$"--min-age={Math.Max(0, seconds)}"] : [];
        return ReadCommits(["--first-parent", .. limit, version]).FirstOrDefault(commit => commit.Change.Time <= time).Version;
    }

    public IEnumerable<FileChange> Compare(string? from, string to) => Repository.Objects.Diff(from, to).Select(AsFileChange).OfType<FileChange>();

    public IEnumerable<(string Version, FileChange File)> ReadEditsOf(IEnumerable<string> versions, IReadOnlyList<string> paths) =>
        from chunk in versions.Chunk(VersionsAtOnce)
        from edit in ReadRawLog("%H", ["--no-walk=unsorted", .. chunk], paths, commit => commit)
        let file = AsFileChange(edit.File)
        where file is not null
        select (edit.Commit, file);

    public IEnumerable<(string Version, ChangeRecord Change, FileChange File)> ReadEditsSince(string version, string? since, IReadOnlyList<string> paths) =>
        from edit in ReadRawLog(HistoryFormat, ["--date-order", "--full-history", since is null ? version : $"{since}..{version}"], paths, ParseCommit)
        let file = AsFileChange(edit.File)
        where file is not null
        select (edit.Commit.Version, edit.Commit.Change, file);

    public (byte[]? Before, byte[]? After) ReadContent(FileChange file)
    {
        var contents = Repository.Objects.ReadMany(new[] { file.Before, file.After }.OfType<string>(), Limits.InputBytes).Select(content => content ?? throw Missing(file.Path)).ToList();
        return (file.Before is null ? null : contents[0], file.After is null ? null : contents[^1]);
    }

    public (byte[]? Before, byte[]? After) ReadAround(string version, string path)
    {
        // Paths are read by tree for the reason that TreeOf gives. A first commit has no parent, so that name stays one of nothing.
        if (!treesAround.TryGetValue(version, out var trees))
        {
            trees = treesAround[version] = [.. Repository.Objects.ReadMany([$"{version}^", version], "tree ".Length + version.Length)
                .Select(start => start is null ? $"{version}^" : Encoding.ASCII.GetString(start.AsSpan("tree ".Length)))];
        }

        return Repository.Objects.ReadMany(trees.Select(tree => $"{tree}:{path}"), Limits.DocumentBytes + 1).ToList() is [var before, var after] ? (before, after) : default;
    }

    /// <summary>What each commit in <paramref name="tip"/>'s history but in none of <paramref name="others"/> changed, newest first.</summary>
    public IEnumerable<(ChangeRecord Change, TreeChange File)> ReadEdits(string tip, IEnumerable<string> others) =>
        ReadRawLog(HistoryFormat, ["--date-order", tip, "--not", .. others], [], record => ParseCommit(record).Change);

    /// <summary>Links and submodules are no part of a board, so they count as absent.</summary>
    private static FileChange? AsFileChange(TreeChange change) =>
        new FileChange(change.Path, change.Old is { IsFile: true } ? change.Old.Id : null, change.New is { IsFile: true } ? change.New.Id : null) is var file && file.Before != file.After ? file : null;

    private static (string Version, ChangeRecord Change, bool IsGone) ParseCommit(string record)
    {
        var parts = record.Split('\n', 4);
        return (parts[0][1..], ChangeRecord.Parse(parts[0][1..], parts.Length > 3 ? parts[3] : "", parts[1], ParseSeconds(parts[2])), parts[0][0] == '<');
    }

    private static DateTimeOffset ParseSeconds(string text) =>
        DateTimeOffset.FromUnixTimeSeconds(long.TryParse(text, out var seconds) ? Math.Clamp(seconds, 0, DateTimeOffset.MaxValue.ToUnixTimeSeconds() - 1) : 0);

    private IEnumerable<(string Version, ChangeRecord Change, bool IsGone)> ReadCommits(IEnumerable<string> selection) => Repository.Git
        .ReadRecords(["rev-list", "--no-commit-header", $"--format={HistoryFormat}%x00", .. selection, "--"])
        .Select(record => ParseCommit(record.TrimStart('\n')));

    /// <summary>Each file that the selected commits changed, with what <paramref name="parse"/> makes of its commit's heading.</summary>
    private IEnumerable<(T Commit, TreeChange File)> ReadRawLog<T>(string format, IEnumerable<string> selection, IReadOnlyList<string> paths, Func<string, T> parse)
    {
        using var records = Repository.Git.ReadRecords(
        [
            "-c", "log.showSignature=false", "-c", "log.showRoot=true", "-c", "log.follow=false", "log", "--no-merges", "--no-notes", "--no-renames", "--no-abbrev",
            "--no-relative", "--no-ext-diff", "--raw", "-z", $"--format={format}", .. selection, "--", .. paths,
        ]).GetEnumerator();
        T commit = default!;
        while (records.MoveNext())
        {
            var record = records.Current.TrimStart('\n');
            if (!record.StartsWith(':'))
            {
                commit = record.Length > 0 ? parse(record) : commit;
            }
            else if (records.MoveNext())
            {
                yield return (commit, GitObjects.ParseChange(record, records.Current));
            }
        }
    }
}
