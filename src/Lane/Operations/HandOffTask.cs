namespace Lane;

/// <summary>Moves a task to review (or, on a board with none, the last column that isn't closed) and adds a note to its body.</summary>
/// <param name="task">The task.</param>
public sealed class HandOffTask(string task) : Operation
{
    /// <summary>A paragraph to add to the body.</summary>
    public string? Note { get; init; }

    /// <summary>Whether the note starts with the time.</summary>
    public bool Timestamp { get; init; }

    /// <summary>Marks the task as blocked, for this reason.</summary>
    public string? Block { get; init; }

    /// <summary>What it then awaits from a person: <c>work</c>, <c>input</c> or <c>approval</c>.</summary>
    public string? Awaiting { get; init; }

    /// <summary>Whether the actor claims the task, if it doesn't hold it yet.</summary>
    public bool Claim { get; init; }

    /// <summary>Whether to end the claim.</summary>
    public bool Release { get; init; }

    internal override string Name => "handoff";

    /// <summary>Where a task goes when it is handed off from a status.</summary>
    internal static Status Target(Workflow workflow, string from) => workflow.Find(from) is { Category: Category.Review } same ? same
        : workflow.Toward(from, Category.Review) ?? workflow.First(Category.Review) ?? workflow.Statuses.Last(status => !status.Category.IsClosed());

    internal override void Apply(Draft draft)
    {
        var edit = TaskEdit.Of(draft, draft.Resolve(task));
        if (edit.Category.IsClosed() && !draft.Force)
        {
            throw LaneException.Refused("closed", $"{edit.Name} is {edit.Task.Status}, so it can't be handed off.", $"Comment on it, or reopen it first with: lane reopen {edit.Name}");
        }

        edit.Authorize();
        var target = Target(draft.Config.Workflow, edit.Task.Status);
        var note = Timestamp && !string.IsNullOrEmpty(Note) ? $"[{draft.Now.UtcDateTime:yyyy-MM-dd HH:mm} UTC] {Note}" : Note;
        new TaskChanges { Status = target.Name, Append = note, Block = Block, Awaiting = Awaiting }.ApplyTo(edit, draft);
        if (Release)
        {
            edit.Release();
        }
        else if (Claim)
        {
            edit.EnsureClaim();
        }

        edit.Save(Name);
    }
}
