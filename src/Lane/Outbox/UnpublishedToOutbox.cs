namespace Lane.Outbox;

/// <summary>Moves the changes that a clone could not publish into its outbox, where a branch can carry them.</summary>
internal sealed class UnpublishedToOutbox(Clone clone, OutboxFolder folder, Action<string> notice)
{
    /// <summary>Returns how many it moved. An entry has its commit's id, so after a kill this can run again.</summary>
    public int Move(bool isDryRun)
    {
        if (clone.Seen is null || clone.Seen == clone.Tip)
        {
            return 0;
        }

        using var publishing = clone.LockForPublish();
        if (!isDryRun)
        {
            Pull();
        }

        using var turn = clone.Store.LockForWrite();
        var (seen, tip) = (clone.Seen, clone.Tip!);
        var (aside, board) = (clone.Refs.Aside + tip[..12], clone.HeaderAt(tip)?.Id ?? "");
        var commits = clone.Store.ReadHistory(seen, tip).Where(commit => commit is { IsGone: false, Change.Notes.Count: > 0 }).ToList();
        var entries = commits.Select(commit => EntryOf(commit.Version, commit.Change, board, aside)).OfType<OutboxEntry>().ToList();
        if (!isDryRun && seen != tip)
        {
            entries.ForEach(folder.Add);
            clone.Repository.Refs.Set(aside, tip);
            clone.Notes.Unpublished = null;
            clone.Repository.Refs.Set(clone.Refs.Board, seen);
        }

        return entries.Count;
    }

    /// <summary>A push that got no answer may have landed, and then it is no longer this clone's to move.</summary>
    private void Pull()
    {
        try
        {
            new Publisher(clone, []).Pull();
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Remote)
        {
            // If it did land, its entry finds nothing left to do, or is refused.
        }
    }

    private OutboxEntry? EntryOf(string version, ChangeRecord record, string board, string aside)
    {
        var files = clone.Store.ReadEditsOf([version], []).ToList().Select(edit => clone.Store.ReadContent(edit.File) is var (before, after) ? new OutboxChange(edit.File.Path, before, after) : null!);
        var user = clone.ActorFor(new()) is { IsDefault: true } own && own.Name == record.Actor ? own : null;
        try
        {
            // What an undo did is a change like any other, once it is made.
            return OutboxEntry.Of(record with { Notes = [.. record.Notes.Select(note => note with { Undoes = null })] }, board, user?.Worktree(), files);
        }
        catch (LaneException error) when (error.Code == "not_in_outbox")
        {
            notice($"An outbox can't hold '{record.Subject}', so that is only set aside. Read it with: lane backup --at {aside}");
            return null;
        }
    }
}
