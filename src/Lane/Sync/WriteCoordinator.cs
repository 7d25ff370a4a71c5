using System.Runtime.ExceptionServices;

namespace Lane.Sync;

/// <summary>Takes one operation through the right path: local, plain or guarded. docs/architecture.md describes them.</summary>
internal sealed class WriteCoordinator(Clone clone, Operation operation, WriteOptions options)
{
    private readonly List<string> notices = [];
    private readonly Drafter drafter = clone.Drafter(options);
    private readonly LocalWriter local = new(clone.Store, clone.Index);

    /// <summary>Why the look at the remote failed, if it did.</summary>
    private LaneException? lookFailure;
    private bool hasLooked;

    /// <summary>The plain write, once it is on the board.</summary>
    private OwnChange? own;

    public WriteResult Run(bool justLooked)
    {
        hasLooked = justLooked || options.Offline;
        if (options.DryRun)
        {
            return local.Preview(drafter, operation, (change, board) => Result(change, board, change.IsShared ? SyncState.Pending : SyncState.Local));
        }

        if (operation.WantsFreshState)
        {
            LookAgain();
        }

        var waitsItsTurn = !options.Offline && operation is { WantsFreshState: false, CanRepair: false, CanStartBoard: false };
        var (change, state) = (waitsItsTurn && clone.Options.Queue is { } queue ? WriteInTurn(queue) : null) ?? WriteAlone();
        return clone.Index.Read(board => Result(change, board, state));
    }

    /// <summary>Writes together with those that wait too. Null if this one has still to be made by itself.</summary>
    private (DraftedChange, SyncState)? WriteInTurn(WriteQueue queue)
    {
        // A group's merges and numbers are in the name of its leader, so a bad name must not get to lead.
        if (clone.Options is { Actor: not null } or { DefaultActor: not null })
        {
            clone.ActorFor(new());
        }

        var write = new QueuedWrite(operation, drafter);
        (DraftedChange, SyncState)? alone = null;
        queue.Take(write, group =>
        {
            if (group.Count == 1)
            {
                alone = WriteAlone();
            }
            else
            {
                new WriteGroup(clone, group).Run();
            }
        });
        if (alone is not null)
        {
            return alone;
        }

        notices.AddRange(write.Notices);
        (hasLooked, lookFailure) = (hasLooked || write.HasLooked, write.LookFailure);
        if (write.Error is { } error)
        {
            ExceptionDispatchInfo.Throw(error is LaneException { Kind: ErrorKind.Remote } failure ? Guarded(failure) : error);
        }

        if (write.Change is not { } change)
        {
            return null;
        }

        own = write.IsPlain ? new OwnChange(operation, drafter, change, change.Commit!) : null;
        return (change, !change.IsShared ? SyncState.Local : Outlasting(change, write.IsPublished ? SyncState.Published : Waiting(write.Failure?.Message, write.Failure as LaneException)));
    }

    private (DraftedChange, SyncState) WriteAlone()
    {
        var (change, state) = Write();
        if (own is null)
        {
            return (change, state);
        }

        // The user's own fetch may have taken the commit off the board before it could be pushed.
        return (change with { Commit = own.Commit }, new Unpublished(clone).Remember(own.Commit) && state == SyncState.Published ? Waiting(null, null) : state);
    }

    private (DraftedChange, SyncState) Write()
    {
        while (true)
        {
            DraftedChange change;
            string? commit;
            try
            {
                (change, commit) = local.Write(drafter, operation, holdBack: drafted => drafted.IsGuarded);
            }
            catch (LaneException error) when (error.MayBeStale)
            {
                if (LookAgain())
                {
                    continue;
                }

                // Without the remote, "nothing to pick" would be a guess.
                throw error.Kind == ErrorKind.NothingToPick && lookFailure is not null ? Guarded(lookFailure) : error;
            }

            if (change.IsGuarded)
            {
                return (PublishGuarded(), SyncState.Published);
            }

            // "Nothing to change" may be as stale as "not found".
            if (commit is not null || !LookAgain())
            {
                own = commit is null ? null : new OwnChange(operation, drafter, change, commit);
                return (change, change.IsShared ? Outlasting(change, PublishPlain(change, commit)) : SyncState.Local);
            }
        }
    }

    /// <summary>Fetches, once. True if the operation should run again.</summary>
    private bool LookAgain()
    {
        if (hasLooked || !clone.Index.Read(board => clone.IsShared(board.Header)))
        {
            return false;
        }

        hasLooked = true;
        try
        {
            using var turn = clone.LockForPublish();
            new Publisher(clone, notices).Pull();
            return true;
        }
        catch (LaneException error)
        {
            lookFailure = error;
            return false;
        }
    }

    private DraftedChange PublishGuarded()
    {
        try
        {
            using var turn = clone.LockForPublish();
            return new Publisher(clone, notices).Publish(drafter, operation);
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Remote)
        {
            throw Guarded(error);
        }
    }

    private LaneException Guarded(LaneException failure) => operation is DestroyBoard or StartBoard or RestoreBackup || failure.Code == "remote_rewound" ? failure : new(
        failure.Kind, failure.Code, $"{failure.Message} This change needs its consent.", $"{failure.Hint.TrimEnd('.')}. To go ahead without it, add --offline: a claim is then provisional.{OutboxAdvice(failure)}", failure);

    private string OutboxAdvice(LaneException? failure) => failure is { Code: "remote_denied" } && clone.WorkTree is not null ? " If you may push only your own branch, let it carry your changes: lane outbox on" : "";

    private SyncState PublishPlain(DraftedChange change, string? commit)
    {
        var needed = commit ?? change.Parent!;
        bool IsPublished() => clone.Seen != change.Parent ? clone.Repository.Objects.Contains(clone.Seen, needed) : commit is null;
        if (options.Offline || change.Draft.Config.SyncMode == SyncMode.Manual || lookFailure is not null)
        {
            return commit is null && IsPublished() && lookFailure is null ? SyncState.Published : Waiting(lookFailure?.Message, lookFailure);
        }

        Publisher? publisher = null;
        try
        {
            var failureBefore = clone.Notes.LastFailure;
            using var turn = clone.LockForPublish();
            if (IsPublished())
            {
                return SyncState.Published;
            }

            if (clone.Notes.LastFailure is { } failure && failure != failureBefore)
            {
                return Waiting(failure[(failure.IndexOf(' ') + 1)..], null);
            }

            publisher = new Publisher(clone, notices);
            Publish(publisher);
        }
        catch (Exception error) when (error is LaneException or IOException or UnauthorizedAccessException && publisher?.Refusal is null)
        {
            // The change is safe on the board, so the write has succeeded whatever went wrong here.
            return Waiting(error.Message, error as LaneException);
        }

        return publisher!.Refusal is { } refusal ? throw refusal : SyncState.Published;
    }

    /// <summary>A new epoch may have come in through another process, or under another's commit, and set this write aside unpublished.</summary>
    private SyncState Outlasting(DraftedChange change, SyncState state) =>
        own is not null && clone.Index.Read(board => board.Header?.Epoch) > change.Draft.Header.Epoch && !clone.Repository.Objects.Contains(clone.Tip, own.Commit)
            ? throw Integrator.SetAside()
            : state;

    private void Publish(Publisher publisher)
    {
        try
        {
            publisher.Publish(drafter, own: own);
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Remote)
        {
            clone.Notes.RecordFailure(error.Message);
            throw;
        }
    }

    private SyncState Waiting(string? reason, LaneException? error)
    {
        var advice = error is null or { Code: "remote_unreachable" or "remote_denied" } ? OutboxAdvice(error) : $" {error.Hint}";
        notices.Add(reason is null ? "Saved here, and waiting for: lane sync" : $"{reason} The change is saved here, and waiting for the next write or 'lane sync'.{advice}");
        return SyncState.Pending;
    }

    private WriteResult Result(DraftedChange change, Snapshot board, SyncState state)
    {
        var draft = change.Draft;
        var provisional = state == SyncState.Pending && draft.NeedsReferee && !options.DryRun && draft.Results.Keys.Any(id => board.Find(id)?.Claim is { IsProvisional: true });
        if (options.DryRun && state == SyncState.Pending && draft.NeedsReferee)
        {
            notices.Add("A dry run doesn't ask the remote, which may still refuse this.");
        }

        return change.ToResult(board, state, [.. notices, .. provisional ? ["The claim is provisional: it yields if someone else publishes one first."] : Array.Empty<string>()]);
    }
}
