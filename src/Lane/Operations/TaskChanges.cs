namespace Lane;

/// <summary>Values to give a task. What is null or empty is left as it is.</summary>
public sealed record TaskChanges
{
    /// <summary>The title.</summary>
    public string? Title { get; init; }

    /// <summary>The status.</summary>
    public string? Status { get; init; }

    /// <summary>The priority.</summary>
    public string? Priority { get; init; }

    /// <summary>The class of service.</summary>
    public string? Class { get; init; }

    /// <summary>The type. Empty text makes it a plain task again.</summary>
    public string? Type { get; init; }

    /// <summary>All the labels, in place of those it has.</summary>
    public IReadOnlyList<string>? Labels { get; init; }

    /// <summary>Labels to add.</summary>
    public IReadOnlyList<string> AddLabels { get; init; } = [];

    /// <summary>Labels to remove.</summary>
    public IReadOnlyList<string> RemoveLabels { get; init; } = [];

    /// <summary>All the assignees, in place of those it has.</summary>
    public IReadOnlyList<string>? Assignees { get; init; }

    /// <summary>The due date.</summary>
    public DateOnly? Due { get; init; }

    /// <summary>Whether to remove the due date.</summary>
    public bool ClearDue { get; init; }

    /// <summary>The parent, by any of its names. Empty text removes it.</summary>
    public string? Parent { get; init; }

    /// <summary>All the dependencies, in place of those it has.</summary>
    public IReadOnlyList<string>? DependsOn { get; init; }

    /// <summary>Dependencies to add.</summary>
    public IReadOnlyList<string> AddDependsOn { get; init; } = [];

    /// <summary>Dependencies to remove.</summary>
    public IReadOnlyList<string> RemoveDependsOn { get; init; } = [];

    /// <summary>The whole body, in place of the one it has.</summary>
    public string? Body { get; init; }

    /// <summary>The text that <see cref="Body"/> was edited from, so that what others changed since is kept.</summary>
    internal string? BaseBody { get; init; }

    /// <summary>A paragraph to add to the body.</summary>
    public string? Append { get; init; }

    /// <summary>Marks the task as blocked, for this reason.</summary>
    public string? Block { get; init; }

    /// <summary>Whether to remove the mark of being blocked.</summary>
    public bool Unblock { get; init; }

    /// <summary>The milestone, by any of its names. Empty text removes it.</summary>
    public string? Milestone { get; init; }

    /// <summary>The day on which work is planned to start.</summary>
    public DateOnly? Start { get; init; }

    /// <summary>Whether to remove the planned start.</summary>
    public bool ClearStart { get; init; }

    /// <summary>The task is not ready before this.</summary>
    public DateTimeOffset? DeferUntil { get; init; }

    /// <summary>Whether to end its deferral.</summary>
    public bool ClearDeferral { get; init; }

    /// <summary>The work it is expected to take: a number, or a time such as <c>1h30m</c>, which counts as hours. Empty text removes it.</summary>
    public string? Estimate { get; init; }

    /// <summary>The work it has taken, written as <see cref="Estimate"/> is. With a leading <c>+</c> it is added to what there is.</summary>
    public string? Spent { get; init; }

    /// <summary><c>on-track</c>, <c>at-risk</c> or <c>off-track</c>. Empty text leaves it to be worked out.</summary>
    public string? Health { get; init; }

    /// <summary>What it awaits from a person: <c>work</c>, <c>input</c> or <c>approval</c>. Empty text removes that.</summary>
    public string? Awaiting { get; init; }

    /// <summary>All the gates on its being done, as in <see cref="Lane.Status.Requires"/>.</summary>
    public IReadOnlyList<string>? Requires { get; init; }

    /// <summary>Custom fields to set, each from its text. Empty text removes one.</summary>
    public IReadOnlyDictionary<string, string>? Fields { get; init; }

    /// <summary>Items to add to its checklist.</summary>
    public IReadOnlyList<string> AddChecklist { get; init; } = [];

    /// <summary>Items to add to its acceptance criteria.</summary>
    public IReadOnlyList<string> AddAcceptance { get; init; } = [];

    /// <summary>Items of either kind to tick, each by its position or its text.</summary>
    public IReadOnlyList<string> Check { get; init; } = [];

    /// <summary>Items to untick.</summary>
    public IReadOnlyList<string> Uncheck { get; init; } = [];

    /// <summary>Items to remove.</summary>
    public IReadOnlyList<string> RemoveItems { get; init; } = [];

    /// <summary>Where a bug was found, and which commits have it.</summary>
    internal Code.CommitMarks? Commits { get; init; }

    /// <summary>Whether nothing is set.</summary>
    internal bool IsEmpty =>
        AddLabels.Count + RemoveLabels.Count + AddDependsOn.Count + RemoveDependsOn.Count + AddChecklist.Count + AddAcceptance.Count + Check.Count + Uncheck.Count + RemoveItems.Count == 0
        && this with { AddLabels = [], RemoveLabels = [], AddDependsOn = [], RemoveDependsOn = [], AddChecklist = [], AddAcceptance = [], Check = [], Uncheck = [], RemoveItems = [] } == new TaskChanges();

    /// <summary>Whether nothing but the status is set.</summary>
    internal bool IsMove => Status is not null && (this with { Status = null }).IsEmpty;

    internal void ApplyTo(TaskEdit edit, Draft draft) => new TaskChanger(this, edit, draft).Apply();
}
