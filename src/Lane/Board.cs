namespace Lane;

/// <summary>
/// A board, in the refs of a git repository or in files. Any number of processes may use one board at once; one instance serves one thread.
/// Every method throws <see cref="LaneException"/> when it fails.
/// </summary>
public sealed partial class Board : IDisposable
{
    private readonly HashSet<string> noticed = [];
    private readonly IKeeper keeper;

    private Board(Clone clone) => (Home, keeper) = (clone, new RefsKeeper(clone, Notice));

    private Board(Checkout checkout) => (Home, keeper) = (checkout, new FilesKeeper(checkout, Notice));

    internal BoardHome Home { get; }

    /// <summary>Whether this clone has the board, so that a read needs no network.</summary>
    internal bool IsHere => Guard(() => Home is Checkout checkout ? checkout.Folder.Exists : Home.Index.Read(board => board.HasBoard));

    /// <summary>How long ago the remote last answered, if the board is shared and that is long past.</summary>
    internal TimeSpan? Staleness => keeper.Staleness;

    /// <summary>Opens the board of files at or above a folder, or else the one in its repository's refs. If there is none yet, the first use looks on the remote.</summary>
    /// <param name="directory">The folder.</param>
    /// <param name="options">How to behave.</param>
    public static Board Open(string directory, BoardOptions? options = null)
    {
        options ??= new BoardOptions();
        var (start, repository) = Checkout.Locate(directory, options);
        return repository is not { WorkTree: null } && BoardFolder.Find(start, BoardRefs.Of(options.Board).Name) is { } folder
            ? new Board(new Checkout(folder, repository, options))
            : new Board(new Clone(repository ?? throw GitRepository.NotFound(directory), options));
    }

    /// <summary>Opens the user's own board, which belongs to no project. Its repository is in the user's data folder, and is made on first use.</summary>
    /// <param name="options">How to behave. <see cref="BoardOptions.Board"/> names a further personal board.</param>
    public static Board OpenPersonal(BoardOptions? options = null)
    {
        options = (options ?? new()) with { Board = BoardRefs.Of(options?.Board).Name ?? PersonalRepository.FirstBoard, IsPersonal = true };
        return new Board(new Clone(PersonalRepository.Open(options), options));
    }

    /// <summary>Starts a board in this clone alone. If there is one already, here or on the remote, that one is used and nothing changes.</summary>
    /// <param name="init">Its name and statuses.</param>
    /// <param name="options">How to write.</param>
    public WriteResult Init(InitOptions? init = null, WriteOptions? options = null)
    {
        init ??= new InitOptions();
        if (init.Ref is not null && Home is Checkout)
        {
            throw LaneException.Usage("A board of files has no ref.", "It travels with the code. Leave out --ref.");
        }

        RequireNoBoardInRefs();
        var name = init.Name ?? Home.Name ?? Path.GetFileName(Home.WorkTree) ?? Path.GetFileNameWithoutExtension(Home.Location);
        var remoteRef = init.Ref is not null && Home is Clone clone ? BoardRefName.RequireUnused(clone, init.Ref) : null;
        return keeper.Write(new StartBoard(init with { Name = name, Numbers = init.Numbers && Home is Checkout }), options ?? new(), remoteRef);
    }

    /// <summary>The values that lost in merges and are not yet resolved.</summary>
    public IReadOnlyList<Conflict> Conflicts() => Read(TaskDetails.Conflicts);

    /// <summary>Looks for what hand edits and merges can break.</summary>
    public IReadOnlyList<Problem> Check()
    {
        var problems = Read(BoardCheck.All, needsSettings: false);
        var unmerged = Home is Checkout checkout ? Guard(() => new UnfinishedMerge(checkout).Problems().ToList()) : [];
        return [.. unmerged, .. problems.Where(problem => !(problem.Code == "unreadable_task" && problem.Message.EndsWith("conflict markers.", StringComparison.Ordinal)))];
    }

    /// <summary>Whether the remote has all of this clone's changes, as far as this clone knows.</summary>
    public SyncState GetSyncState() => Read(keeper.StateOf, needsSettings: false);

    /// <summary>Exchanges changes with the remote. The first sync shares the board.</summary>
    /// <param name="options">How.</param>
    public SyncResult Sync(SyncOptions? options = null) => keeper.Sync(options ?? new());

    /// <summary>Writes every file of the board as one YAML document, for <see cref="RestoreBackup"/>.</summary>
    /// <param name="output">Where to.</param>
    public void Backup(Stream output) => Backup(output, at: null, asJson: false);

    /// <summary>Removes the board: from this clone if it is not shared, otherwise from every clone, with its history left on the remote.</summary>
    /// <param name="options">How to write.</param>
    public WriteResult Destroy(WriteOptions? options = null) => keeper.Destroy(options ?? new());

    /// <summary>Stores a payload at a ref of its own, outside the board, and pushes it if the repository has a remote.</summary>
    /// <param name="name">The ref, with or without <c>refs/</c>. Those that git, hosts or lane give a meaning to are refused.</param>
    /// <param name="content">The payload.</param>
    /// <param name="options">How to write.</param>
    public WriteResult SetHelperRef(string name, byte[] content, WriteOptions? options = null) => WithHelperRefs(helpers =>
    {
        var notices = new List<string>();
        var (fullName, state) = helpers.Set(name, content, options ?? new(), notices);
        return new WriteResult { Changed = true, Sync = state, Notices = notices, Report = fullName };
    });

    /// <summary>Reads a payload that <see cref="SetHelperRef"/> stored, from the remote if it can be reached.</summary>
    /// <param name="name">The ref.</param>
    public byte[] GetHelperRef(string name) => WithHelperRefs(helpers =>
    {
        var notices = new List<string>();
        var content = helpers.Get(name, notices);
        notices.ForEach(Notice);
        return content;
    });

    /// <summary>Closes the index.</summary>
    public void Dispose() => Home.Dispose();

    /// <summary>Writes a backup of the newest version, or of the one that a ref or commit names.</summary>
    internal void Backup(Stream output, string? at, bool asJson)
    {
        var version = at is null ? Read(board => board.Version!, needsSettings: false) : null;
        Guard(() =>
        {
            version ??= Home.Store.FindRevision(at!)?.Version ?? throw LaneException.NotFound("no_board", $"'{at}' is not a version of a board.", "Name a commit from: lane log --changes");
            var files = Home.Store.ReadChanges(null, version, BoardPaths.IsSafe, Limits.InputBytes).Where(file => file.Content is not null);
            BackupDocument.Write(output, files.Select(file => (file.Path, file.Content!)), asJson);
            return true;
        });
    }

    /// <summary>Runs a reader on the newest snapshot, after the checks that every read makes.</summary>
    internal T Read<T>(Func<Snapshot, T> reader, bool needsSettings = true) => Guard(() => keeper.Read(board =>
    {
        if (needsSettings)
        {
            Drafter.RequireSettings(board);
        }

        if (Home.Options.WarnsIfStale && Staleness is { } age)
        {
            Notice($"The last sync was {Times.Roughly(age)} ago. Get what is new with: lane sync");
        }

        return reader(board);
    }));

    /// <summary>Runs one call. It leaves no child running, and gives the system's failures a next step.</summary>
    internal T Guard<T>(Func<T> call) => keeper.Guard(call);

    /// <summary>Tells the user something beside the answer, once.</summary>
    internal void Notice(string text)
    {
        if (noticed.Add(text))
        {
            Home.Options.OnNotice?.Invoke(text);
        }
    }

    private T WithHelperRefs<T>(Func<HelperRefs, T> call)
    {
        // The default board's helper refs need no board. A named board's do, or a mistyped name would start something.
        if (Home.Name is not null)
        {
            Read(_ => true, needsSettings: false);
        }

        using var own = Home is Clone ? null : new Clone(Home.RequireRepository("A helper ref"), Home.Options);
        var clone = own ?? (Clone)Home;
        return new RefsKeeper(clone, Notice).Change(() => call(new HelperRefs(clone)));
    }
}
