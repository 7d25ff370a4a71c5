namespace Lane;

/// <summary>
/// A person's no, with the reason as a comment. A proposal is cancelled. A task in review goes back to whoever is on it,
/// or to be picked anew if no one is. Any other task stops waiting. No claim stands in the way.
/// </summary>
/// <param name="tasks">The tasks.</param>
/// <param name="feedback">What is wrong.</param>
public sealed class RejectTasks(IEnumerable<string> tasks, string feedback) : TasksOperation(tasks)
{
    /// <summary>The status to move to, in place of the usual one.</summary>
    public string? MoveTo { get; init; }

    internal override string Name => "reject";

    private protected override void Apply(Draft draft, string id)
    {
        draft.RequireRole(AgentAction.Approve);
        var edit = TaskEdit.Of(draft, id);
        if (string.IsNullOrWhiteSpace(feedback))
        {
            throw LaneException.Invalid("empty_reason", "The feedback is empty.", $"Say what is wrong: lane reject {edit.Name} \"The tests fail\"");
        }

        if (edit.Category.IsClosed() || (edit.Category is not (Category.Triage or Category.Review) && edit.Awaiting is null && edit.Task.Fields[TaskKeys.ApprovedBy].IsNull))
        {
            throw LaneException.Refused("nothing_awaited", $"{edit.Name} is in {edit.Task.Status} and awaits no one, so there is nothing to reject.", $"Say what you think with: lane comment {edit.Name} TEXT");
        }

        edit.StepsFromHere();
        var target = MoveTo is not null ? draft.Config.Workflow.Require(MoveTo) : Back(draft, edit);
        (edit.Task.Fields[TaskKeys.Awaiting], edit.Task.Fields[TaskKeys.ApprovedBy]) = (YamlValue.Null, YamlValue.Null);
        if (target is not null)
        {
            edit.SetStatus(target);
        }

        if (edit.Category.IsClosed())
        {
            edit.Task.SetText(TaskKeys.Resolution, Limits.Text(feedback, "feedback"));
        }

        edit.Save(Name);
        new AddComment(id, $"Rejected: {feedback}").Apply(draft);
    }

    private static Status? Back(Draft draft, TaskEdit edit)
    {
        var (workflow, task) = (draft.Config.Workflow, edit.Task);
        if (edit.Category != Category.Review)
        {
            return edit.Category == Category.Triage ? workflow.Toward(task.Status, Category.Cancelled) ?? draft.EnsureStatus(Category.Cancelled) : null;
        }

        // Pick doesn't offer an active task that no one holds, so there it would be stranded.
        var isTended = task.Claim?.IsLive(draft.Now, draft.Config) == true || task.Assignees.Count > 0;
        var earlier = workflow.Statuses.Take(workflow.ColumnOf(workflow.Find(task.Status)!.Name)).Reverse().Where(status => status.Category is Category.Open or Category.Active).ToList();
        return earlier.OrderBy(status => !workflow.Allows(task.Status, status)).ThenBy(status => status.Category != (isTended ? Category.Active : Category.Open)).FirstOrDefault()
            ?? workflow.First(Category.Open);
    }
}
