namespace Lane;

/// <summary>Claims the best ready task, in one step, so that no one else can get the same one.</summary>
public sealed class PickTask : Operation
{
    /// <summary>Which tasks to choose from. Its order and limit are not used.</summary>
    public TaskQuery Query { get; init; } = new();

    /// <summary>The status to move the task to, if any.</summary>
    public string? MoveTo { get; init; }

    internal override string Name => "pick";

    internal override void Apply(Draft draft)
    {
        var target = MoveTo is null ? null : draft.Config.Workflow.Require(MoveTo);
        var full = target is null || draft.Force ? null : Admission.Full(draft, target);
        LaneException? refusal = null;

        // The snapshot doesn't know what earlier parts of a batch did.
        foreach (var task in TaskLists.Pickable(draft.Board, draft.Filter(Query)).Where(found => !draft.Files.ContainsKey(BoardPaths.Task(found.Id))))
        {
            if (full is not null && task.Status != target!.Name && !Admission.Passes(task.Class))
            {
                refusal ??= full;
                continue;
            }

            var edit = TaskEdit.Of(draft, task.Id);
            edit.TakeClaim();
            if (target is not null)
            {
                edit.SetStatus(target);
            }

            // A task that may not make the move is passed over, so that it doesn't hold up those behind it.
            if (draft.Force || edit.Admission()?.Refusal() is not { } reason)
            {
                edit.Save(Name);
                return;
            }

            refusal ??= reason;
        }

        throw refusal ?? NothingToPick(draft.Board, draft.Filter(Query));
    }

    internal static LaneException NothingToPick(Snapshot board, TaskFilter filter)
    {
        var (ready, open) = (board.CountReady(), board.Count(includeClosed: false));
        var hint = ready > 0 ? $"{string.Concat(filter.UnknownLabels().Select(typo => typo + " "))}Outside that filter, {ready} {(ready == 1 ? "is" : "are")} ready: lane ready"
            : open > 0 ? "Every open task is claimed, blocked, deferred, under way, or waiting for a person or another task. See them with: lane list"
            : "Add one with: lane create TITLE";
        return new LaneException(ErrorKind.NothingToPick, "nothing_to_pick", "No task is ready to pick.", Recurrences.Reminder(board) ?? hint);
    }
}
