namespace Lane;

/// <summary>Changes the fields or the body of tasks.</summary>
/// <param name="tasks">The tasks.</param>
/// <param name="changes">The values to set.</param>
public sealed class EditTasks(IEnumerable<string> tasks, TaskChanges changes) : TasksOperation(tasks)
{
    /// <summary>The values to set.</summary>
    public TaskChanges Changes { get; } = changes;

    /// <summary>Whether the actor also claims the tasks.</summary>
    public bool Claim { get; init; }

    /// <summary>Whether to end their claims.</summary>
    public bool Release { get; init; }

    /// <summary>Refuses unless the task's <see cref="TaskItem.Rev"/> is this, on the remote too.</summary>
    public string? IfRev { get; init; }

    internal override string Name => "edit";

    private protected override void Apply(Draft draft, string id)
    {
        var edit = TaskEdit.Of(draft, id);
        edit.RequireRevision(IfRev);
        var onlyClaims = Changes.IsEmpty;
        if (!(onlyClaims && Release))
        {
            edit.Authorize(Changes.IsMove);
        }

        Changes.ApplyTo(edit, draft);
        if (Release)
        {
            edit.Release();
        }
        else if (Claim)
        {
            (onlyClaims ? (Action)edit.TakeClaim : edit.EnsureClaim)();
        }

        edit.Save(Name);
    }
}
