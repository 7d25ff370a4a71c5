namespace Lane.Outbox;

/// <summary>How one file of a task changed. Null means that it wasn't there; an attachment that was there has no bytes.</summary>
internal sealed record OutboxChange(string Path, byte[]? Before, byte[]? After)
{
    public FileKind Kind => BoardPaths.Classify(Path).Kind;

    public string Task => BoardPaths.Classify(Path).Task!;

    /// <summary>Nothing else can be said in an outbox, so none can change a setting, a template or a command.</summary>
    public bool IsAllowed => BoardPaths.IsSafe(Path) && Kind is FileKind.Task or FileKind.Comment or FileKind.Attachment && (Before ?? After) is not null;
}

/// <summary>One write that was made where the board couldn't take it. It arrives on a branch, so none of it is trusted.</summary>
/// <param name="Id">What the board remembers it by.</param>
/// <param name="Board">The id of the board that it was made on.</param>
/// <param name="Actor">Who says that they made it.</param>
/// <param name="Time">When.</param>
/// <param name="Operation">The operation's name.</param>
/// <param name="Summary">What it does, for people.</param>
/// <param name="Changes">What it does.</param>
internal sealed record OutboxEntry(string Id, string Board, string Actor, DateTimeOffset Time, string Operation, string Summary, IReadOnlyList<OutboxChange> Changes)
{
    /// <summary>The worktree that its claims are bound to, if the actor gave no name.</summary>
    public string? Worktree { get; init; }

    /// <summary>Why the board refused it, in the copy that the board keeps.</summary>
    public LaneException? Refusal { get; init; }

    public Actor Author => new(Actor, IsDefault: Worktree is not null, () => Worktree ?? "") { IsUnverified = true };

    public static bool IsId(string text) => text.Length == 2 * Ids.Length && Ids.IsId(text.AsSpan(0, Ids.Length)) && Ids.IsId(text.AsSpan(Ids.Length));

    public static LaneException Unsuited(string what) => LaneException.Refused(
        "not_in_outbox", $"Changes made here go to an outbox, which can't {what}.", "It takes changes to tasks, comments and attachments. Do the rest outside the sandbox. See: lane outbox");

    /// <summary>The entry for a change, or a refusal if an outbox can't hold that.</summary>
    public static OutboxEntry Of(ChangeRecord record, string board, string? worktree, IEnumerable<OutboxChange> files)
    {
        if (record.Undoes is not null)
        {
            throw LaneException.Refused("not_in_outbox", "Changes made here go to an outbox, which can't undo.", "To take back a change that is still waiting, remove its file. See: lane outbox");
        }

        // What follows from a change to tasks, such as a tombstone or a status for proposals, follows from it again when it is applied.
        var changes = files.Where(file => file.Kind is not (FileKind.Header or FileKind.Config) && file is not { Kind: FileKind.Tombstone, After: not null })
            .Select(file => file is { Kind: FileKind.Attachment, Before: not null } ? file with { Before = [] } : file).ToList();
        return record.Notes.Any(note => note.Task is null) || !changes.TrueForAll(change => change.IsAllowed)
            ? throw Unsuited($"hold '{record.Operation}'")
            : new(record.Id, board, record.Actor, record.Time, record.Operation, record.Subject, changes.FindAll(change => record.Operation == "claim" || !OnlyRenews(change))) { Worktree = worktree };
    }

    private static bool OnlyRenews(OutboxChange change)
    {
        if (change.Kind != FileKind.Task || TaskDocument.TryParse(change.Task, change.Before) is not { Claim: { } had } before || TaskDocument.TryParse(change.Task, change.After) is not { } after
            || after.Claim?.Token != had.Token)
        {
            return false;
        }

        before.Claim = after.Claim = null;
        return before.ToBytes().AsSpan().SequenceEqual(after.ToBytes());
    }
}
