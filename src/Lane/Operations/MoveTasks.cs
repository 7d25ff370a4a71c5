namespace Lane;

/// <summary>Moves tasks to another status.</summary>
public sealed class MoveTasks : TasksOperation
{
    private readonly string? status;
    private readonly int step;

    /// <summary>Moves tasks to a named status.</summary>
    /// <param name="tasks">The tasks.</param>
    /// <param name="status">Where to.</param>
    public MoveTasks(IEnumerable<string> tasks, string status)
        : base(tasks) => this.status = status;

    /// <summary>Moves each task to a neighbouring column.</summary>
    /// <param name="tasks">The tasks.</param>
    /// <param name="forward">True for the next column, false for the previous one.</param>
    public MoveTasks(IEnumerable<string> tasks, bool forward)
        : base(tasks) => step = forward ? 1 : -1;

    /// <summary>Whether the actor also claims the tasks.</summary>
    public bool Claim { get; init; }

    internal override string Name => "move";

    private protected override void Apply(Draft draft, string id)
    {
        var edit = TaskEdit.Of(draft, id);
        var target = status is null ? Neighbour(draft.Config.Workflow, edit) : draft.Config.Workflow.Require(status);
        if (status is null && draft.Board.Find(id) is { } known)
        {
            draft.SteppedFrom.TryAdd(id, known.Status);
        }

        edit.Authorize(isMove: true);
        edit.SetStatus(target);
        if (Claim)
        {
            edit.EnsureClaim();
        }

        edit.Save(Name);
    }

    /// <summary>Steps pass over cancelled: that is never the next stage of finished work.</summary>
    private Status Neighbour(Workflow workflow, TaskEdit edit)
    {
        var column = workflow.ColumnOf(edit.Task.Status);
        var beyond = step > 0 ? workflow.Statuses.Skip(column + 1) : workflow.Statuses.Take(column).Reverse();
        return beyond.FirstOrDefault(next => next.Category != Category.Cancelled) ?? throw LaneException.Refused(
            "no_next_status", $"{edit.Name} is in {edit.Task.Status}, and no status comes {(step > 0 ? "after" : "before")} that.", $"Name the status: lane move {edit.Name} STATUS");
    }
}
