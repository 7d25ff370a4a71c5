namespace Lane;

/// <summary>A task without its long text, as lists show it.</summary>
public sealed class TaskItem
{
    internal TaskItem()
    {
    }

    /// <summary>The permanent id.</summary>
    public string Id { get; internal set; } = "";

    /// <summary>The number, or null until the remote has accepted the task.</summary>
    public int? Number { get; internal set; }

    /// <summary>How to write the task in prose: <c>L-42</c>, or its short id while it has no number.</summary>
    public string Name => Config.NameOf(Id, Number);

    /// <summary>The title.</summary>
    public string Title { get; internal set; } = "";

    /// <summary>The status.</summary>
    public string Status { get; internal set; } = "";

    /// <summary>What the status means.</summary>
    public Category Category { get; internal set; }

    /// <summary>The priority.</summary>
    public string Priority { get; internal set; } = "";

    /// <summary>The class of service.</summary>
    public string Class { get; internal set; } = "";

    /// <summary>The type, such as <c>task</c>, <c>bug</c> or <c>epic</c>.</summary>
    public string Type { get; internal set; } = "";

    /// <summary>The labels.</summary>
    public IReadOnlyList<string> Labels { get; internal set; } = [];

    /// <summary>The people it is assigned to.</summary>
    public IReadOnlyList<string> Assignees { get; internal set; } = [];

    /// <summary>The due date.</summary>
    public DateOnly? Due { get; internal set; }

    /// <summary>The id of the parent.</summary>
    public string? Parent { get; internal set; }

    /// <summary>The ids of the tasks that must close first.</summary>
    public IReadOnlyList<string> DependsOn { get; internal set; } = [];

    /// <summary>Why someone marked the task as blocked, or null.</summary>
    public string? BlockReason { get; internal set; }

    /// <summary>Whether the task is not closed, and is marked as blocked or depends on a task that isn't closed.</summary>
    public bool IsBlocked => !Category.IsClosed() && (BlockReason is not null || OpenDependencies > 0);

    /// <summary>How many of its dependencies are not closed.</summary>
    public int OpenDependencies { get; internal set; }

    /// <summary>How many of its children are not closed.</summary>
    public int OpenChildren { get; internal set; }

    /// <summary>The last claim, even if it has expired.</summary>
    public Claim? Claim { get; internal set; }

    /// <summary>The holder of the claim, while it is live.</summary>
    public string? ClaimedBy { get; internal set; }

    /// <summary>Whether it could be picked.</summary>
    public bool IsReady { get; internal set; }

    /// <summary>How many values lost in a merge wait to be resolved.</summary>
    public int ConflictCount { get; internal set; }

    /// <summary>When it was created.</summary>
    public DateTimeOffset Created { get; internal set; }

    /// <summary>When its fields or body last changed.</summary>
    public DateTimeOffset Updated { get; internal set; }

    /// <summary>An opaque value that changes whenever the task's file does.</summary>
    public string Rev { get; internal set; } = "";

    internal BoardConfig Config { get; set; } = BoardConfig.Default;

    /// <summary>The shortest thing to type for it: <c>42</c>, or its short id.</summary>
    internal string Handle => Number?.ToString() ?? Ids.Short(Id);
}
