namespace Lane;

/// <summary>Moves tasks to the board's archived status.</summary>
/// <param name="tasks">The tasks.</param>
public sealed class ArchiveTasks(IEnumerable<string> tasks) : TasksOperation(tasks)
{
    internal override string Name => "archive";

    private protected override void Apply(Draft draft, string id)
    {
        var edit = TaskEdit.Of(draft, id);
        edit.Authorize(isMove: true);
        if (edit.Category != Category.Archived)
        {
            edit.SetStatus(draft.EnsureStatus(Category.Archived));
        }

        edit.Save(Name);
    }
}
