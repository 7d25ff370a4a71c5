namespace Lane;

/// <summary>Moves closed tasks back to an open status.</summary>
/// <param name="tasks">The tasks.</param>
public sealed class ReopenTasks(IEnumerable<string> tasks) : TasksOperation(tasks)
{
    internal override string Name => "reopen";

    private protected override void Apply(Draft draft, string id)
    {
        var edit = TaskEdit.Of(draft, id);
        if (edit.Category.IsClosed())
        {
            var workflow = draft.Config.Workflow;
            edit.SetStatus(workflow.Find(draft.Config.DefaultStatus) is { Category: Category.Open } usual && workflow.Allows(edit.Task.Status, usual)
                ? usual
                : workflow.Toward(edit.Task.Status, Category.Open) ?? workflow.Toward(edit.Task.Status, Category.Active) ?? workflow.First(Category.Open)!);
        }

        edit.Save(Name);
    }
}
