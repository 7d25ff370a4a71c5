using Lane.Outbox;

namespace Lane.Sync;

/// <summary>Keeps a board in refs: finds it on the remote, publishes its writes, and tidies up after each call. In a sandbox it hands over to a <see cref="SandboxKeeper"/>.</summary>
internal sealed class RefsKeeper(Clone clone, Action<string> notice) : IKeeper
{
    private static readonly TimeSpan LongPast = TimeSpan.FromHours(1);

    public TimeSpan? Staleness => clone.Options.Clock.GetUtcNow() - LastContact is { } age && age > LongPast && (clone.Seen is not null || Sandbox?.LastContact is not null) ? age : null;

    public OutboxSwitch Outbox { get; } = new(clone);

    /// <summary>What served the last read, write or sync, if that was in a sandbox.</summary>
    public SandboxKeeper? Sandbox { get; private set; }

    private DateTimeOffset? LastContact => Sandbox?.LastContact is { } own && !(own < clone.Notes.LastContact) ? own : clone.Notes.LastContact;

    private BoardFinder Finder => field ??= new BoardFinder(clone);

    public T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw DiskFailure.From(error);
        }
        catch (LaneException error) when (error.Code == "git_failed" && DiskFailure.IsFull(clone.Repository.CommonDirectory))
        {
            throw DiskFailure.Full(error);
        }
        finally
        {
            clone.Repository.Objects.Dispose();
        }
    }

    /// <summary>Runs a call that may commit or fetch. Even one that is refused can leave a pack to tidy.</summary>
    public T Change<T>(Func<T> call) => Guard(() =>
    {
        try
        {
            RecoverUnpublished(mustRecover: true);
            return call();
        }
        finally
        {
            clone.Store.Tidy();
        }
    });

    public T Read<T>(Func<Snapshot, T> reader)
    {
        (bool Found, T Value) Run() => clone.Index.Read(board => board.HasBoard ? (true, reader(board)) : (false, default(T)!));
        if (Choose() is { } sandbox)
        {
            return sandbox.Read(reader);
        }

        RecoverUnpublished(mustRecover: false);
        if (Run() is (true, var value))
        {
            return value;
        }

        if (clone.Tip is null && Outbox.IsReadOnly)
        {
            return Enter().Read(reader);
        }

        LookForBoard(null, mustReach: true);
        return Run() is (true, var found) ? found : throw Finder.NoBoard();
    }

    public WriteResult Write(Operation operation, WriteOptions options, string? remoteRef = null)
    {
        try
        {
            if (Choose() is null)
            {
                return WriteToBoard(operation, options, remoteRef);
            }
        }
        catch (LaneException error) when ((error.Kind is ErrorKind.Remote or ErrorKind.NotFound or ErrorKind.NothingToPick || error.Code is "read_only" or "git_failed" or "io_error") && Outbox.IsReadOnly)
        {
            // Nothing can have been stored, or fetched for a second look.
        }

        return Guard(() => Enter().Write(operation, options));
    }

    public WriteResult Destroy(WriteOptions options)
    {
        if (Guard(() => Read(StateOf)) != SyncState.Local || options.DryRun || Sandbox is not null)
        {
            return Write(new DestroyBoard(), options with { Offline = false });
        }

        return Guard(() =>
        {
            using var turn = clone.Store.LockForWrite();

            // The draft is never stored. It is made so that the operation's rules apply here too.
            if (clone.Index.Read(board => clone.Drafter(options).Run(board, new DestroyBoard(), asCandidate: false).IsShared))
            {
                throw LaneException.Refused("now_shared", "The board was shared just now, so it was not destroyed.", "To destroy it in every clone, run the command again.");
            }

            clone.Notes.Unpublished = null;
            DeleteRefs(clone.Refs.Working);
            if (clone.Refs.Name is not null)
            {
                // A later board of the same name inherits neither the payloads nor the choice of a remote.
                (clone.Notes.RemoteAddress, clone.Notes.WaitingRefs) = (null, []);
                DeleteRefs(clone.Refs.Helpers);
            }

            clone.Repository.Refs.Delete(clone.Refs.Board);
            clone.Index.Erase();
            return new WriteResult { Changed = true };
        });
    }

    public SyncState StateOf(Snapshot board) =>
        Sandbox?.StateOf(board) ?? (!clone.IsShared(board.Header) ? SyncState.Local : board.Version == clone.Seen ? SyncState.Published : SyncState.Pending);

    public SyncResult Sync(SyncOptions options) => Choose() is not null || Outbox.IsReadOnly ? Guard(() => Enter().Sync(options)) : Change(() =>
    {
        var result = new Synchronizer(clone, options).Run();
        if (options.Direction == SyncDirection.Both && Outbox.Folder is { IsPlain: true } folder && clone.Index.Read(board => Receipts.CountWaiting(board, folder.Files())) is > 0 and var count)
        {
            notice($"{folder.Place}/ has {Words.Count(count, "change")} that the board lacks. Look with 'lane outbox', then run: lane outbox apply");
        }

        return result;
    });

    /// <summary>The board always contains what was seen, so a tip that is read after that can't be behind it.</summary>
    public (string? From, string? To) Unpublished() => Sandbox?.Versions ?? (clone.Seen, clone.Tip);

    private SandboxKeeper? Choose() => Outbox.Reason is null ? Sandbox = null : Enter();

    private SandboxKeeper Enter() => Sandbox ??= new SandboxKeeper(clone, Outbox, notice);

    private WriteResult WriteToBoard(Operation operation, WriteOptions options, string? remoteRef) => Change(() =>
    {
        // Of a group of writes, only the one that leads it needs them.
        if (clone.Options.Queue is null)
        {
            clone.Repository.ReadSettingsAhead();
        }

        var hasBoard = clone.Index.Read(board => board.HasBoard);
        var looked = !hasBoard && !options.Offline && LookForBoard(remoteRef, mustReach: !operation.CanStartBoard);
        var starts = !hasBoard && !clone.Index.Read(board => board.HasBoard);

        // Only init starts a board under a name that looks like a slip for another's.
        if (starts && (!operation.CanStartBoard || (operation is not StartBoard && clone.Tip is null && Finder.Suggestion() != "")))
        {
            throw Finder.NoBoard();
        }

        var result = new WriteCoordinator(clone, operation, options).Run(looked);
        foreach (var remote in starts && clone.Refs.Name is not null ? clone.Repository.Settings.Remotes : [])
        {
            if (clone.Repository.Settings.PushesFrom(remote, clone.Refs.Board))
            {
                notice($"Git is set to push this board's ref to '{remote}', so a plain 'git push' would publish it there. See: git config --get-regexp remote.{remote}");
            }
        }

        return result;
    });

    private void DeleteRefs(string prefix) => clone.Repository.Refs.List(prefix).ForEach(found => clone.Repository.Refs.Delete(found.Name));

    /// <summary>Joins the remote's board, if it has one. Returns whether the remote answered.</summary>
    private bool LookForBoard(string? remoteRef, bool mustReach)
    {
        try
        {
            var searches = clone.RemoteName is null && clone.Tip is null && clone.Seen is null;
            var remote = searches ? Finder.Locate() : clone.RemoteName;
            if (remote is null && clone.Seen is null)
            {
                return false;
            }

            using var turn = clone.LockForPublish();
            if (clone.Index.Read(board => board.HasBoard))
            {
                return true;
            }

            var notices = new List<string>();
            new Integrator(clone, notices).ResumeFromSeen();
            var publisher = new Publisher(clone, notices, remoteName: remote);
            if (remoteRef is not null && clone.Tip is null)
            {
                publisher.RemoteRef = remoteRef;
            }

            publisher.Receive(clone.Tip is null ? Finder.Find(publisher) : publisher.Fetch());
            if (searches && clone.Tip is not null)
            {
                notices.Add($"The board '{clone.Refs.Name}' is on the remote '{remote}', and changes to it will go there.");
            }

            notices.ForEach(notice);
            return true;
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Remote)
        {
            if (mustReach && clone.Tip is null)
            {
                var which = clone.Refs.Name is { } name ? $" '{name}'" : "";
                throw new LaneException(
                    error.Kind,
                    error.Code,
                    $"This clone has no board{which}, and can't look for one. {error.Message}",
                    $"{Finder.Suggestion()}{error.Hint.TrimEnd('.')}. Or start a board here with: lane init",
                    error);
            }

            notice($"{error.Message} If it has a board, 'lane sync' will say so.");
            return false;
        }
    }

    /// <summary>A read goes on without, since it needs no write access. A write would replace the note, so it must not.</summary>
    private void RecoverUnpublished(bool mustRecover)
    {
        try
        {
            var notices = new List<string>();
            new Unpublished(clone).Recover(notices);
            notices.ForEach(notice);
        }
        catch (Exception error) when (error is LaneException or IOException or UnauthorizedAccessException && !mustRecover)
        {
            notice($"A git fetch may have taken unpublished changes off the board, and they can't be put back yet. {error.Message}");
        }
    }
}
