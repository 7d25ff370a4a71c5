namespace Lane;

/// <summary>
/// The board of a git repository. Any number of processes may use one board at once; one instance serves one thread.
/// Every method throws <see cref="LaneException"/> when it fails.
/// </summary>
public sealed partial class Board : IDisposable
{
    private static readonly TimeSpan LongPast = TimeSpan.FromHours(1);

    private readonly HashSet<string> noticed = [];

    private Board(Clone clone) => Clone = clone;

    internal Clone Clone { get; }

    /// <summary>Whether this clone has the board, so that a read needs no network.</summary>
    internal bool IsHere => Guard(() => Clone.Index.Read(board => board.HasBoard));

    /// <summary>How long ago the remote last answered, if the board is shared and that is long past.</summary>
    internal TimeSpan? Staleness => Clone.Options.Clock.GetUtcNow() - Clone.Notes.LastContact is { } age && age > LongPast && Clone.Seen is not null ? age : null;

    private BoardFinder Finder => field ??= new BoardFinder(Clone);

    /// <summary>Opens the repository that holds a folder. If it has no board yet, the first use looks for one on its remote.</summary>
    /// <param name="directory">The folder.</param>
    /// <param name="options">How to behave.</param>
    public static Board Open(string directory, BoardOptions? options = null)
    {
        options ??= new BoardOptions();
        return new Board(new Clone(GitRepository.Open(directory, options.AllowPrompts, options.Cancellation), options));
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
        var repository = Clone.Repository;
        var name = init.Name ?? Clone.Refs.Name ?? Path.GetFileName(repository.WorkTree) ?? Path.GetFileNameWithoutExtension(repository.GitDirectory);
        var remoteRef = init.Ref is null ? null : BoardRefName.RequireUnused(Clone, init.Ref);
        return Write(new StartBoard(init with { Name = name }), options, remoteRef);
    }

    /// <summary>Applies an operation as one change, and publishes it if the board is shared.</summary>
    /// <param name="operation">The change.</param>
    /// <param name="options">How to write.</param>
    public WriteResult Apply(Operation operation, WriteOptions? options = null) => Write(operation, options, null);

    /// <summary>The values that lost in merges and are not yet resolved.</summary>
    public IReadOnlyList<Conflict> Conflicts() => Read(TaskDetails.Conflicts);

    /// <summary>Looks for what hand edits and merges can break.</summary>
    public IReadOnlyList<Problem> Check() => Read(BoardCheck.All, needsSettings: false);

    /// <summary>Whether the remote has all of this clone's changes, as far as this clone knows.</summary>
    public SyncState GetSyncState() =>
        Read(board => !Clone.IsShared(board.Header) ? SyncState.Local : board.Version == Clone.Seen ? SyncState.Published : SyncState.Pending, needsSettings: false);

    /// <summary>Exchanges changes with the remote. The first sync shares the board.</summary>
    /// <param name="options">How.</param>
    public SyncResult Sync(SyncOptions? options = null) => Change(() => new Synchronizer(Clone, options ?? new()).Run());

    /// <summary>Writes every file of the board as one YAML document, for <see cref="RestoreBackup"/>.</summary>
    /// <param name="output">Where to.</param>
    public void Backup(Stream output) => Backup(output, at: null, asJson: false);

    /// <summary>Removes the board: from this clone if it is not shared, otherwise from every clone, with its history left on the remote.</summary>
    /// <param name="options">How to write.</param>
    public WriteResult Destroy(WriteOptions? options = null)
    {
        if (GetSyncState() != SyncState.Local || options is { DryRun: true })
        {
            return Apply(new DestroyBoard(), (options ?? new()) with { Offline = false });
        }

        return Guard(() =>
        {
            using var turn = Clone.Store.LockForWrite();

            // The draft is never stored. It is made so that the operation's rules apply here too.
            if (Clone.Index.Read(board => Clone.Drafter(options ?? new()).Run(board, new DestroyBoard(), asCandidate: false).IsShared))
            {
                throw LaneException.Refused("now_shared", "The board was shared just now, so it was not destroyed.", "To destroy it in every clone, run the command again.");
            }

            Clone.Notes.Unpublished = null;
            DeleteRefs(Clone.Refs.Working);
            if (Clone.Refs.Name is not null)
            {
                // A later board of the same name inherits neither the payloads nor the choice of a remote.
                (Clone.Notes.RemoteAddress, Clone.Notes.WaitingRefs) = (null, []);
                DeleteRefs(Clone.Refs.Helpers);
            }

            Clone.Repository.Refs.Delete(Clone.Refs.Board);
            Clone.Index.Erase();
            return new WriteResult { Changed = true };
        });
    }

    /// <summary>Stores a payload at a ref of its own, outside the board, and pushes it if the repository has a remote.</summary>
    /// <param name="name">The ref, with or without <c>refs/</c>. Those that git, hosts or lane give a meaning to are refused.</param>
    /// <param name="content">The payload.</param>
    /// <param name="options">How to write.</param>
    public WriteResult SetHelperRef(string name, byte[] content, WriteOptions? options = null) => Change(() =>
    {
        RequireIfNamed();
        var notices = new List<string>();
        var (fullName, state) = new HelperRefs(Clone).Set(name, content, options ?? new(), notices);
        return new WriteResult { Changed = true, Sync = state, Notices = notices, Report = fullName };
    });

    /// <summary>Reads a payload that <see cref="SetHelperRef"/> stored, from the remote if it can be reached.</summary>
    /// <param name="name">The ref.</param>
    public byte[] GetHelperRef(string name) => Change(() =>
    {
        RequireIfNamed();
        var notices = new List<string>();
        var content = new HelperRefs(Clone).Get(name, notices);
        notices.ForEach(Notice);
        return content;
    });

    /// <summary>Closes the index.</summary>
    public void Dispose() => Clone.Dispose();

    /// <summary>Writes a backup of the newest version, or of the one that a ref or commit names.</summary>
    internal void Backup(Stream output, string? at, bool asJson)
    {
        var version = at is null ? Read(board => board.Version!, needsSettings: false) : null;
        Guard(() =>
        {
            version ??= Clone.Repository.Git.Run(["rev-parse", "--quiet", "--verify", "--end-of-options", at + "^{commit}"]) is { Succeeded: true, Text: var commit } && Clone.HeaderAt(commit) is not null
                ? commit
                : throw LaneException.NotFound("no_board", $"'{at}' is not a version of a board.", $"Name a commit from: git log {Clone.Refs.Board}");
            var files = Clone.Store.ReadChanges(null, version, BoardPaths.IsSafe, Limits.InputBytes).Where(file => file.Content is not null);
            BackupDocument.Write(output, files.Select(file => (file.Path, file.Content!)), asJson);
            return true;
        });
    }

    /// <summary>Runs a reader on the newest snapshot, after the checks that every read makes.</summary>
    internal T Read<T>(Func<Snapshot, T> reader, bool needsSettings = true) => Guard(() =>
    {
        (bool Found, T Value) Attempt(Snapshot board)
        {
            if (!board.HasBoard)
            {
                return (false, default!);
            }

            if (needsSettings)
            {
                Drafter.RequireSettings(board);
            }

            NoticeIfStale();
            return (true, reader(board));
        }

        (bool Found, T Value) Run() => Clone.Index.Read(Attempt);
        RecoverUnpublished(mustRecover: false);
        if (Run() is (true, var value))
        {
            return value;
        }

        LookForBoard(null, mustReach: true);
        return Run() is (true, var found) ? found : throw Finder.NoBoard();
    });

    private WriteResult Write(Operation operation, WriteOptions? options, string? remoteRef) => Change(() =>
    {
        Clone.Repository.ReadSettingsAhead();
        options ??= new WriteOptions();
        var hasBoard = Clone.Index.Read(board => board.HasBoard);
        var looked = !hasBoard && !options.Offline && LookForBoard(remoteRef, mustReach: !operation.CanStartBoard);
        var starts = !hasBoard && !Clone.Index.Read(board => board.HasBoard);

        // Only init starts a board under a name that looks like a slip for another's.
        if (starts && (!operation.CanStartBoard || (operation is not StartBoard && Clone.Tip is null && Finder.Suggestion() != "")))
        {
            throw Finder.NoBoard();
        }

        var result = new WriteCoordinator(Clone, operation, options).Run(looked);
        foreach (var remote in starts && Clone.Refs.Name is not null ? Clone.Repository.Settings.Remotes : [])
        {
            if (Clone.Repository.Settings.PushesFrom(remote, Clone.Refs.Board))
            {
                Notice($"Git is set to push this board's ref to '{remote}', so a plain 'git push' would publish it there. See: git config --get-regexp remote.{remote}");
            }
        }

        return result;
    });

    private void DeleteRefs(string prefix) => Clone.Repository.Refs.List(prefix).ForEach(found => Clone.Repository.Refs.Delete(found.Name));

    /// <summary>The default board's helper refs need no board. A named board's do, or a mistyped name would start something.</summary>
    private void RequireIfNamed()
    {
        if (Clone.Refs.Name is not null)
        {
            Read(_ => true, needsSettings: false);
        }
    }

    /// <summary>Joins the remote's board, if it has one. Returns whether the remote answered.</summary>
    private bool LookForBoard(string? remoteRef, bool mustReach)
    {
        try
        {
            var searches = Clone.RemoteName is null && Clone.Tip is null && Clone.Seen is null;
            var remote = searches ? Finder.Locate() : Clone.RemoteName;
            if (remote is null && Clone.Seen is null)
            {
                return false;
            }

            using var turn = Clone.LockForPublish();
            if (Clone.Index.Read(board => board.HasBoard))
            {
                return true;
            }

            var notices = new List<string>();
            new Integrator(Clone, notices).ResumeFromSeen();
            var publisher = new Publisher(Clone, notices, remoteName: remote);
            if (remoteRef is not null && Clone.Tip is null)
            {
                publisher.RemoteRef = remoteRef;
            }

            publisher.Receive(Clone.Tip is null ? Finder.Find(publisher) : publisher.Fetch());
            if (searches && Clone.Tip is not null)
            {
                notices.Add($"The board '{Clone.Refs.Name}' is on the remote '{remote}', and changes to it will go there.");
            }

            notices.ForEach(Notice);
            return true;
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Remote)
        {
            if (mustReach && Clone.Tip is null)
            {
                var which = Clone.Refs.Name is { } name ? $" '{name}'" : "";
                throw new LaneException(
                    error.Kind,
                    error.Code,
                    $"This clone has no board{which}, and can't look for one. {error.Message}",
                    $"{Finder.Suggestion()}{error.Hint.TrimEnd('.')}. Or start a board here with: lane init",
                    error);
            }

            Notice($"{error.Message} If it has a board, 'lane sync' will say so.");
            return false;
        }
    }

    private void NoticeIfStale()
    {
        if (Clone.Options.WarnsIfStale && Staleness is { } age)
        {
            Notice($"The last sync was {Times.Roughly(age)} ago. Get what is new with: lane sync");
        }
    }

    private void Notice(string text)
    {
        if (noticed.Add(text))
        {
            Clone.Options.OnNotice?.Invoke(text);
        }
    }

    /// <summary>A read goes on without, since it needs no write access. A write would replace the note, so it must not.</summary>
    private void RecoverUnpublished(bool mustRecover)
    {
        try
        {
            var notices = new List<string>();
            new Unpublished(Clone).Recover(notices);
            notices.ForEach(Notice);
        }
        catch (Exception error) when (error is LaneException or IOException or UnauthorizedAccessException && !mustRecover)
        {
            Notice($"A git fetch may have taken unpublished changes off the board, and they can't be put back yet. {error.Message}");
        }
    }

    /// <summary>Runs a call that may commit or fetch. Even one that is refused can leave a pack to tidy.</summary>
    private T Change<T>(Func<T> call) => Guard(() =>
    {
        try
        {
            RecoverUnpublished(mustRecover: true);
            return call();
        }
        finally
        {
            Clone.Store.Tidy();
        }
    });

    /// <summary>Leaves no child running after a call, and gives the system's failures a next step.</summary>
    private T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw DiskFailure.From(error);
        }
        catch (LaneException error) when (error.Code == "git_failed" && DiskFailure.IsFull(Clone.Repository.CommonDirectory))
        {
            throw DiskFailure.Full(error);
        }
        finally
        {
            Clone.Repository.Objects.Dispose();
        }
    }
}
