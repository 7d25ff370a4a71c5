namespace Lane.Storage;

/// <summary>A board's place on this machine, whichever store keeps it.</summary>
internal abstract class BoardHome(BoardOptions options) : IDisposable
{
    public BoardOptions Options => options;

    /// <summary>Which of the project's boards it is, or null for the default one.</summary>
    public abstract string? Name { get; }

    public abstract IBoardStore Store { get; }

    public BoardIndex Index => field ??= new BoardIndex(Store, options.Clock);

    public CloneNotes Notes => field ??= new CloneNotes(Store.CacheDirectory, options.Clock);

    /// <summary>The git repository around the board. A board of files may have none.</summary>
    public abstract GitRepository? Repository { get; }

    /// <summary>The top of the project's files, or null in a bare repository.</summary>
    public abstract string? WorkTree { get; }

    /// <summary>The folder to remember the board by.</summary>
    public abstract string Location { get; }

    /// <summary>The newest version, or null if there is no board.</summary>
    public virtual string? Tip => Store.ReadVersion();

    /// <summary>Whether a remote gives the numbers and claims of a board with this header.</summary>
    public abstract bool IsShared(BoardHeader? header);

    /// <summary>Where a comparison of two versions starts: for two branches, where they parted.</summary>
    public virtual string? Fork(string? from, string? to) => from;

    /// <summary>The git repository, for something that can't do without.</summary>
    public GitRepository RequireRepository(string what) =>
        Repository ?? throw LaneException.NotFound("no_repository", $"{what} needs git, and '{WorkTree}' is not in a git repository.", "Start one with: git init");

    public Drafter Drafter(WriteOptions write)
    {
        Actor? actor = null;
        return new Drafter(() => actor ??= ActorFor(write), write, IsShared, Name) { GivesNumbers = GivesNumbers };
    }

    public Actor ActorFor(WriteOptions write)
    {
        var named = (write.Actor ?? options.Actor)?.Trim();
        if ((named ?? options.DefaultActor?.Name) is { } name && Limits.Name(name, "actor's name").Any(char.IsControl))
        {
            throw LaneException.Invalid("bad_actor", "The actor's name holds a control character.", "Use a plain name, such as one from: lane agentname");
        }

        string? worktree = null;
        return named is null && options.DefaultActor is { } client ? client : new Actor(named ?? UserName(), IsDefault: named is null, () => worktree ??= Notes.WorktreeId(Repository?.GitDirectory ?? Location));
    }

    public virtual void Dispose()
    {
        Index.Dispose();
        Repository?.Dispose();
    }

    protected virtual bool GivesNumbers(BoardConfig config) => true;

    protected abstract string UserName();
}
