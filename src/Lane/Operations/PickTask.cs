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

        // The snapshot doesn't know what earlier parts of a batch did.
        var task = TaskLists.Pickable(draft.Board, new TaskFilter(draft.Board, Query)).FirstOrDefault(found => !draft.Files.ContainsKey(BoardPaths.Task(found.Id)))
            ?? throw NothingToPick(draft.Board);
        var edit = TaskEdit.Of(draft, task.Id);
        edit.TakeClaim();
        if (target is not null)
        {
            edit.SetStatus(target);
        }

        edit.Save(Name);
    }

    private LaneException NothingToPick(Snapshot board)
    {
        var (ready, open) = (board.CountReady(), board.Count(includeClosed: false));
        var hint = ready > 0 ? $"{string.Concat(TaskLists.UnknownLabels(board, Query).Select(typo => typo + " "))}Outside that filter, {ready} {(ready == 1 ? "is" : "are")} ready: lane ready"
            : open > 0 ? "Every open task is claimed, blocked, under way or waiting for another. See them with: lane list"
            : "Add one with: lane create TITLE";
        return new LaneException(ErrorKind.NothingToPick, "nothing_to_pick", "No task is ready to pick.", hint);
    }
}
