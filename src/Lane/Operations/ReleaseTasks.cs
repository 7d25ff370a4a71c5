namespace Lane;

/// <summary>Ends the claims on tasks. Anyone may; the log says who did.</summary>
/// <param name="tasks">The tasks.</param>
public sealed class ReleaseTasks(IEnumerable<string> tasks) : TasksOperation(tasks)
{
    internal override string Name => "release";

    private protected override void Apply(Draft draft, string id)
    {
        var edit = TaskEdit.Of(draft, id);
        if (edit.Task.Claim is not null && edit.Category == Category.Active)
        {
            draft.Notices.Add($"{edit.Name} stays in {edit.Task.Status}, where pick won't offer it. To offer it again: lane move {edit.Name} {draft.Config.Workflow.Statuses.Last(status => status.Category == Category.Open).Name}");
        }

        edit.Release();
        edit.Save(Name);
    }
}
