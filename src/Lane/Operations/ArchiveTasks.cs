namespace Lane;

/// <summary>Moves tasks to the board's archived status.</summary>
/// <param name="tasks">The tasks.</param>
public sealed class ArchiveTasks(IEnumerable<string> tasks) : TasksOperation(tasks)
{
    /// <summary>Leaves out the tasks that were not closed before this. One with no time of closing goes by its last change.</summary>
    public DateTimeOffset? ClosedBefore { get; init; }

    internal override string Name => "archive";

    private protected override void Apply(Draft draft, string id)
    {
        if (ClosedBefore is not null && !(draft.Board.Find(id) is { } task && task.Category.IsClosed() && (task.Closed ?? task.Updated) < ClosedBefore))
        {
            return;
        }

        var edit = TaskEdit.Of(draft, id);
        edit.Authorize(isMove: true);
        if (edit.Category != Category.Archived)
        {
            edit.SetStatus(draft.EnsureStatus(Category.Archived));
        }

        edit.Save(Name);
    }
}
