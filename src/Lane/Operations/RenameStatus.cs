namespace Lane;

/// <summary>Renames a status. Its tasks and rules follow, and the old name still finds it.</summary>
/// <param name="status">The status.</param>
/// <param name="name">Its new name.</param>
public sealed class RenameStatus(string status, string name) : Operation
{
    internal override string Name => "config";

    internal override bool WantsFreshState => true;

    internal override void Apply(Draft draft)
    {
        var (edit, old) = (new WorkflowEdit(draft), draft.Config.Workflow.Require(status));
        var renamed = new Status(edit.RequireNew(name, old), old.Category);
        edit.Statuses[edit.Statuses.IndexOf(old)] = renamed;
        edit.Replace(old, renamed, keepsRules: true);
        edit.Save($"renamed the status {old.Name} to {renamed.Name}");
        foreach (var task in draft.Board.TasksIn(old).Select(item => draft.Load(item.Id)))
        {
            task.Status = renamed.Name;
            draft.Save(task);
            draft.Results.TryAdd(task.Id, null);
            draft.Note(task.Id, "edit", $"its status {old.Name} is now called {renamed.Name}");
        }
    }
}
