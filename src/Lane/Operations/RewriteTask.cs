namespace Lane.Operations;

/// <summary>
/// Takes in a task's file as a person edited it. The edit is merged with whatever happened to the task meanwhile,
/// and passes the same checks as any other.
/// </summary>
/// <param name="id">The task.</param>
/// <param name="opened">The file as it was when the editor opened.</param>
/// <param name="saved">The file as the editor left it.</param>
internal sealed class RewriteTask(string id, byte[] opened, byte[] saved) : Operation
{
    /// <summary>Keys that only lane sets.</summary>
    public static readonly string[] Reserved = [TaskKeys.Id, TaskKeys.Number, TaskKeys.RequestedNumber, TaskKeys.Claim];

    internal override string Name => "edit";

    /// <summary>An edit merged with the task as it now is. The edit is the later one, so it wins where both changed a value.</summary>
    public static TaskDocument Merge(Draft draft, TaskEdit edit, byte[] opened, TaskDocument typed)
    {
        var mine = new FileVersion(typed.ToBytes(), [new(new Stamp(draft.Now, "", draft.Actor.Name), opened, typed.ToBytes())]);
        var merged = TaskMerge.Merge(typed.Id, opened, mine, new FileVersion(edit.Task.ToBytes(), []), draft.Config.Workflow)!;
        draft.Notices.AddRange(merged.Conflicts.Select(field => $"{edit.Name}: {field} changed while you were editing, and the value that lost is kept. See: lane conflicts"));
        return merged.Task;
    }

    internal override void Apply(Draft draft)
    {
        var edit = TaskEdit.Of(draft, draft.Resolve(id));
        var typed = Parse();
        var original = TaskDocument.Parse(id, opened);
        edit.Authorize(isMove: typed.Body == original.Body && typed.Fields.All.Concat(original.Fields.All).All(one => one.Key == TaskKeys.Status || typed.Fields[one.Key].Same(original.Fields[one.Key]))
            && typed.Status != original.Status);
        if (Array.Find(Reserved, key => !typed.Fields[key].Same(original.Fields[key])) is { } reserved)
        {
            throw LaneException.Invalid("reserved_key", $"'{reserved}' can't be changed: only lane sets it.", "Leave that key as it was.");
        }

        TypedTask.Take(draft, edit, Merge(draft, edit, opened, typed));
        edit.Save(Name);
    }

    private TaskDocument Parse()
    {
        try
        {
            return TaskDocument.Parse(id, saved);
        }
        catch (DocumentException error)
        {
            throw LaneException.Invalid("unreadable_task", $"The edited task can't be read: {error.Message}.", "Mend the lines between the two '---' lines.");
        }
    }
}
