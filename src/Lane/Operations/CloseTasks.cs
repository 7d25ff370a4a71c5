namespace Lane;

/// <summary>Moves tasks to the board's done status. A task that is already closed keeps its status.</summary>
/// <param name="tasks">The tasks.</param>
public sealed class CloseTasks(IEnumerable<string> tasks) : TasksOperation(tasks)
{
    /// <summary>Why, kept as the task's resolution.</summary>
    public string? Reason { get; init; }

    internal override string Name => "close";

    private protected override void Apply(Draft draft, string id)
    {
        var edit = TaskEdit.Of(draft, id);
        edit.Authorize(isMove: true);
        if (!edit.Category.IsClosed())
        {
            edit.SetStatus(draft.Config.Workflow.Toward(edit.Task.Status, Category.Done) ?? draft.EnsureStatus(Category.Done));
        }

        if (!string.IsNullOrWhiteSpace(Reason))
        {
            edit.Task.SetText(TaskKeys.Resolution, Limits.Text(Reason, "reason"));
        }

        edit.Save(Name);
    }
}
