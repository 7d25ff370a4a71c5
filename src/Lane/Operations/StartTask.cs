namespace Lane.Operations;

/// <summary>Claims a task and moves it to an active status, unless it is in one.</summary>
/// <param name="task">The task.</param>
internal sealed class StartTask(string task) : Operation
{
    /// <summary>The status to move it to, in place of the first active one.</summary>
    public string? MoveTo { get; init; }

    internal override string Name => "start";

    internal override void Apply(Draft draft)
    {
        var edit = TaskEdit.Of(draft, draft.Resolve(task));
        var workflow = draft.Config.Workflow;
        var target = MoveTo is not null ? workflow.Require(MoveTo)
            : edit.Category == Category.Active ? null
            : workflow.Toward(edit.Task.Status, Category.Active) ?? workflow.First(Category.Active);
        if (target?.Category.IsClosed() == true)
        {
            throw LaneException.Usage($"Work can't start in {target.Name}, which is closed.", "Leave out --move, or name a status for work under way.");
        }

        edit.TakeClaim();
        if (target is not null)
        {
            edit.SetStatus(target);
        }

        edit.Save(Name, edit.Task.Claim!.Renewal is null ? null : "renewed");
        if (draft.Board.Find(edit.Task.Id) is { IsBlocked: true } blocked)
        {
            draft.Notices.Add($"{edit.Name} is blocked: {ChangeRecord.OneLine(blocked.BlockReason ?? $"it depends on {Words.Count(blocked.OpenDependencies, "open task")}", 200).TrimEnd('.')}.");
        }
    }
}
