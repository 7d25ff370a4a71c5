namespace Lane;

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

        if (target is not null && tasks.Count > 0 && (target.Requires.Count > 0 || target.Limit is not null || (target.Category.IsClosed() && tasks.Exists(task => task.Requires.Count > 0))))
        {
            draft.Notices.Add($"No gate or limit was asked of the {Words.Count(tasks.Count, "task")} carried to {target.Name}. To take that back: lane undo");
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
