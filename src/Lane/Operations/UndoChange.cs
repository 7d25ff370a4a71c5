namespace Lane;

/// <summary>
/// Takes back the actor's last change, as a new change. Applying it again takes back the one before. It keeps later edits
/// of other values, is refused where it would erase one, and never frees a number or revives a claim.
/// </summary>
public sealed class UndoChange : Operation
{
    internal const string Action = "undo";

    /// <summary>The commit of one of the actor's changes, to take back in place of the last. Naming an undo does its change again.</summary>
    public string? Commit { get; init; }

    internal override string Name => Action;

    internal override bool WantsFreshState => true;

    /// <summary>One of the actor's changes that still stands.</summary>
    /// <param name="Version">Its commit.</param>
    /// <param name="Change">What that says.</param>
    /// <param name="IsPassed">Whether an undo has already gone past it, to an earlier change.</param>
    internal sealed record Target(string Version, ChangeRecord Change, bool IsPassed);

    internal override void Apply(Draft draft)
    {
        using var targets = (Commit is null ? Standing(draft).Where(target => target.Change.Undoes is null) : Named(draft, Commit)).GetEnumerator();
        while (targets.MoveNext())
        {
            var target = targets.Current;
            var reversal = new Reversal(draft, target.Version, target.Change);
            if (reversal.Obstacle is null && !reversal.IsEmpty)
            {
                reversal.Apply();
                draft.Report = target;
                return;
            }

            // Going on unasked would take back something that the actor doesn't have in mind. A renewal is not on anyone's mind.
            if (!target.IsPassed && !(reversal.IsRenewal && Commit is null))
            {
                var next = Commit is null && targets.MoveNext() ? $" To take back the change before it ({targets.Current.Change.Subject}): lane undo {LogEntry.Short(targets.Current.Version)}" : "";
                throw reversal.Obstacle is { } obstacle
                    ? LaneException.Refused(obstacle.Code, $"'{target.Change.Subject}' can't be undone: {obstacle.Reason}.", obstacle.Hint + next)
                    : LaneException.Refused(
                        "nothing_to_take_back",
                        $"'{target.Change.Subject}' can't be undone: {(reversal.EndedClaim ? "a claim is never revived" : "nothing of it is left")}.",
                        (reversal.EndedClaim ? "Claim the task anew with: lane claim ID." : "See what happened since with: lane log.") + next);
            }
        }

        throw LaneException.NotFound("nothing_to_undo", $"{draft.Actor.Name} has no change to undo.", "See who did what with 'lane log'. If you acted under another name, add: --claim NAME");
    }

    /// <summary>The actor's changes that no undo has taken back, newest first, as far back as the board's beginning.</summary>
    private static IEnumerable<Target> Standing(Draft draft)
    {
        var undone = new HashSet<string>();
        foreach (var (version, change) in draft.Board.Store.ReadHistoryBackwards(draft.Board.Version!))
        {
            var isOwn = change.Actor == draft.Actor.Name;
            if (change.Operation is "destroy" or "migrate" || (isOwn && change.Operation is "init" or "join"))
            {
                yield break;
            }

            if (isOwn && change is { IsByHand: false, Notes.Count: > 0 } && !undone.Remove(change.Id))
            {
                yield return new Target(version, change, IsPassed: undone.Count > 0);
                undone.UnionWith(change.Undoes is null ? [] : [change.Undoes]);
            }
        }
    }

    private static IEnumerable<Target> Named(Draft draft, string commit)
    {
        var version = draft.Board.Store.FindRevision(commit.Trim())?.Version ?? throw LaneException.NotFound(
            "unknown_commit", $"'{commit}' is not a commit of the board.", "lane undo takes a commit, not a task. Each change's is in: lane log --changes");
        return Standing(draft).FirstOrDefault(target => target.Version == version) is { } found
            ? [found with { IsPassed = false }]
            : throw (draft.Board.Store.ReadHistoryBackwards(version).First().Change is { Notes.Count: > 0, IsByHand: false, Actor: var actor } && actor != draft.Actor.Name
                ? LaneException.Refused("not_own_change", $"That change is {actor}'s, and each actor undoes only their own.", "If that is you, pass --claim with that name.")
                : LaneException.Refused("nothing_to_take_back", "That change has been undone already, or is not one that can be.", "See the changes with: lane log --changes"));
    }
}
