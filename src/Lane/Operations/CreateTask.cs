namespace Lane;

/// <summary>Creates a task.</summary>
/// <param name="title">Its title.</param>
public sealed class CreateTask(string title) : Operation
{
    /// <summary>The title.</summary>
    public string Title { get; } = title;

    /// <summary>Its other values.</summary>
    public TaskChanges Changes { get; init; } = new();

    /// <summary>Whether the actor claims it at once.</summary>
    public bool Claim { get; init; }

    /// <summary>In a <see cref="Batch"/>, later operations can name the task as <c>@</c> and this key.</summary>
    public string? Key { get; init; }

    /// <summary>The number to ask for. It is given if no task has had it or a higher one.</summary>
    internal int? RequestedNumber { get; init; }

    internal DateTimeOffset? Created { get; init; }

    internal override string Name => "create";

    internal override void Apply(Draft draft)
    {
        var edit = TaskEdit.New(draft);
        var changes = Changes with
        {
            Title = Title,
            Status = Changes.Status ?? draft.Config.DefaultStatus,
            Priority = Changes.Priority ?? draft.Config.DefaultPriority,
            Type = Changes.Type ?? (draft.Config.Types.Count == 0 || Names.IndexOf(draft.Config.Types, draft.Config.NewTaskType) >= 0 ? draft.Config.NewTaskType : null),
        };
        changes.ApplyTo(edit, draft);
        edit.Task.RequestedNumber = RequestedNumber;
        edit.Task.SetText(TaskKeys.Author, draft.Actor.Name);
        edit.Task.Fields[TaskKeys.Created] = YamlValue.Of(Created ?? draft.Now);
        if (Claim)
        {
            edit.EnsureClaim();
        }

        if (Key is not null && !draft.TryAddKey(Key, edit.Task.Id))
        {
            throw LaneException.Invalid("repeated_key", $"The key '{Key}' is used twice.", "Give each new task its own key.");
        }

        edit.Save(Name, Title);
    }
}
