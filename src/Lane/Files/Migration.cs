namespace Lane.Files;

/// <summary>Moves a board from one store to the other, with its ids, numbers, claims and log.</summary>
internal static class Migration
{
    /// <summary>Returns how many tasks moved.</summary>
    public static WriteResult ToFiles(Board source, Board target, WriteOptions options)
    {
        var clone = (Clone)source.Home;
        var left = clone.Index.Read(board => board.Header is { HasMoved: true } ? board.Version : null);
        if (target.IsHere)
        {
            throw Occupied(((Checkout)target.Home).Folder.Name);
        }

        if (left is not null)
        {
            // A migration was cut short after the other clones were told, or its files were never committed.
            return Copy(clone, clone.Store.FindRevision(left + "^")!.Version!, target, options);
        }

        var isShared = source.GetSyncState() != SyncState.Local;
        if (isShared && !options.DryRun)
        {
            // What the remote accepts is the one version that no clone can add to afterwards.
            Copy(clone, clone.Tip!, target, options with { DryRun = true });
            return Copy(clone, (string)source.Apply(new DestroyBoard { Moves = true }, options with { Offline = false }).Report!, target, options);
        }

        source.Apply(new DestroyBoard { Moves = true }, options with { DryRun = true });
        using var turn = options.DryRun ? null : clone.Store.LockForWrite();
        var version = clone.Tip!;
        var result = Copy(clone, version, target, options);
        if (!options.DryRun)
        {
            clone.Repository.Refs.Set($"{clone.Refs.Aside}migrated-{LogEntry.Short(version)}", version);
            clone.Repository.Refs.Delete(clone.Refs.Board);
            clone.Index.Erase();
        }

        return result;
    }

    public static WriteResult ToRefs(Board source, Board target, WriteOptions options)
    {
        var (checkout, clone) = ((Checkout)source.Home, (Clone)target.Home);
        var draft = source.Read(board => checkout.Drafter(options).Run(board, new DestroyBoard(), asCandidate: false));
        if (checkout.Store.Disk.Marked() is [var marked, ..])
        {
            throw LaneException.Refused("conflict_markers", $"{checkout.Folder.Shown(marked.Path)} has conflict markers.", "Finish the merge with: lane doctor --fix");
        }

        using var turn = checkout.Store.LockForWrite();
        var files = Files(checkout.Store, checkout.Store.ReadVersion()!);
        var result = target.Apply(new MoveIn(files, "refs", Occupied(clone.Refs.Board)), options);
        if (!options.DryRun)
        {
            checkout.Store.Remove(draft.Record!);
            checkout.Index.Erase();
        }

        return result;
    }

    private static WriteResult Copy(Clone clone, string version, Board target, WriteOptions options)
    {
        var files = Files(clone.Store, version);
        var changes = clone.Store.ReadHistory(null, version).Select(commit => commit.Change).Where(change => change.Notes.Count > 0);
        foreach (var month in changes.GroupBy(change => (change.Time.UtcDateTime.Year, change.Time.UtcDateTime.Month)))
        {
            foreach (var (path, content) in LogFiles.Split(LogFiles.PathFor(month.First() with { Id = Ids.NewLong() }), month.SelectMany(LogFiles.Lines)))
            {
                files[path] = content;
            }
        }

        return target.Apply(new MoveIn(files, "files", Occupied(((Checkout)target.Home).Folder.Name)), options);
    }

    private static Dictionary<string, byte[]> Files(IBoardStore store, string version) =>
        store.ReadChanges(null, version, BoardPaths.IsSafe, Limits.InputBytes).Where(file => file.Content is not null).ToDictionary(file => file.Path, file => file.Content!);

    private static LaneException Occupied(string place) => LaneException.Refused(
        "board_exists", $"There is already a board in {place}.", "To bring the tasks of one into the other, use 'lane export --format json' and 'lane import'.");
}
