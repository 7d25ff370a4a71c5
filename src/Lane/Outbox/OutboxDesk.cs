namespace Lane.Outbox;

/// <summary>An entry, and what has become of it.</summary>
/// <param name="Id">Null if the file is not named as an entry is.</param>
/// <param name="File">Where it was found, or null if only the board has it.</param>
/// <param name="State">Where it has got to.</param>
/// <param name="Entry">Null if it can't be read.</param>
/// <param name="Problem">Why it was refused, would be, or can't be read.</param>
internal sealed record OutboxItem(string? Id, string? File, EntryState State, OutboxEntry? Entry, LaneException? Problem);

/// <summary>What one run took in.</summary>
/// <param name="Items">The entries that the board had not seen, each with what became of it.</param>
/// <param name="Skipped">How many the board had seen before.</param>
/// <param name="Notices">What else the user should hear.</param>
internal sealed record OutboxReport(IReadOnlyList<OutboxItem> Items, int Skipped, IReadOnlyList<string> Notices);

/// <summary>Looks at outboxes, and takes them in. docs/sandboxes.md describes it.</summary>
internal sealed class OutboxDesk(Board board, Clone clone, RefsKeeper keeper)
{
    /// <summary>Why this clone's own writes go to its outbox, or null if they don't.</summary>
    public string? Reason => keeper.Outbox.Reason ?? (keeper.Outbox.IsReadOnly ? OutboxSwitch.ReadOnlyReason : null);

    /// <summary>The entries on some branches, or with none in the work tree, and then all others that the board keeps as refused.</summary>
    public List<OutboxItem> List(IReadOnlyList<string> branches)
    {
        var files = Files(branches);
        return board.Read(snapshot =>
        {
            var items = files.ConvertAll(file => Look(snapshot, file) is var item && item.State == EntryState.Waiting ? item with { Problem = keeper.Sandbox?.Problems.GetValueOrDefault(file.Path) } : item);
            return items.Concat(Receipts.RefusedIds(snapshot).Except(files.Select(file => file.Id)).Select(id => Kept(snapshot, id!, null)).OrderBy(item => item.Entry?.Time)).ToList();
        });
    }

    /// <summary>The entries whose ids start with some texts, oldest first.</summary>
    public List<OutboxItem> Find(IReadOnlyList<string> names, IReadOnlyList<string> branches)
    {
        var items = List(branches);
        OutboxItem One(string name) => items.FindAll(item => name.Length > 0 && item.Id?.StartsWith(name, StringComparison.OrdinalIgnoreCase) == true) switch
        {
            [var only] => only,
            [] => throw LaneException.NotFound("entry_not_found", $"There is no outbox entry '{name}'.", "See them with 'lane outbox', or get newer ones with 'lane sync'."),
            _ => throw LaneException.Invalid("ambiguous_entry", $"'{name}' could be more than one outbox entry.", "Give more of its id."),
        };
        return [.. names.Select(One).Distinct().OrderBy(item => item.Entry?.Time)];
    }

    /// <summary>Applies each entry that the board has not seen, in order, as a change of its own.</summary>
    public OutboxReport Apply(IReadOnlyList<string> branches, bool isDryRun)
    {
        RequireRights();
        var files = Files(branches);
        List<OutboxFile> Unseen() => board.Read(snapshot => files.FindAll(file => Receipts.StateOf(snapshot, file.Id) == EntryState.Waiting));
        var notices = new List<string>();
        if (!isDryRun && Unseen().Count > 0 && board.GetSyncState() != SyncState.Local)
        {
            notices.AddRange(board.Sync(new SyncOptions { Direction = SyncDirection.Pull }).Notices);
        }

        var unseen = Unseen();
        var items = isDryRun ? Rehearse(unseen) : [.. unseen.Select(file => Take(board.Read(snapshot => Look(snapshot, file)), notices)).OfType<OutboxItem>()];
        return new(items, files.Count - items.Count, [.. notices.Distinct()]);
    }

    /// <summary>Applies what one actor left in the work tree, and removes those files. A runner does so for its agent.</summary>
    public List<OutboxItem> Collect(string actor)
    {
        RequireRights();
        var own = Files([]).Select(file => (File: file, Item: board.Read(snapshot => Look(snapshot, file)))).Where(found => found.Item.Entry?.Actor == actor).ToList();
        var items = own.Select(found => Take(found.Item, [])).OfType<OutboxItem>().ToList();
        return own.Count == 0 ? items : board.Guard(() =>
        {
            RequireFolder().Remove(own.Select(found => found.File), stays: false);
            return items;
        });
    }

    /// <summary>Applies refused entries as the actor's own change, or gives them up.</summary>
    public (WriteResult Result, List<OutboxItem> Items) Decide(IReadOnlyList<string> names, bool accepts, WriteOptions options)
    {
        RequireRights();
        var items = Find(names, []);
        var result = board.Apply(new DecideEntries([.. items.Select(item => item.Id!)], accepts), options with { Offline = false });
        return (result, items.ConvertAll(item => item with { State = accepts ? EntryState.Applied : EntryState.Dropped, Problem = null }));
    }

    /// <summary>Removes from the work tree the files that the board has seen, and returns them.</summary>
    public List<string> Clean(bool isDryRun)
    {
        var (folder, files) = (RequireFolder(), Files([]));
        var seen = board.Read(snapshot => files.FindAll(file => Receipts.StateOf(snapshot, file.Id) != EntryState.Waiting));
        return board.Guard(() =>
        {
            if (!isDryRun)
            {
                folder.Remove(seen, stays: Reason is not null);
            }

            return seen.ConvertAll(file => file.Path);
        });
    }

    /// <summary>Sends this clone's writes to the outbox from now on, with those that it has failed to publish. Returns how many those were.</summary>
    public int TurnOn(bool isDryRun)
    {
        var folder = RequireFolder();
        board.Read(_ => true);
        return keeper.Outbox.IsReadOnly ? 0 : keeper.Change(() =>
        {
            var moved = new UnpublishedToOutbox(clone, folder, board.Notice).Move(isDryRun);
            if (!isDryRun)
            {
                folder.Begin();
                Directory.CreateDirectory(clone.Store.CacheDirectory);
                clone.Notes.UsesOutbox = true;
            }

            return moved;
        });
    }

    /// <summary>Lets this clone's writes go to the board again. What is in the outbox stays there. Returns why they still don't, if so.</summary>
    public string? TurnOff(bool isDryRun)
    {
        if (!isDryRun)
        {
            clone.Notes.UsesOutbox = false;
        }

        return Reason is OutboxSwitch.TurnedOnReason ? null : Reason;
    }

    private static OutboxItem Kept(Snapshot snapshot, string id, string? file)
    {
        try
        {
            var entry = Receipts.ReadRefused(snapshot, id);
            return new(id, file, EntryState.Refused, entry, entry.Refusal);
        }
        catch (LaneException error) when (ApplyEntry.IsVerdict(error))
        {
            return new(id, file, EntryState.Refused, null, error);
        }
    }

    private static OutboxItem Look(Snapshot snapshot, OutboxFile file)
    {
        var state = Receipts.StateOf(snapshot, file.Id);
        try
        {
            return state == EntryState.Refused ? Kept(snapshot, file.Id!, file.Path) : new(file.Id, file.Path, state, file.Read(snapshot.Header?.Id), null);
        }
        catch (LaneException error) when (ApplyEntry.IsVerdict(error))
        {
            return new(file.Id, file.Path, state == EntryState.Waiting ? EntryState.Unreadable : state, null, error);
        }
    }

    /// <summary>Null if another process took it first.</summary>
    private OutboxItem? Take(OutboxItem item, List<string> notices)
    {
        if (item is not { State: EntryState.Waiting, Entry: { } entry })
        {
            return item.State == EntryState.Unreadable ? item : null;
        }

        // A claim that was made here while nothing could be written is this worktree's own.
        var here = clone.Repository.GitDirectory;
        entry = entry.Worktree == CloneNotes.WorktreeIdIfReadOnly(here) ? entry with { Worktree = clone.Notes.WorktreeId(here) } : entry;
        WriteResult result;
        try
        {
            result = board.Apply(new ApplyEntry(entry), new WriteOptions { Actor = entry.Actor });
        }
        catch (LaneException error) when (error.Code == "script_refused")
        {
            result = keeper.Write(new ApplyEntry(entry with { Refusal = error }), new WriteOptions { Actor = entry.Actor });
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Remote)
        {
            throw new LaneException(error.Kind, error.Code, error.Message, "Run the command again once the remote takes this clone's pushes. No entry is applied twice.", error);
        }

        notices.AddRange(result.Notices);
        return result.Report is OutboxEntry { Refusal: var refusal } ? item with { State = refusal is null ? EntryState.Applied : EntryState.Refused, Problem = refusal } : null;
    }

    private List<OutboxItem> Rehearse(List<OutboxFile> files)
    {
        var items = board.Read(snapshot => files.ConvertAll(file => Look(snapshot, file)));
        return files.Count == 0 ? items : board.Guard(() =>
        {
            var scratch = Directory.CreateTempSubdirectory("lane-");
            try
            {
                using var standIn = new StandIn(clone, scratch.FullName);
                standIn.Rehearse(files, asOfNow: true);
                return items.ConvertAll(item => item.State != EntryState.Waiting ? item
                    : standIn.Problems.GetValueOrDefault(item.File!) is { } problem ? item with { State = EntryState.Refused, Problem = problem } : item with { State = EntryState.Applied });
            }
            finally
            {
                scratch.Delete(recursive: true);
            }
        });
    }

    private List<OutboxFile> Files(IReadOnlyList<string> branches) => board.Guard(() => branches.Count == 0
        ? keeper.Outbox.Folder?.Files() ?? []
        : [.. branches.SelectMany(branch => OutboxFolder.FilesAt(clone.Repository, branch, clone.Name)).DistinctBy(file => file.Id ?? file.Path)]);

    private OutboxFolder RequireFolder() => keeper.Outbox.Folder ?? throw LaneException.NotFound("no_work_tree", "An outbox is kept in a work tree, and this board has none.", "Run the command in a clone of the project.");

    private void RequireRights()
    {
        if (Reason is { } reason)
        {
            throw LaneException.Refused(
                "outbox_in_use",
                $"This clone's own changes go to its outbox, since {reason}, so it can't put any on the board.",
                $"Run the command outside the sandbox, where the board may be written{(keeper.Outbox.IsReadOnly ? "." : $". If this one may: lane outbox off, with {OutboxSwitch.Variable} unset.")}");
        }
    }
}
