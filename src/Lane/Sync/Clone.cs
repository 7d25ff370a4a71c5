namespace Lane.Sync;

/// <summary>One clone's board and what it knows of its remote. The parts of sync all work through this.</summary>
internal sealed class Clone : IDisposable
{
    /// <summary>The remote's tip as last seen. The board always contains it.</summary>
    public const string SeenRef = "refs/lane/clone/seen";

    /// <summary>Where a fetch lands before it is merged.</summary>
    public const string IncomingRef = "refs/lane/clone/incoming";

    /// <summary>Holds a commit that is not, or not yet, part of the board.</summary>
    public const string CandidateRef = "refs/lane/clone/candidate";

    /// <summary>Holds a commit that is needed only during a merge.</summary>
    public const string ScratchRef = "refs/lane/clone/scratch";

    /// <summary>Unpublished work from before a new epoch is kept under this.</summary>
    public const string AsideRefs = "refs/lane/aside/";

    public Clone(GitRepository repository, BoardOptions options)
    {
        Repository = repository;
        Options = options;
        Store = new RefsStore(repository);
        Index = new BoardIndex(Store, options.Clock);
        Notes = new CloneNotes(Store.CacheDirectory, options.Clock);
    }

    public GitRepository Repository { get; }

    public BoardOptions Options { get; }

    public RefsStore Store { get; }

    public BoardIndex Index { get; }

    public CloneNotes Notes { get; }

    public string? Tip => Store.ReadVersion();

    public string? Seen => Repository.Refs.Read(SeenRef);

    /// <summary>
    /// The remote that referees: the one that git's <c>lane.remote</c> names, else the one that this clone has used,
    /// else origin, else the first. Null if there is none.
    /// </summary>
    public string? RemoteName
    {
        get
        {
            var settings = Repository.Settings;
            return settings["lane.remote"] ?? new[] { Notes.Remote, "origin" }.FirstOrDefault(settings.Remotes.Contains!) ?? (settings.Remotes.Count > 0 ? settings.Remotes[0] : null);
        }
    }

    /// <summary>A board copied from a shared one is shared too, unless this repository has no remote and so is the referee itself.</summary>
    public bool IsShared(BoardHeader? header) => Seen is not null || (header is { IsShared: true } && RemoteName is not null);

    /// <summary>
    /// The board's ref on the remote. Once the board has been seen there, its header has no say: whoever can edit
    /// that could otherwise have every clone push the board to a branch of their choosing.
    /// </summary>
    public string RemoteRef => (Seen is null ? null : Notes.RemoteRef) ?? Index.Read(board => board.Header?.Ref) ?? BoardHeader.DefaultRef;

    public GitRemote GitRemote(string? name = null) => new(
        Repository,
        name ?? RemoteName ?? throw new LaneException(
            ErrorKind.Remote,
            "no_remote",
            "The board is shared, but the repository no longer has a remote.",
            $"Add it back with 'git remote add origin URL'. To carry on alone instead: git update-ref -d {SeenRef}"),
        Index.Read(board => board.Config.SyncTimeout));

    public IRemote Remote(string? name = null) => Options.WrapRemote(GitRemote(name));

    public Drafter Drafter(WriteOptions options)
    {
        Actor? actor = null;
        return new Drafter(() => actor ??= ActorFor(options), options, IsShared);
    }

    public ChangeRecord Housekeeping(string operation, string subject, BoardHeader? header) =>
        ChangeRecord.Housekeeping(operation, subject, ActorFor(new()).Name, Times.Now(Options.Clock), header);

    /// <summary>Waits for the turn to use the remote. One process in a clone does so at a time, and never holds the write lock meanwhile.</summary>
    public IDisposable LockForPublish() => Store.Lock("publish");

    public BoardHeader? HeaderAt(string commit) => BoardHeader.TryParse(Repository.Objects.ReadMany([$"{commit}:{BoardPaths.Header}"], Limits.DocumentBytes).First());

    public void Dispose()
    {
        Index.Dispose();
        Repository.Dispose();
    }

    public Actor ActorFor(WriteOptions options)
    {
        var named = (options.Actor ?? Options.Actor)?.Trim();
        if (named is not null && Limits.Name(named, "actor's name").Any(char.IsControl))
        {
            throw LaneException.Invalid("bad_actor", "The actor's name holds a control character.", "Use a plain name, such as one from: lane agentname");
        }

        string? worktree = null;
        return new Actor(named ?? Repository.Settings.UserName, IsDefault: named is null, () => worktree ??= Notes.WorktreeId(Repository.GitDirectory));
    }
}
