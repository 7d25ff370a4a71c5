namespace Lane.Outbox;

/// <summary>Reads and writes a board for a clone that may not change it: writes go to the outbox, and reads see them as applied.</summary>
/// <param name="real">The clone.</param>
/// <param name="outbox">Its outbox.</param>
/// <param name="notice">Hears what reads have to say.</param>
internal sealed class SandboxKeeper(Clone real, OutboxSwitch outbox, Action<string> notice)
{
    private OutboxFolder Folder => outbox.Folder!;

    /// <summary>When the remote last answered the stand-in, as of the last call.</summary>
    public DateTimeOffset? LastContact { get; private set; }

    /// <summary>The board without the outbox and with it, as of the last call.</summary>
    public (string? From, string? To) Versions { get; private set; }

    /// <summary>The entries that no longer apply, by their files' paths, as of the last call.</summary>
    public IReadOnlyDictionary<string, LaneException> Problems { get; private set; } = new Dictionary<string, LaneException>();

    public T Read<T>(Func<Snapshot, T> reader) => Use(mayFetch: true, standIn =>
    {
        if (standIn.Problems.Count > 0)
        {
            notice($"{Words.Count(standIn.Problems.Count, "change")} in the outbox would be refused now, and {(standIn.Problems.Count == 1 ? "is" : "are")} not shown as applied. See: lane outbox");
        }

        return standIn.Clone.Index.Read(reader);
    });

    public WriteResult Write(Operation operation, WriteOptions options) => Use(mayFetch: !options.Offline, standIn =>
    {
        var actor = real.ActorFor(options) with { IsUnverified = true };
        var drafter = new Drafter(() => actor, options with { Force = false }, _ => true, real.Name);
        if (options.Force)
        {
            notice("--force doesn't travel in an outbox, so it is left out.");
        }

        // Plain writes don't wait for the network. A claim is likelier to hold if it starts from the newest state.
        var (change, entry) = (default(DraftedChange), default(OutboxEntry));
        for (var mayLook = !options.Offline && !options.DryRun; change is null; mayLook = false)
        {
            try
            {
                (change, entry) = standIn.Clone.Index.Read(board => Prepare(standIn, board, drafter.Run(board, operation, asCandidate: false)));
                change = mayLook && (change.Draft.NeedsReferee || operation.WantsFreshState || entry is null) && TryFetch(standIn) ? null : change;
            }
            catch (LaneException error) when (error.MayBeStale && error.Code != "not_in_outbox" && mayLook)
            {
                if (!TryFetch(standIn))
                {
                    throw;
                }
            }
        }

        if (options.DryRun)
        {
            return standIn.Clone.Index.Preview(board => (BoardIndex.AsStored(change.Draft.Files), board.Version!), board => change.ToResult(board, SyncState.Pending, []));
        }

        if (entry is not null)
        {
            Folder.Add(entry);
            RehearseSaved(standIn);
        }

        return standIn.Clone.Index.Read(board => change.ToResult(board, StateOf(board), entry is null ? [] : Remarks(change.Draft, board)));
    });

    public SyncResult Sync(SyncOptions options) => Use(mayFetch: true, standIn =>
    {
        if (options is not { Remote: null, Ref: null, Join: false, Mirrors: [], Direction: not SyncDirection.Push })
        {
            throw OutboxEntry.Unsuited("publish the board");
        }

        var remote = options.DryRun ? null : Remote();
        var pulled = remote is not null && standIn.Fetch(remote);
        if (pulled)
        {
            // Later reads go by the folder to find what was fetched.
            Folder.Create();
            Rehearse(standIn);
        }

        return standIn.Clone.Index.Read(board => new SyncResult
        {
            State = StateOf(board),
            Remote = remote,
            Pulled = pulled,
            Conflicts = board.ConfigProblem is null ? TaskDetails.Conflicts(board).Count : 0,
            Notices = Waiting(board) is > 0 and var count ? [$"Nothing is published from here. {Words.Count(count, "change")} in {Folder.Place}/ {(count == 1 ? "waits" : "wait")} for 'lane outbox apply' outside the sandbox."] : [],
        });
    });

    public SyncState StateOf(Snapshot board) => Waiting(board) > 0 ? SyncState.Pending : real.IsShared(board.Header) ? SyncState.Published : SyncState.Local;

    /// <summary>The entry for a change. It is tried as it will be applied, so that what an outbox can't carry is refused now.</summary>
    private static (DraftedChange, OutboxEntry?) Prepare(StandIn standIn, Snapshot board, DraftedChange change)
    {
        if (change.Record is null)
        {
            return (change, null);
        }

        var (draft, actor) = (change.Draft, change.Draft.Actor);
        var files = draft.Files.Select(file => new OutboxChange(file.Key, board.ReadFile(file.Key), file.Value));
        var entry = OutboxEntry.Of(change.Record, draft.Header.Id, actor.IsDefault ? actor.Worktree() : null, files);
        standIn.Draft(board, entry);
        return (change, entry);
    }

    private int Waiting(Snapshot board) => Receipts.CountWaiting(board, Folder.Files());

    private IEnumerable<string> Remarks(Draft draft, Snapshot board)
    {
        yield return $"Saved in {Folder.Place}/, since {outbox.Reason ?? OutboxSwitch.ReadOnlyReason}. Commit that folder with your work; outside the sandbox, 'lane outbox apply' puts it on the board.";
        if (draft.NeedsReferee && draft.Results.Keys.Any(id => board.Find(id)?.Claim is { } claim && (claim.IsProvisional || claim.Renewal is not null) && draft.Actor.Holds(claim)))
        {
            yield return "The claim is provisional: no one else sees it until the outbox is applied, and it yields to anyone who claims the task before then.";
        }
    }

    private string? Remote() => real.RemoteName ?? (real.Tip is null ? new BoardFinder(real).Locate() : null);

    private bool TryFetch(StandIn standIn)
    {
        try
        {
            if (!standIn.Clone.Index.Read(board => real.IsShared(board.Header)) || Remote() is not { } remote || !standIn.Fetch(remote))
            {
                return false;
            }
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Remote)
        {
            // Many sandboxes have no network.
            return false;
        }

        Rehearse(standIn);
        return true;
    }

    private void Rehearse(StandIn standIn)
    {
        standIn.Rehearse(Folder.Files());
        (Versions, Problems, LastContact) = ((standIn.Base, standIn.Clone.Tip), standIn.Problems, standIn.Clone.Notes.LastContact);
    }

    /// <summary>The entry is safe by now, so a failure here must not make anyone run the command again.</summary>
    private void RehearseSaved(StandIn standIn)
    {
        try
        {
            Rehearse(standIn);
        }
        catch (Exception error) when (error is LaneException or IOException or UnauthorizedAccessException)
        {
            notice($"The change is saved, but can't be shown yet. {error.Message}");
        }
    }

    /// <summary>Where the stand-in is kept. A clone with no board of its own has nothing but its remote to tell it from an earlier one in that place.</summary>
    private string Place()
    {
        var repository = real.Repository;
        var origin = real.Tip is null && real.RemoteName is { } remote ? repository.Settings.AddressOf(remote) : "";
        return Path.Combine(outbox.IsReadOnly ? PrivateTemp.Folder() : real.Store.CacheDirectory, $"outbox-{Ids.Derive($"{Posix.RealPath(repository.GitDirectory)}\n{real.Name}\n{origin}")}");
    }

    private T Use<T>(bool mayFetch, Func<StandIn, T> call)
    {
        if (real.Tip is null && real.Repository.Settings.Remotes.Count == 0)
        {
            throw NoBoard();
        }

        var place = Place();
        using var turn = FileLock.Acquire(place + ".lock", real.Options.Cancellation);
        using var standIn = Open(place);
        if (standIn.Base is null && mayFetch && Remote() is { } remote)
        {
            standIn.Fetch(remote);
            Rehearse(standIn);
        }

        // A diff or a backup reads the versions that it was given through the clone.
        real.Repository.Objects.Dispose();
        real.Repository.Git.BorrowedObjects = standIn.Objects;
        try
        {
            return standIn.Clone.Index.Read(board => board.HasBoard) ? call(standIn) : throw NoBoard();
        }
        finally
        {
            real.Repository.Objects.Dispose();
        }
    }

    private LaneException NoBoard() => LaneException.NotFound(
        "no_board", $"This repository has no board{(real.Name is null ? "" : $" '{real.Name}'")}, and none can be started here, since {outbox.Reason ?? OutboxSwitch.ReadOnlyReason}.", "Run 'lane init' and 'lane sync' in a clone that may write.");

    /// <summary>Whatever has damaged a stand-in, such as a cleaner of temporary files, a new one loses nothing.</summary>
    private StandIn Open(string place)
    {
        for (var isNew = !Directory.Exists(place); ; isNew = true)
        {
            var standIn = new StandIn(real, place);
            try
            {
                Rehearse(standIn.HasLostObjects ? throw new IOException($"'{place}' has lost some of its objects.") : standIn);
                return standIn;
            }
            catch (Exception error)
            {
                standIn.Dispose();
                if (isNew || error is not (IOException or LaneException { Code: "git_failed" }))
                {
                    throw;
                }

                Directory.Delete(place, recursive: true);
            }
        }
    }
}
