namespace Lane;

/// <summary>What a list can be sorted by.</summary>
public enum TaskOrder
{
    /// <summary>By number; tasks without one come last, oldest first.</summary>
    Number,

    /// <summary>By title.</summary>
    Title,

    /// <summary>By column, from left to right.</summary>
    Status,

    /// <summary>The highest priority first.</summary>
    Priority,

    /// <summary>The earliest due date first; tasks without one come last.</summary>
    Due,

    /// <summary>The oldest first.</summary>
    Created,

    /// <summary>The least recently changed first.</summary>
    Updated,

    /// <summary>In the order that picking follows.</summary>
    Pick,
}

/// <summary>Which tasks to list. Every condition that is set must hold. Names match in any letter case.</summary>
public sealed record TaskQuery
{
    /// <summary>Any of these statuses, closed ones included.</summary>
    public IReadOnlyList<string> Statuses { get; init; } = [];

    /// <summary>Any status of these categories, closed ones included.</summary>
    public IReadOnlyList<Category> Categories { get; init; } = [];

    /// <summary>Whether closed tasks count when no status or category is named.</summary>
    public bool IncludeClosed { get; init; }

    /// <summary>Any of these priorities.</summary>
    public IReadOnlyList<string> Priorities { get; init; } = [];

    /// <summary>Any of these classes of service.</summary>
    public IReadOnlyList<string> Classes { get; init; } = [];

    /// <summary>Any of these types.</summary>
    public IReadOnlyList<string> Types { get; init; } = [];

    /// <summary>At least one of these labels.</summary>
    public IReadOnlyList<string> AnyLabels { get; init; } = [];

    /// <summary>Every one of these labels.</summary>
    public IReadOnlyList<string> AllLabels { get; init; } = [];

    /// <summary>Assigned to any of these people.</summary>
    public IReadOnlyList<string> Assignees { get; init; } = [];

    /// <summary>Held by this holder's live claim.</summary>
    public string? ClaimedBy { get; init; }

    /// <summary>With or without a live claim.</summary>
    public bool? Claimed { get; init; }

    /// <summary>Blocked or not, as <see cref="TaskItem.IsBlocked"/> says.</summary>
    public bool? Blocked { get; init; }

    /// <summary>Text that the title, a label or the body contains.</summary>
    public string? Contains { get; init; }

    /// <summary>The order, in place of the list's own.</summary>
    public TaskOrder? Order { get; init; }

    /// <summary>Whether to reverse the order.</summary>
    public bool Reverse { get; init; }

    /// <summary>The most tasks to return.</summary>
    public int? Limit { get; init; }

    /// <summary>Where to go on: the <see cref="TaskPage.Next"/> of an earlier page.</summary>
    public string? Cursor { get; init; }
}
