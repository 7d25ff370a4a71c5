namespace Lane;

/// <summary>A task with everything that belongs to it.</summary>
public sealed class TaskDetail
{
    internal TaskDetail(TaskItem task) => Task = task;

    /// <summary>The fields that lists show.</summary>
    public TaskItem Task { get; }

    /// <summary>The description, in Markdown.</summary>
    public string Body { get; internal init; } = "";

    /// <summary>Why it was closed.</summary>
    public string? Resolution { get; internal init; }

    /// <summary>Who approved it, while that approval has not been used at a gate.</summary>
    public string? ApprovedBy { get; internal init; }

    /// <summary>The checklist items and acceptance criteria in its body.</summary>
    public IReadOnlyList<ChecklistItem> Checklist => field ??= Lane.Checklist.Read(Body);

    /// <summary>The names it had in other trackers.</summary>
    public IReadOnlyList<string> Aliases { get; internal init; } = [];

    /// <summary>The comments, oldest first.</summary>
    public IReadOnlyList<Comment> Comments { get; internal init; } = [];

    /// <summary>The attachments, by name.</summary>
    public IReadOnlyList<Attachment> Attachments { get; internal init; } = [];

    /// <summary>The values that lost in merges.</summary>
    public IReadOnlyList<Conflict> Conflicts { get; internal init; } = [];

    /// <summary>The parent.</summary>
    public TaskItem? Parent { get; internal init; }

    /// <summary>The tasks whose parent it is.</summary>
    public IReadOnlyList<TaskItem> Children { get; internal init; } = [];

    /// <summary>The tasks it depends on.</summary>
    public IReadOnlyList<TaskItem> Dependencies { get; internal init; } = [];

    /// <summary>The tasks that depend on it.</summary>
    public IReadOnlyList<TaskItem> Dependents { get; internal init; } = [];

    /// <summary>How far the tasks under it have come, if it has any or is an epic or a milestone.</summary>
    public Progress? Progress { get; internal init; }

    /// <summary>Its milestone.</summary>
    public TaskItem? Milestone { get; internal init; }

    /// <summary>The tasks whose milestone it is.</summary>
    public IReadOnlyList<TaskItem> Members { get; internal init; } = [];

    /// <summary>The tasks at the other end of its other links, whichever side stores them, by what it calls the link.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<TaskItem>> Linked { get; internal init; } = new Dictionary<string, IReadOnlyList<TaskItem>>();

    /// <summary>The commit that a bug was found in. Like the three lists, it is as stored, and may be any text.</summary>
    internal string? FoundIn { get; init; }

    /// <summary>The commits that are known not to have the bug.</summary>
    internal IReadOnlyList<string> KnownGood { get; init; } = [];

    /// <summary>The other commits that are known to have it.</summary>
    internal IReadOnlyList<string> KnownBad { get; init; } = [];

    /// <summary>The commits that have closed it by reaching the default branch, even if it was reopened since.</summary>
    internal IReadOnlyList<string> ClosingCommits { get; init; } = [];
}
