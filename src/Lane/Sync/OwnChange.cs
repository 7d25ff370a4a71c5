namespace Lane.Sync;

/// <summary>
/// A plain write that this process has committed but not yet answered for. Until then it can still be moved onto
/// what the remote has, or taken back if that forbids it.
/// </summary>
internal sealed class OwnChange(Operation operation, Drafter drafter, DraftedChange change, string commit)
{
    public string Commit { get; set; } = commit;

    public string? Parent { get; set; } = change.Parent;

    public ChangeRecord Record => change.Record!;

    /// <summary>Whether a newer state could forbid it. None forbids adding a task.</summary>
    public bool CanBeForbidden => change.Draft.ChangesExisting;

    /// <summary>The rule that it breaks on a newer state, if any. A task deleted there is no such rule: the edit brings it back.</summary>
    public LaneException? RefusalOn(Snapshot board)
    {
        foreach (var (id, status) in change.Draft.SteppedFrom)
        {
            if (board.Find(id) is { } task && task.Status != status)
            {
                return LaneException.Refused("moved_meanwhile", $"{task.Name} is no longer in {status}: someone moved it to {task.Status}.", "Run the command again if it should move on from there.");
            }
        }

        try
        {
            drafter.Run(board, operation, asCandidate: false);
            return null;
        }
        catch (LaneException error)
        {
            return error.Kind == ErrorKind.Refused || error.Code is "no_board" or "newer_format" ? error : null;
        }
    }
}
