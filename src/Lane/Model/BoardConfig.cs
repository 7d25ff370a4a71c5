namespace Lane;

/// <summary>When a shared clone publishes plain writes.</summary>
public enum SyncMode
{
    /// <summary>After each write.</summary>
    Auto,

    /// <summary>At the next sync or guarded write.</summary>
    Manual,
}

/// <summary>A board's settings: the defaults, with what <c>config.yml</c> overrides.</summary>
public sealed record BoardConfig
{
    internal const string FixedDateClass = "fixed-date";
    internal const string DefaultClass = "standard";
    internal const string DefaultType = "task";

    internal BoardConfig()
    {
    }

    /// <summary>The board's name.</summary>
    public string Name { get; internal init; } = "Board";

    /// <summary>What stands before a number in prose: the <c>L</c> of <c>L-42</c>.</summary>
    public string Prefix { get; internal init; } = "L";

    /// <summary>The statuses.</summary>
    public Workflow Workflow { get; internal init; } = Workflow.Default;

    /// <summary>The priorities, lowest first.</summary>
    public IReadOnlyList<string> Priorities { get; internal init; } = ["low", "medium", "high", "critical"];

    /// <summary>The classes of service, in the order they are picked.</summary>
    public IReadOnlyList<string> Classes { get; } = ["expedite", FixedDateClass, DefaultClass, "intangible"];

    /// <summary>The status of a new task.</summary>
    public string DefaultStatus { get; internal init; } = "backlog";

    /// <summary>The priority of a new task.</summary>
    public string DefaultPriority { get; internal init; } = "medium";

    /// <summary>How long a claim lasts after it was taken or renewed.</summary>
    public TimeSpan ClaimTimeout { get; internal init; } = TimeSpan.FromHours(1);

    /// <summary>How long others still respect an expired claim, in case their clock runs ahead.</summary>
    public TimeSpan ClaimGrace { get; internal init; } = TimeSpan.FromMinutes(2);

    /// <summary>When plain writes are published.</summary>
    public SyncMode SyncMode { get; internal init; }

    /// <summary>How long the remote may stay silent before a push or fetch is given up.</summary>
    public TimeSpan SyncTimeout { get; internal init; } = TimeSpan.FromSeconds(15);

    internal static BoardConfig Default { get; } = new();

    /// <summary>How a task is written in prose: <c>L-42</c>, or its short id while it has no number.</summary>
    internal string NameOf(string id, int? number) => number is null ? Ids.Short(id) : $"{Prefix}-{number}";
}
