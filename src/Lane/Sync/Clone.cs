namespace Lane.Sync;

/// <summary>One clone's board and what it knows of its remote. The parts of sync all work through this.</summary>
internal sealed class Clone(GitRepository repository, BoardOptions options) : BoardHome(options)
{
    public override GitRepository Repository => repository;

    public override RefsStore Store { get; } = new(repository, BoardRefs.Of(options.Board), isServed: options.Queue is not null);

    public override string? Name => Refs.Name;

    public override string? WorkTree => repository.WorkTree;

    public override string Location => repository.Home;

    public BoardRefs Refs => Store.Refs;

    public string? Seen => Repository.Refs.Read(Refs.Seen);

    /// <summary>The remote that referees, or null if there is none.</summary>
    public string? RemoteName => Refs.Name is null ? DefaultBoardsRemote() : NamedBoardsRemote();

    /// <summary>What a hint gives to <c>--remote</c>.</summary>
    public string RemotePlaceholder => Options.IsPersonal ? "URL" : "NAME";

    /// <summary>A board copied from a shared one is shared too, unless this repository has no remote and so is the referee itself.</summary>
    public override bool IsShared(BoardHeader? header) => Seen is not null || (header is { IsShared: true } && (RemoteName is not null || Repository.Settings.Remotes.Count > 0));

    /// <summary>
    /// The board's ref on the remote. Once the board has been seen there, its header has no say: whoever can edit
    /// that could otherwise have every clone push the board to a branch of their choosing.
    /// </summary>
    public string RemoteRef => (Seen is null ? null : Notes.RemoteRef) ?? (Index.Read(board => board.Header?.Ref) is { } chosen and not BoardHeader.DefaultRef ? chosen : Refs.Board);

    public GitRemote GitRemote(string? name = null) => new(Repository, name ?? RemoteName ?? throw NoRemote(), Index.Read(board => board.Config.SyncTimeout), Refs);

    public IRemote Remote(string? name = null) => Options.WrapRemote(GitRemote(name));

    public ChangeRecord Housekeeping(string operation, string subject, BoardHeader? header) =>
        ChangeRecord.Housekeeping(operation, subject, ActorFor(new()).Name, Times.Now(Options.Clock), header);

    /// <summary>Waits for the turn to use the remote. One process in a clone does so at a time, and never holds the write lock meanwhile.</summary>
    public IDisposable LockForPublish() => Store.Lock("publish");

    /// <summary>Notes that a remote answered, which makes it the one to use from now on.</summary>
    public void RecordContact(string remote, string remoteRef)
    {
        Notes.RemoteRef = remoteRef;
        Notes.RecordContact(remote);
        if (Refs.Name is not null)
        {
            Notes.RemoteAddress = Repository.Settings.AddressOf(remote);
        }
    }

    public BoardHeader? HeaderAt(string commit) => BoardHeader.TryParse(Repository.Objects.ReadMany([$"{commit}:{BoardPaths.Header}"], Limits.DocumentBytes).First());

    protected override string UserName() => repository.Settings.UserName;

    /// <summary>The one that git's <c>lane.remote</c> names, else the one that this clone has used, else origin, else the first.</summary>
    private string? DefaultBoardsRemote()
    {
        var settings = Repository.Settings;
        return settings["lane.remote"] ?? new[] { Notes.Remote, "origin" }.FirstOrDefault(settings.Remotes.Contains!) ?? (settings.Remotes.Count > 0 ? settings.Remotes[0] : null);
    }

    /// <summary>
    /// The one that git's <c>lane.NAME.remote</c> names, else the one that leads where this clone has had the board. The board may
    /// be private, so nothing is guessed, and a remote that has only taken over the old one's name doesn't count.
    /// </summary>
    private string? NamedBoardsRemote()
    {
        var (settings, address, last) = (Repository.Settings, Notes.RemoteAddress, Notes.Remote);
        return settings[$"lane.{Refs.Name}.remote"] ?? (address is null ? null : settings.Remotes.OrderBy(name => name != last).FirstOrDefault(name => settings.AddressOf(name) == address));
    }

    private LaneException NoRemote() => new(
        ErrorKind.Remote,
        "no_remote",
        Refs.Name is null ? "The board is shared, but the repository no longer has a remote." : $"The board '{Refs.Name}' is shared, but no remote is known to lead to it.",
        Refs.Name is null
            ? $"Add it back with 'git remote add origin URL'. To carry on alone instead: git update-ref -d {Refs.Seen}"
            : $"Its remote may have a new address. Say which one has the board: lane sync --remote {RemotePlaceholder}");
}
