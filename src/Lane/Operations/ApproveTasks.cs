namespace Lane;

/// <summary>
/// A person's yes. A proposal becomes open, a task in review moves on, and work that was a person's own to do is done.
/// Any other task stops waiting, and may pass its next gate of approval. No claim stands in the way.
/// </summary>
/// <param name="tasks">The tasks.</param>
public sealed class ApproveTasks(IEnumerable<string> tasks) : TasksOperation(tasks)
{
    /// <summary>A comment to add, such as the input that was awaited.</summary>
    public string? Note { get; init; }

    /// <summary>The status to move to, in place of the usual one.</summary>
    public string? MoveTo { get; init; }

    internal override string Name => "approve";

    private protected override void Apply(Draft draft, string id)
    {
        draft.RequireRole(AgentAction.Approve);
        var edit = TaskEdit.Of(draft, id);
        var (workflow, awaiting) = (draft.Config.Workflow, edit.Awaiting);
        var target = MoveTo is not null ? workflow.Require(MoveTo) : Onward(draft, edit);
        var isGated = workflow.Statuses.SelectMany(status => status.Requires).Concat(edit.Task.Fields[TaskKeys.Requires].Strings).Contains(Gates.Approval, Names.Comparer);
        if (edit.Category.IsClosed() || (target is null && awaiting is null && !isGated))
        {
            throw LaneException.Refused("nothing_awaited", $"{edit.Name} is in {edit.Task.Status} and awaits no one, so there is nothing to approve.", "See what does with: lane list is:awaiting");
        }

        edit.StepsFromHere();
        edit.Task.Fields[TaskKeys.Awaiting] = YamlValue.Null;
        if (target is not null)
        {
            edit.SetStatus(target);
        }

        // An approval that has moved the task is used up, so accepting a proposal doesn't also sign off the finished work.
        if (target is null ? isGated && awaiting is null or Words.AwaitsApproval : edit.Admission()?.NeedsApproval == true)
        {
            edit.Task.SetText(TaskKeys.ApprovedBy, draft.Actor.Name);
        }

        edit.Save(Name);
        if (!string.IsNullOrWhiteSpace(Note))
        {
            new AddComment(id, Note).Apply(draft);
        }
    }

    private static Status? Onward(Draft draft, TaskEdit edit)
    {
        var (workflow, from) = (draft.Config.Workflow, edit.Task.Status);
        return (edit.Category, edit.Awaiting) switch
        {
            (Category.Triage, null or Words.AwaitsApproval) => workflow.Find(draft.Config.DefaultStatus) is { Category: Category.Open } usual && workflow.Allows(from, usual)
                ? usual
                : workflow.Toward(from, Category.Open) ?? workflow.Step(from, forward: true),
            (Category.Review, null or Words.AwaitsApproval) => workflow.Step(from, forward: true) is { Category: not Category.Archived } next ? next : draft.EnsureStatus(Category.Done),
            (Category.Open, Words.AwaitsWork) => workflow.Toward(from, Category.Done),
            _ => null,
        };
    }
}
