namespace Lane;

/// <summary>The values that few tasks have. They are kept apart so that a long list of plain tasks doesn't pay for them.</summary>
internal sealed record TaskPlan
{
    private static readonly Dictionary<string, object> NoFields = [];

    public static TaskPlan None { get; } = new();

    public string? Rank { get; init; }

    public string? Milestone { get; init; }

    public string? Awaiting { get; init; }

    public string? Health { get; init; }

    public DateOnly? Start { get; init; }

    public DateTimeOffset? DeferredUntil { get; init; }

    public decimal? Estimate { get; init; }

    public decimal? Spent { get; init; }

    public int ChecklistDone { get; init; }

    public int ChecklistTotal { get; init; }

    public IReadOnlyList<string> Requires { get; init; } = [];

    public IReadOnlyList<TaskLink> Links { get; init; } = [];

    public IReadOnlyDictionary<string, object> Fields { get; init; } = NoFields;

    public bool IsEmpty => Requires.Count + Links.Count + Fields.Count == 0 && this with { Requires = None.Requires, Links = None.Links, Fields = NoFields } == None;
}
