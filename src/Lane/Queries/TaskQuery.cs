namespace Lane;

/// <summary>Which tasks to list. Every condition that is set must hold. Names match in any letter case.</summary>
public sealed record TaskQuery
{
    /// <summary>Conditions in the query language, such as <c>status:todo,review -label:wip due&lt;+7d crash</c>.</summary>
    public string? Text { get; init; }

    /// <summary>A saved view, whose conditions hold too. Its order and grouping apply unless this query has its own.</summary>
    public string? View { get; init; }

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

    /// <summary>
    /// The order, in place of the list's own: keys of the query language, or <c>rank</c> or <c>pick</c>. Each runs upwards, but for
    /// <c>priority</c>. A leading <c>-</c> reverses one, and <c>:asc</c> or <c>:desc</c> states its direction. Empty values come last.
    /// </summary>
    public IReadOnlyList<string> SortBy { get; init; } = [];

    /// <summary>A key by which to fill <see cref="TaskPage.Groups"/>.</summary>
    public string? GroupBy { get; init; }

    /// <summary>Whether to reverse the order.</summary>
    public bool Reverse { get; init; }

    /// <summary>The most tasks to return.</summary>
    public int? Limit { get; init; }

    /// <summary>Where to go on: the <see cref="TaskPage.Next"/> of an earlier page.</summary>
    public string? Cursor { get; init; }

    /// <summary>Who <c>me</c> is. Asked only if the query says it.</summary>
    internal Func<string>? Me { get; init; }

    /// <summary>If set, a name that this board lacks is reported here and matches nothing, rather than failing the query.</summary>
    internal Action<LaneException>? OnUnknown { get; init; }

    /// <summary>The views that this query is part of, none of which it may name.</summary>
    internal IReadOnlyList<string> InViews { get; init; } = [];
}
