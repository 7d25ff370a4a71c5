namespace Lane.Sync;

/// <summary>How a fetched commit stands to the board here.</summary>
/// <param name="Ours">The tip that it was compared with.</param>
/// <param name="Bases">Their best common ancestors.</param>
/// <param name="Header">The fetched commit's header, if it can be read.</param>
/// <param name="IsDifferent">Whether it is a board that began apart, which only a join can merge.</param>
/// <param name="IsLaterEpoch">Whether it is this board, destroyed or begun again since.</param>
internal sealed record Kinship(string? Ours, string[] Bases, BoardHeader? Header, bool IsDifferent, bool IsLaterEpoch);

/// <summary>Brings a commit from the remote into the local board. It holds the write lock, and uses no network.</summary>
internal sealed class Integrator(Clone clone, List<string> notices)
{
    private GitObjects Objects => clone.Repository.Objects;

    /// <summary>Set when a plain write was taken back because the remote's state forbids it.</summary>
    public LaneException? Refusal { get; private set; }

    public static LaneException Accident(string remote, bool vanished) => new(
        ErrorKind.Remote,
        "remote_rewound",
        vanished ? $"The board has vanished from the remote '{remote}'." : $"The board on the remote '{remote}' has gone backwards.",
        "This clone still has it. Put it back with: lane sync");

    public static LaneException SetAside() => LaneException.Refused(
        "new_epoch", "The board was destroyed or begun again elsewhere, so this change was set aside.", "See the board as it is now with 'lane list', then make the change again.");

    public LaneException DifferentBoard(string remote) => LaneException.Refused(
        "different_board", $"The remote '{remote}' holds a different board from this one.", $"If this clone's tasks belong there, merge them in with: lane sync{Naming(remote)} --join");

    /// <summary>Says how a fetched commit stands to the board here, and refuses one that no sync could take in.</summary>
    public Kinship Compare(string remote, string theirs)
    {
        var isCommit = Objects.ReadMany([theirs], "tree ".Length).First().AsSpan().SequenceEqual("tree "u8);
        var (header, ours) = (isCommit ? clone.HeaderAt(theirs) : null, clone.Tip);
        var ourHeader = ours is null ? null : clone.HeaderAt(ours);
        var bases = ours is null || !isCommit ? [] : Objects.MergeBases(ours, theirs);
        if (bases.Length == 0 && (header is null || header.Name != clone.Refs.Name))
        {
            var what = header is null ? "not a lane board" : $"another of the repository's boards, '{header.Name ?? BoardRefs.DefaultName}'";
            throw LaneException.Invalid("not_a_board", $"What the remote '{remote}' has at the board's ref is {what}.", $"Choose another ref with: lane sync{Naming(remote)} --ref REF");
        }

        var isNewEpoch = header is not null && ourHeader is not null && header.Epoch != ourHeader.Epoch && (bases.Length > 0 || header.Id == ourHeader.Id);
        var isDifferent = header is not null && ourHeader is not null && header.Id != ourHeader.Id && !isNewEpoch;
        return new Kinship(ours, bases, header, isDifferent, IsLaterEpoch: isNewEpoch && header!.Epoch > ourHeader!.Epoch);
    }

    /// <summary>Checks that a fetched commit is this board's and has lost nothing, and then merges it.</summary>
    /// <param name="remote">The remote's name, for messages.</param>
    /// <param name="theirs">The remote's tip.</param>
    /// <param name="repair">Whether to go on if the remote has lost commits that it had.</param>
    /// <param name="own">This process's unanswered write, if any.</param>
    public void Receive(string remote, string theirs, bool repair, OwnChange? own)
    {
        var seen = clone.Seen;
        if (theirs == seen)
        {
            return;
        }

        // The checks are made under the lock, so that a board started here meanwhile is not merged with a different one.
        using var turn = clone.Store.LockForWrite();
        var (ours, bases, _, isDifferent, isLaterEpoch) = Compare(remote, theirs);
        if (isDifferent)
        {
            throw DifferentBoard(remote);
        }

        var isIntact = seen is null || bases.Contains(seen) || isLaterEpoch || Objects.Contains(theirs, seen);
        if (!isIntact && !repair)
        {
            throw Accident(remote, vanished: false);
        }

        // A kill between the two moves must leave a clone that knows it is shared, and a board that contains what was seen.
        if (ours is null)
        {
            clone.Repository.Refs.Set(clone.Refs.Seen, theirs);
        }

        MergeLocked(theirs, own, (ours, bases));
        if (isIntact)
        {
            clone.Repository.Refs.Set(clone.Refs.Seen, theirs);
        }
    }

    /// <summary>Makes the board contain a published commit.</summary>
    public void Merge(string theirs)
    {
        using var turn = clone.Store.LockForWrite();
        MergeLocked(theirs, null, null);
    }

    /// <summary>Finishes a first fetch that was killed between its two steps, or brings back a board whose ref was deleted.</summary>
    public void ResumeFromSeen()
    {
        if (clone.Tip is null && clone.Seen is { } seen)
        {
            Merge(seen);
        }
    }

    /// <summary>Makes the board contain unpublished work again, after git replaced its ref. The caller holds the write lock.</summary>
    /// <returns>The board's new tip, or null if the work belongs to another board or epoch and was set aside.</returns>
    public string? PutBack(string ours)
    {
        string? fetched, merged;
        do
        {
            fetched = clone.Tip;
            if (fetched is not null && clone.HeaderAt(fetched)?.Id != clone.HeaderAt(ours)?.Id)
            {
                KeepAside(ours, "A git fetch replaced the board with a different one.");
                return null;
            }

            merged = fetched is null ? ours : Combine(ours, fetched, Objects.MergeBases(ours, fetched), []);
        }
        while (merged != fetched && !clone.Repository.Refs.TryMove(clone.Refs.Board, merged, fetched));
        return merged == fetched ? null : merged;
    }

    /// <summary>What a hint must add for a sync to go to a remote that is not yet the board's.</summary>
    private string Naming(string remote) => remote == clone.RemoteName ? "" : $" --remote {remote}";

    /// <param name="theirs">A published commit.</param>
    /// <param name="own">This process's unanswered write, if any.</param>
    /// <param name="known">The common ancestors, if they were already found for some tip.</param>
    private void MergeLocked(string theirs, OwnChange? own, (string? Tip, string[] Bases)? known)
    {
        string? ours, merged;
        List<MergeReport> reports;
        do
        {
            (ours, reports, Refusal) = (clone.Tip, [], null);
            var bases = ours is null ? [] : known?.Tip == ours ? known.Value.Bases : Objects.MergeBases(ours, theirs);
            merged = ours is null ? theirs
                : own is { Parent: { } parent } && own.Commit == ours && !bases.Contains(ours) && !bases.Contains(theirs) ? Replay(own, parent, theirs, bases, reports)
                : Combine(ours, theirs, bases, reports);
        }
        while (merged != ours && !clone.Repository.Refs.TryMove(clone.Refs.Board, merged, ours));

        if (reports.Count > 0)
        {
            notices.AddRange(clone.Index.Read(board => reports.SelectMany(report => report.Describe(board, clone.Refs)).Distinct().Except(notices).ToList()));
        }
    }

    /// <summary>A commit that contains both. The remote's is its first parent, so the published line stays the main one.</summary>
    private string Combine(string ours, string theirs, string[] bases, List<MergeReport> reports)
    {
        if (bases.Contains(theirs) || bases.Contains(ours))
        {
            return bases.Contains(theirs) ? ours : theirs;
        }

        var (ourHeader, header) = (clone.HeaderAt(ours), clone.HeaderAt(theirs));
        if (header?.Epoch > ourHeader?.Epoch)
        {
            KeepAside(ours, "The board was destroyed or begun again elsewhere.");
            return theirs;
        }

        if (header?.Epoch < ourHeader?.Epoch)
        {
            return clone.Store.CommitAside(clone.Refs.Scratch, [ours, theirs], [], clone.Housekeeping("merge", "merge: leave an earlier epoch behind", ourHeader));
        }

        header?.RequireWritable("The remote's board");
        ourHeader?.RequireWritable();
        var (edits, report) = new CommitMerger(clone).Merge(ours, theirs, bases);
        reports.Add(report);
        return clone.Store.CommitAside(clone.Refs.Scratch, [theirs, ours], edits, clone.Housekeeping("merge", "merge", ourHeader));
    }

    private void KeepAside(string ours, string why)
    {
        var aside = clone.Refs.Aside + ours[..12];
        clone.Repository.Refs.Set(aside, ours);
        clone.Notes.Unpublished = null;
        notices.Add($"{why} This clone's unpublished work is set aside; get it with: lane backup --at {aside}");
    }

    /// <summary>Puts the unanswered write on top of the remote's state, or drops it if that state forbids it.</summary>
    private string Replay(OwnChange own, string parent, string theirs, string[] bases, List<MergeReport> reports)
    {
        var (ourHeader, header) = (clone.HeaderAt(own.Commit), clone.HeaderAt(theirs));
        if (header?.Epoch != ourHeader?.Epoch || header?.Format != ourHeader?.Format)
        {
            var result = Combine(own.Commit, theirs, bases, reports);
            Refusal = result != theirs ? null : SetAside();
            return result;
        }

        var fresh = Combine(parent, theirs, bases, reports);
        Refusal = !own.CanBeForbidden ? null : clone.Index.Preview(
            board => (clone.Store.ReadChanges(board.Version, fresh, IndexSchema.KeepsContent, Limits.DocumentBytes + 1), fresh), own.RefusalOn);
        if (Refusal is not null)
        {
            return fresh;
        }

        var (edits, report) = new CommitMerger(clone).Merge(own.Commit, fresh, [parent]);
        reports.Add(report);
        (own.Parent, own.Commit) = (fresh, clone.Store.CommitAside(clone.Refs.Scratch, [fresh], edits, own.Record));
        return own.Commit;
    }
}
