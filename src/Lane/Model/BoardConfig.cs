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
    internal const string ExpediteClass = "expedite";
    internal const string DefaultClass = "standard";
    internal const string DefaultType = "task";
    internal const string EpicType = "epic";
    internal const string MilestoneType = "milestone";

    internal BoardConfig()
    {
    }

    /// <summary>The board's name.</summary>
    public string Name { get; internal init; } = "Board";

    /// <summary>What the board is for.</summary>
    public string? Description { get; internal init; }

    /// <summary>How to work on it, for people and agents.</summary>
    public string? Instructions { get; internal init; }

    /// <summary>How the whole project is doing, as someone has stated it: <c>on-track</c>, <c>at-risk</c> or <c>off-track</c>.</summary>
    public string? Health { get; internal init; }

    /// <summary>What stands before a number in prose: the <c>L</c> of <c>L-42</c>.</summary>
    public string Prefix { get; internal init; } = "L";

    /// <summary>The statuses.</summary>
    public Workflow Workflow { get; internal init; } = Workflow.Default;

    /// <summary>The priorities, lowest first.</summary>
    public IReadOnlyList<string> Priorities { get; internal init; } = ["low", "medium", "high", "critical"];

    /// <summary>The classes of service, in the order they are picked.</summary>
    public IReadOnlyList<string> Classes { get; } = [ExpediteClass, FixedDateClass, DefaultClass, "intangible"];

    /// <summary>The status of a new task.</summary>
    public string DefaultStatus { get; internal init; } = "backlog";

    /// <summary>The priority of a new task.</summary>
    public string DefaultPriority { get; internal init; } = "medium";

    /// <summary>The type of a new task.</summary>
    public string NewTaskType { get; internal init; } = DefaultType;

    /// <summary>The types that tasks may have. Empty allows any.</summary>
    public IReadOnlyList<string> Types { get; internal init; } = [];

    /// <summary>The declared labels, in the order they are shown.</summary>
    public IReadOnlyList<LabelDefinition> Labels { get; internal init; } = [];

    /// <summary>Whether only declared labels may be used.</summary>
    public bool HasClosedLabels { get; internal init; }

    /// <summary>How priorities look, where the board says.</summary>
    public IReadOnlyList<PriorityStyle> PriorityStyles { get; internal init; } = [];

    /// <summary>The known people. If there are any, tasks are assigned only to them, or by an actor to itself.</summary>
    public IReadOnlyList<string> People { get; internal init; } = [];

    /// <summary>What agents may not do. An agent is an actor that gave a name which is not one of <see cref="People"/>, so this is a guard rail and not access control.</summary>
    public IReadOnlyList<AgentAction> AgentsMayNot { get; internal init; } = [];

    /// <summary>The declared custom fields. Tasks may have others too.</summary>
    public IReadOnlyList<FieldDefinition> Fields { get; internal init; } = [];

    /// <summary>The kinds of link: the built-in ones, then the board's own.</summary>
    public IReadOnlyList<LinkDefinition> LinkKinds { get; internal init; } = Lane.LinkKinds.BuiltIn;

    /// <summary>The saved views.</summary>
    public IReadOnlyList<SavedView> Views { get; internal init; } = [];

    /// <summary>How long a claim lasts after it was taken or renewed.</summary>
    public TimeSpan ClaimTimeout { get; internal init; } = TimeSpan.FromHours(1);

    /// <summary>How long others still respect an expired claim, in case their clock runs ahead.</summary>
    public TimeSpan ClaimGrace { get; internal init; } = TimeSpan.FromMinutes(2);

    /// <summary>When plain writes are published.</summary>
    public SyncMode SyncMode { get; internal init; }

    /// <summary>How long the remote may stay silent before a push or fetch is given up.</summary>
    public TimeSpan SyncTimeout { get; internal init; } = TimeSpan.FromSeconds(15);

    /// <summary>Whether a board of files gives numbers.</summary>
    internal bool NumbersFiles { get; init; }

    /// <summary>Whether a board of files is committed after each change.</summary>
    internal bool CommitsAtOnce { get; init; }

    internal string CommitMessage { get; init; } = BoardCommits.DefaultMessage;

    internal static BoardConfig Default { get; } = new();

    internal LabelDefinition? FindLabel(string name) => Labels.FirstOrDefault(label => Names.Same(label.Name, name));

    internal FieldDefinition? FindField(string name) => Fields.FirstOrDefault(known => Names.Alike(known.Name, name));

    internal SavedView RequireView(string name) => Views.FirstOrDefault(view => Names.Alike(view.Name, name)) ?? throw LaneException.NotFound(
        "unknown_view", $"There is no view '{name}'.", $"{Names.Suggest(Views.Select(view => view.Name), name)}See them with 'lane view', or make it with: lane view save NAME QUERY");

    /// <summary>How a task is written in prose: <c>L-42</c>, or its short id while it has no number.</summary>
    internal string NameOf(string id, int? number) => number is null ? Ids.Short(id) : $"{Prefix}-{number}";
}
