namespace Lane.Sync;

/// <summary>An explicit sync: it shares a board for the first time, joins two, and repairs a remote that has lost its board.</summary>
internal sealed class Synchronizer(Clone clone, SyncOptions options)
{
    private readonly List<string> notices = [];
    private readonly Drafter drafter = clone.Drafter(new WriteOptions());

    public SyncResult Run()
    {
        var finder = new BoardFinder(clone);
        var remote = options.Remote is { } given && clone.Options.IsPersonal ? PersonalRepository.RemoteFor(clone, given, options.DryRun) : options.Remote;
        foreach (var name in options.Mirrors.Append(clone.Options.IsPersonal ? null : remote).OfType<string>())
        {
            RequireRemote(name);
        }

        var isUnknown = clone.Tip is null && clone.Seen is null;
        if (isUnknown && clone.Refs.Name is not null && clone.RemoteName is null && options.Ref is null)
        {
            remote = finder.Locate(remote) ?? throw finder.NoBoard();
        }

        if (remote is null && clone.RemoteName is null && !clone.Index.Read(board => clone.IsShared(board.Header)))
        {
            return clone.Index.Read(board => board.HasBoard) ? StayLocal() : throw finder.NoBoard();
        }

        using var turn = clone.LockForPublish();
        var integrator = new Integrator(clone, notices);
        integrator.ResumeFromSeen();
        var isNewRemote = remote is not null && remote != clone.RemoteName;
        var publisher = new Publisher(clone, notices, repair: true, remote);
        var (header, seen) = (clone.Index.Read(board => board.Header), clone.Seen);
        if (options.Ref is not null && options.Ref != clone.RemoteRef)
        {
            publisher.RemoteRef = seen is null || header is null
                ? BoardRefName.RequireUnused(clone, options.Ref)
                : throw LaneException.Refused("already_shared", $"The board is already shared at {clone.RemoteRef}.", "To move it: lane backup, lane destroy, then restore into a clone that has not seen it.");
        }

        var looks = seen is null || options.Direction != SyncDirection.Push || options.Join || options.DryRun || clone.Tip == seen || isNewRemote;
        var theirs = !looks ? seen : seen is null ? finder.Find(publisher) : publisher.Fetch();
        if (theirs is null && clone.Tip is null && seen is null)
        {
            throw finder.NoBoard();
        }

        var other = theirs is not null && (options.DryRun || options.Join) && integrator.Compare(publisher.Remote.Name, theirs) is { IsDifferent: true } kinship ? kinship.Header : null;
        if (options.DryRun)
        {
            if (other is not null)
            {
                notices.Add(options.Join
                    ? $"Joining would give new numbers to this board's tasks numbered up to {other.LastNumber}, unless the remote has the same tasks."
                    : throw integrator.DifferentBoard(publisher.Remote.Name));
            }

            var wouldPush = (clone.Tip is { } tip && !Contains(theirs, tip)) || clone.Notes.WaitingRefs.Count > 0;
            return Result(publisher, pulled: theirs is not null && !Contains(clone.Tip, theirs), pushed: wouldPush && options.Direction != SyncDirection.Pull, []);
        }

        var oldNames = other is not null && header is { IsDestroyed: false } ? Join(theirs!, other) : [];
        var before = clone.Tip;
        if (looks)
        {
            publisher.Receive(theirs);
        }

        var (pulled, wasDamaged) = (clone.Tip != before, seen is not null && publisher.FoundAccident && !isNewRemote);
        var pushed = options.Direction != SyncDirection.Pull && Publish(publisher, isFirst: theirs is null && seen is null, header);
        if (wasDamaged && oldNames.Count == 0)
        {
            notices.Add(publisher.HasPushed ? "The remote had lost the board or some of its changes; they are back." : "The remote has lost the board or some of its changes. Put them back with: lane sync");
        }

        return Result(publisher, pulled, pushed, oldNames);
    }

    private bool Contains(string? tip, string commit) => clone.Repository.Objects.Contains(tip, commit);

    /// <summary>A board with no remote. A named one may be private, so it never takes one by itself.</summary>
    private SyncResult StayLocal()
    {
        var remotes = clone.Repository.Settings.Remotes;
        if (clone.Options.IsPersonal)
        {
            return new SyncResult { Notices = ["This board has no remote, so it stays here. To give it one: lane sync --remote URL"] };
        }

        return remotes.Count == 0
            ? new SyncResult { Notices = [$"This repository has no remote, so the board stays here. To share it: git remote add origin URL, then lane sync{(clone.Refs.Name is null ? "" : " --remote origin")}"] }
            : throw LaneException.Refused(
                "choose_remote",
                $"The board '{clone.Refs.Name}' has no remote yet, so nothing was sent.",
                $"Whoever can read a remote can read the boards on it. Choose from {string.Join(", ", remotes)}, or add another, then: lane sync --remote NAME");
    }

    private void RequireRemote(string name)
    {
        var remotes = clone.Repository.Settings.Remotes;
        if (!remotes.Contains(name))
        {
            throw LaneException.NotFound("unknown_remote", $"There is no remote '{name}'.", $"{Names.Suggest(remotes, name)}See them with: git remote -v");
        }
    }

    private void Write(Operation operation, out Draft draft) => draft = new LocalWriter(clone.Store, clone.Index).Write(drafter, operation).Change.Draft;

    private Dictionary<string, string> Join(string theirs, BoardHeader header)
    {
        header.RequireWritable("The remote's board");
        if (header.IsDestroyed)
        {
            throw LaneException.Refused(
                "destroyed", "The remote's board was destroyed, so there is nothing to join.", "Publish this one from a fresh clone: 'lane backup > FILE' here, then 'lane restore --yes < FILE' there.");
        }

        Write(new JoinBoard(header.ToBytes(), clone.Store.ReadFile(theirs, BoardPaths.Config)), out var draft);
        notices.AddRange(draft.Notices);
        return (Dictionary<string, string>)draft.Report!;
    }

    /// <summary>Returns whether anything went out.</summary>
    private bool Publish(Publisher publisher, bool isFirst, BoardHeader? header)
    {
        var (wasShared, oldRef) = (header?.IsShared ?? false, header?.Ref ?? BoardHeader.DefaultRef);
        if (isFirst)
        {
            Write(new MarkShared(true, publisher.RemoteRef), out _);
        }

        try
        {
            publisher.Publish(drafter);
        }
        catch (LaneException error) when (isFirst && !wasShared && clone.Seen is null && error.Code is "remote_denied" or "different_board")
        {
            Write(new MarkShared(false, oldRef), out _);
            if (error.Code == "remote_denied" && publisher.RemoteRef == clone.Refs.Board)
            {
                throw new LaneException(error.Kind, error.Code, error.Message, $"{error.Hint} If the host accepts only branches: lane sync --ref {clone.Refs.UsualBranch}");
            }

            throw;
        }

        var sentHelpers = new HelperRefs(clone).PublishWaiting(notices);
        foreach (var mirror in options.Mirrors)
        {
            Mirror(clone.Remote(mirror), publisher.RemoteRef);
        }

        return publisher.HasPushed || sentHelpers;
    }

    /// <summary>A mirror gets what the referee has accepted, and only as a fast-forward.</summary>
    private void Mirror(IRemote mirror, string remoteRef)
    {
        var (published, theirs) = (clone.Seen!, mirror.Fetch(remoteRef, clone.Refs.Incoming));
        if (theirs is not null && !Contains(published, theirs))
        {
            throw LaneException.Refused("mirror_differs", $"The mirror '{mirror.Name}' has changes that the referee lacks.", "Sync again. If that doesn't help, someone is using the mirror as a referee.");
        }

        if (theirs != published && mirror.Push(published, remoteRef, theirs) is (not PushOutcome.Accepted and var outcome, var reason))
        {
            throw outcome == PushOutcome.Denied ? GitRemote.Denied(mirror.Name, reason) : GitRemote.Unreachable(mirror.Name, reason);
        }
    }

    private SyncResult Result(Publisher publisher, bool pulled, bool pushed, Dictionary<string, string> oldNames)
    {
        return clone.Index.Read(board => new SyncResult
        {
            State = !clone.IsShared(board.Header) ? SyncState.Local : board.Version == clone.Seen && !publisher.FoundAccident && clone.Notes.WaitingRefs.Count == 0 ? SyncState.Published : SyncState.Pending,
            Remote = publisher.Remote.Name,
            Pulled = pulled,
            Pushed = pushed,
            Conflicts = board.ConfigProblem is null ? TaskDetails.Conflicts(board).Count : 0,
            Renumbered = oldNames.Select(pair => (Name: pair.Value, Task: board.Find(pair.Key)))
                .Where(pair => pair.Task is not null && pair.Task.Name != pair.Name)
                .ToDictionary(pair => pair.Name, pair => pair.Task!),
            Notices = board.Header is { IsDestroyed: true } ? [.. notices, Drafter.NoBoard(board).Message] : notices,
        });
    }
}
