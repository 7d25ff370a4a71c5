namespace Lane.Outbox;

/// <summary>
/// A disposable repository that shows a board with its outbox applied. It borrows the clone's objects and settings, and
/// writes nothing there. Because its entries are real commits, every query, the log and attachments work on it unchanged.
/// </summary>
/// <remarks>One process uses it at a time. The caller sees to that.</remarks>
internal sealed class StandIn : IDisposable
{
    private readonly Clone real;
    private readonly string folder;

    public StandIn(Clone real, string folder)
    {
        (this.real, this.folder) = (real, folder);
        if (!File.Exists(Path.Combine(folder, "HEAD")))
        {
            Begin();
        }

        Clone = new Clone(GitRepository.Beside(real.Repository, folder), real.Options);
    }

    public Clone Clone { get; }

    public string Objects => Path.Combine(folder, "objects");

    /// <summary>The version of the board that the entries lie on.</summary>
    public string? Base { get; private set; }

    /// <summary>Why each entry that doesn't apply would be refused, by its file's path.</summary>
    public Dictionary<string, LaneException> Problems { get; } = [];

    /// <summary>Whether something has taken a pack away since it was last used, as a cleaner of old temporary files does.</summary>
    public bool HasLostObjects => File.Exists(PackList) && File.ReadLines(PackList).Except(Packs).Any();

    private string PackList => Path.Combine(folder, "packs");

    private IEnumerable<string> Packs => new DirectoryInfo(Path.Combine(Objects, "pack")) is { Exists: true } packs
        ? packs.EnumerateFiles("pack-*").Where(file => file.Extension is ".pack" or ".idx").Select(file => file.Name)
        : [];

    private string? Fetched => Clone.Repository.Refs.Read(Clone.Refs.Incoming);

    /// <summary>Makes its board the newest known one with these entries applied. It does only what an earlier call has not.</summary>
    /// <param name="files">The entries, in order.</param>
    /// <param name="asOfNow">Whether each counts as made now, as it would if it were applied, rather than at its own time.</param>
    public void Rehearse(List<OutboxFile> files, bool asOfNow = false)
    {
        static string Key(OutboxFile file) => Ids.Derive($"{file.Path}\n{file.Version}");
        var (own, fetched, record) = (real.Tip, Fetched, Path.Combine(folder, "rehearsed"));
        var lines = File.Exists(record) ? File.ReadAllLines(record).Select(line => line.Split('\t')).ToList() : [];
        var isSound = lines is [[var sources, _, var tip], ..] && sources == $"{own} {fetched}" && tip == Clone.Tip && lines.Skip(1).Select(line => line[0]).SequenceEqual(files.Take(lines.Count - 1).Select(Key));
        Base = isSound ? lines[0][1] : fetched is not null && (own is null || Clone.Repository.Objects.Contains(fetched, own)) ? fetched : own;
        if (Base is null)
        {
            Clone.Repository.Refs.Delete(Clone.Refs.Board);
            return;
        }

        var done = isSound ? lines[1..] : [];
        if (!isSound || done.Count < files.Count)
        {
            Clone.Repository.Refs.Set(Clone.Refs.Board, isSound ? Clone.Tip! : Base);
            done.AddRange(files[done.Count..].Select(string[] (file) => Try(file, asOfNow) is { } problem ? [Key(file), problem.Code, Flat(problem.Message), Flat(problem.Hint)] : [Key(file)]));
            File.WriteAllLines(record + ".new", [$"{own} {fetched}\t{Base}\t{Clone.Tip}", .. done.Select(line => string.Join('\t', line))]);
            File.Move(record + ".new", record, overwrite: true);
            Clone.Store.Tidy();
        }

        Problems.Clear();
        foreach (var (file, line) in files.Zip(done).Where(pair => pair.Second.Length == 4))
        {
            Problems[file.Path] = LaneException.Refused(line[1], line[2], line[3]);
        }
    }

    /// <summary>Gets the remote's board. Returns whether that brought anything new.</summary>
    public bool Fetch(string remote)
    {
        var (before, publisher, finder) = (Fetched ?? real.Tip, new Publisher(Clone, [], remoteName: remote), new BoardFinder(real));
        var tracked = real.Tip is null ? finder.Tracked(remote).FirstOrDefault() : default;
        publisher.RemoteRef = real.Tip is not null ? real.RemoteRef : Clone.Notes.RemoteRef ?? tracked.Ref ?? real.Refs.Board;
        try
        {
            var found = before is null ? new BoardFinder(Clone).Find(publisher) : publisher.Fetch();
            if (found is not null && Clone.HeaderAt(found) is var header && (header is null || header.Name != real.Name))
            {
                Clone.Repository.Refs.Delete(Clone.Refs.Incoming);
                return false;
            }

            Clone.RecordContact(remote, publisher.RemoteRef);
            return found is not null && found != before;
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Remote && before is null && tracked.Commit is not null && real.HeaderAt(tracked.Commit) is not null)
        {
            // A board on a branch came with the clone, so it can be read with no network at all.
            Clone.Repository.Refs.Set(Clone.Refs.Incoming, tracked.Commit);
            return true;
        }
    }

    /// <summary>Drafts an entry on the board as it stands here. It gives no number, and its claims stay provisional.</summary>
    public DraftedChange Draft(Snapshot board, OutboxEntry entry) =>
        new Drafter(() => entry.Author, new(), _ => true, real.Name).Run(entry.Time < board.Now ? board.At(entry.Time) : board, new Rehearsal(entry), asCandidate: false);

    public void Dispose()
    {
        Clone.Dispose();
        try
        {
            File.WriteAllLines(PackList, Packs);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A list that is out of date costs a new stand-in at most.
        }
    }

    private static string Flat(string text) => ChangeRecord.OneLine(text, 2_000);

    private static string Quoted(string path) => $"\"{path.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal).Replace("\n", "\\n", StringComparison.Ordinal)}\"";

    private LaneException? Try(OutboxFile file, bool asOfNow)
    {
        try
        {
            var change = Clone.Index.Read(board => Receipts.StateOf(board, file.Id) != EntryState.Waiting ? null
                : file.Read(board.Header?.Id) is var entry && asOfNow ? Draft(board, entry with { Time = board.Now }) : Draft(board, entry));
            if (change?.Record is not null && Clone.Store.TryCommit(change.Parent, change.Draft.Files, change.Record) is { } version)
            {
                Clone.Index.Advance(change.Parent, version, change.Draft.Files);
            }

            return null;
        }
        catch (LaneException error) when (ApplyEntry.IsVerdict(error))
        {
            return error;
        }
    }

    /// <summary>Git takes a repository's format from its own file alone, so what that includes gives only the remotes and the user.</summary>
    private void Begin()
    {
        var common = real.Repository.CommonDirectory;
        var format = real.Repository.Settings["extensions.objectformat"] is "sha256" ? "sha256" : "sha1";
        Directory.CreateDirectory(Path.Combine(folder, "refs"));
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(Path.Combine(Objects, "info")).FullName, "alternates"), Quoted(Path.Combine(common, "objects")) + "\n");
        File.WriteAllText(Path.Combine(folder, "config"), $"""
            [include]
                path = {Quoted(Path.Combine(common, "config"))}
            [core]
                repositoryformatversion = 1
                bare = true
                alternateRefsPrefixes = {real.Refs.Prefix}
            [extensions]
                objectformat = {format}

            """);
        File.WriteAllText(Path.Combine(folder, "HEAD.new"), "ref: refs/heads/none\n");
        File.Move(Path.Combine(folder, "HEAD.new"), Path.Combine(folder, "HEAD"), overwrite: true);
    }

    private sealed class Rehearsal(OutboxEntry entry) : Operation
    {
        internal override string Name => ApplyEntry.Action;

        internal override void Apply(Draft draft) => new EntryReplay(draft, entry).Run();
    }
}
