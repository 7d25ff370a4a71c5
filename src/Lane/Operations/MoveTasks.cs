namespace Lane;

/// <summary>Moves tasks to another status.</summary>
public sealed class MoveTasks : TasksOperation
{
    private readonly string? status;
    private readonly int step;

    /// <summary>Moves tasks to a named status.</summary>
    /// <param name="tasks">The tasks.</param>
    /// <param name="status">Where to: a status, or the name of a move that the workflow has from each task's status.</param>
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
        var named = status is null ? null : NamedMove(draft.Config.Workflow, edit, status);
        var target = status is null ? Neighbour(draft.Config.Workflow, edit) : named ?? draft.RequireStatus(status);
        if (status is null || named is not null)
        {
            edit.StepsFromHere();
        }

        edit.Authorize(isMove: true);
        edit.SetStatus(target);
        if (Claim)
        {
            edit.EnsureClaim();
        }

        edit.Save(Name);
    }

    /// <summary>Where the move with a name leads from the task's status. Null if the word names no move.</summary>
    private static Status? NamedMove(Workflow workflow, TaskEdit edit, string name)
    {
        static IEnumerable<Transition> MovesFrom(Status? status) => status?.Transitions?.Where(move => move.Name is not null) ?? [];
        bool IsIt(Transition move) => Names.Alike(move.Name!, name.Trim());
        var here = MovesFrom(workflow.Find(edit.Task.Status)).ToList();
        return workflow.Find(name) is not null ? null
            : here.Find(IsIt) is { } found ? workflow.Find(found.To)
            : workflow.Statuses.Where(other => MovesFrom(other).Any(IsIt)).Select(other => other.Name).ToList() is { Count: > 0 } sources
                ? throw LaneException.Refused("transition", $"{edit.Name} is in {edit.Task.Status}, and '{name}' is a move from {string.Join(" or ", sources)}.", "See the moves with: lane workflow")
            : Names.Closest(here.Select(move => move.Name!), name) is { } near
                ? throw LaneException.NotFound("unknown_status", $"There is no status or move '{name}'.", $"Did you mean '{near}'? See them with: lane workflow")
            : null;
    }

    private Status Neighbour(Workflow workflow, TaskEdit edit) => workflow.Step(edit.Task.Status, forward: step > 0) ?? throw LaneException.Refused(
        "no_next_status", $"{edit.Name} is in {edit.Task.Status}, and no status that it may move to comes {(step > 0 ? "after" : "before")} that.", $"Name the status: lane move {edit.Name} STATUS");
}
