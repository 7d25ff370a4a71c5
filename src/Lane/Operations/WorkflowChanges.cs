namespace Lane;

/// <summary>Adds a status to the workflow.</summary>
/// <param name="name">Its name.</param>
public sealed class AddStatus(string name) : Operation
{
    /// <summary>What it means. By default its name says, and failing that it is active.</summary>
    public Category? Category { get; init; }

    /// <summary>The status that it follows. By default that is the last one of its own or an earlier category.</summary>
    public string? After { get; init; }

    internal override string Name => "config";

    internal override void Apply(Draft draft)
    {
        var edit = new WorkflowEdit(draft);
        var status = new Status(edit.RequireNew(name), Category ?? Categories.Guess(name) ?? Lane.Category.Active);
        edit.Statuses.Insert(1 + (After is null ? edit.Statuses.FindLastIndex(other => other.Category <= status.Category) : edit.Statuses.IndexOf(draft.Config.Workflow.Require(After))), status);
        edit.Save($"added the status {status.Name}");
    }
}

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

/// <summary>Removes a status, with its rules.</summary>
/// <param name="status">The status.</param>
public sealed class RemoveStatus(string status) : Operation
{
    /// <summary>Where its tasks go, whatever the gates and limits there. Needed only if it has any.</summary>
    public string? MoveTo { get; init; }

    internal override string Name => "config";

    internal override bool WantsFreshState => true;

    internal override void Apply(Draft draft)
    {
        var (edit, old) = (new WorkflowEdit(draft), draft.Config.Workflow.Require(status));
        var (target, tasks) = (MoveTo is null ? null : draft.Config.Workflow.Require(MoveTo), draft.Board.TasksIn(old).ToList());
        if (target == old || (target is null && tasks.Count > 0))
        {
            throw LaneException.Refused(
                "status_in_use", $"The status '{old.Name}' can't go until another takes its {Words.Count(tasks.Count, "task")}.", $"Name that with: lane status remove {Shell.Quote(old.Name)} --to STATUS");
        }

        foreach (var task in tasks.Select(item => TaskEdit.Of(draft, item.Id)))
        {
            var (claim, assignees) = (task.Task.Claim, task.Task.Assignees);
            task.IsCarried = true;
            task.SetStatus(target!);
            (task.Task.Claim, task.Task.Assignees) = (target!.Category.IsClosed() ? null : claim, assignees);
            task.Save("move");
        }

        edit.Statuses.Remove(old);
        edit.Replace(old, target, keepsRules: false);
        edit.Save($"removed the status {old.Name}");
    }
}
