namespace Lane;

/// <summary>A task without its long text, as lists show it.</summary>
public sealed class TaskItem
{
    private const long Never = -1;

    // A list holds thousands of these, and pays for each page of memory that they touch. So times are ticks,
    // the id and the revision are numbers until they are asked for, and tasks that are alike share their traits.
    private long started = Never;
    private long closed = Never;
    private long created;
    private long updated;

    internal TaskItem(TaskTraits? traits = null) => Traits = traits ?? TaskTraits.None;

    /// <summary>The permanent id.</summary>
    public string Id { get => field ??= Ids.Unpack(PackedId); internal set => (field, PackedId) = (value, Ids.Pack(value)); }

    /// <summary>The number, or null until the remote has accepted the task.</summary>
    public int? Number { get; internal set; }

    /// <summary>How to write the task in prose: <c>L-42</c>, or its short id while it has no number.</summary>
    public string Name => Config.NameOf(Id, Number);

    /// <summary>The title.</summary>
    public string Title { get; internal set; } = "";

    /// <summary>The status.</summary>
    public string Status { get => Traits.Status; internal set => Traits = Traits with { Status = value }; }

    /// <summary>What the status means.</summary>
    public Category Category { get => Traits.Category; internal set => Traits = Traits with { Category = value }; }

    /// <summary>The priority.</summary>
    public string Priority { get => Traits.Priority; internal set => Traits = Traits with { Priority = value }; }

    /// <summary>The class of service.</summary>
    public string Class { get => Traits.Class; internal set => Traits = Traits with { Class = value }; }

    /// <summary>The type, such as <c>task</c>, <c>bug</c> or <c>epic</c>.</summary>
    public string Type { get => Traits.Type; internal set => Traits = Traits with { Type = value }; }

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

    /// <summary>The id of its milestone.</summary>
    public string? Milestone => Plan.Milestone;

    /// <summary>The other links that it stores.</summary>
    public IReadOnlyList<TaskLink> Links => Plan.Links;

    /// <summary>Its key in the manual order, if it has been ranked. Keys compare as ordinal text.</summary>
    public string? Rank => Plan.Rank;

    /// <summary>The day on which work is planned to start.</summary>
    public DateOnly? Start => Plan.Start;

    /// <summary>The work it is expected to take, in points or hours.</summary>
    public decimal? Estimate => Plan.Estimate;

    /// <summary>The work it has taken.</summary>
    public decimal? Spent => Plan.Spent;

    /// <summary>How it is doing, if someone has stated it: <c>on-track</c>, <c>at-risk</c> or <c>off-track</c>.</summary>
    public string? Health => Plan.Health;

    /// <summary>How many of its checklist's items are ticked.</summary>
    public int ChecklistDone => Plan.ChecklistDone;

    /// <summary>How many items its checklist has.</summary>
    public int ChecklistTotal => Plan.ChecklistTotal;

    /// <summary>Its custom fields. A value is a string, a decimal, a bool or a list of strings; a date is a string.</summary>
    public IReadOnlyDictionary<string, object> Fields => Plan.Fields;

    /// <summary>The gates on its being done, as in <see cref="Lane.Status.Requires"/>.</summary>
    public IReadOnlyList<string> Requires => Plan.Requires;

    /// <summary>What it awaits from a person: <c>work</c>, <c>input</c> or <c>approval</c>.</summary>
    public string? Awaiting => Plan.Awaiting;

    /// <summary>Whether it is a proposal, in review, or marked as <see cref="Awaiting"/> something.</summary>
    public bool AwaitsPerson => Awaiting is not null || Category is Category.Triage or Category.Review;

    /// <summary>It is not ready before this.</summary>
    public DateTimeOffset? DeferredUntil => Plan.DeferredUntil;

    /// <summary>Whether it is not closed, and <see cref="DeferredUntil"/> is still to come.</summary>
    public bool IsDeferred { get; internal set; }

    /// <summary>Why someone marked the task as blocked, or null.</summary>
    public string? BlockReason { get; internal set; }

    /// <summary>Whether the task is not closed, and is marked as blocked or depends on a task that isn't closed.</summary>
    public bool IsBlocked => !Category.IsClosed() && (BlockReason is not null || OpenDependencies > 0);

    /// <summary>How many of its dependencies are not closed.</summary>
    public int OpenDependencies { get; internal set; }

    /// <summary>How many of its children, or of the tasks in it as a milestone, are not closed.</summary>
    public int OpenChildren { get; internal set; }

    /// <summary>The last claim, even if it has expired.</summary>
    public Claim? Claim { get; internal set; }

    /// <summary>The holder of the claim, while it is live.</summary>
    public string? ClaimedBy { get; internal set; }

    /// <summary>Whether it could be picked.</summary>
    public bool IsReady { get; internal set; }

    /// <summary>How many values lost in a merge wait to be resolved.</summary>
    public int ConflictCount { get; internal set; }

    /// <summary>Who created it, if known.</summary>
    public string? Author { get => Traits.Author; internal set => Traits = Traits with { Author = value }; }

    /// <summary>When work first began.</summary>
    public DateTimeOffset? Started { get => TimeAt(started); internal set => started = value?.UtcTicks ?? Never; }

    /// <summary>When it was closed.</summary>
    public DateTimeOffset? Closed { get => TimeAt(closed); internal set => closed = value?.UtcTicks ?? Never; }

    /// <summary>When it was created.</summary>
    public DateTimeOffset Created { get => new(created, TimeSpan.Zero); internal set => created = value.UtcTicks; }

    /// <summary>When its fields or body last changed.</summary>
    public DateTimeOffset Updated { get => new(updated, TimeSpan.Zero); internal set => updated = value.UtcTicks; }

    /// <summary>An opaque value that changes whenever the task's file does.</summary>
    public string Rev { get => Revision.ToString("x12"); internal set => Revision = long.Parse(value, NumberStyles.AllowHexSpecifier); }

    /// <summary><see cref="Rev"/> as a number.</summary>
    internal long Revision { get; set; }

    /// <summary><see cref="Id"/> as a number, which sorts as the id does.</summary>
    internal long PackedId { get; set; }

    internal TaskTraits Traits { get; private set; }

    internal BoardConfig Config { get => Traits.Config; set => Traits = Traits with { Config = value }; }

    internal TaskPlan Plan { get; set; } = TaskPlan.None;

    /// <summary>Whether it is a heading for other tasks rather than a piece of work.</summary>
    internal bool IsGrouping => Names.Same(Type, BoardConfig.EpicType) || Names.Same(Type, BoardConfig.MilestoneType);

    /// <summary>The shortest thing to type for it: <c>42</c>, or its short id.</summary>
    internal string Handle => Number?.ToString() ?? Ids.Short(Id);

    internal bool IsOverdue(DateOnly today) => !Category.IsClosed() && Due < today;

    private static DateTimeOffset? TimeAt(long ticks) => ticks == Never ? null : new DateTimeOffset(ticks, TimeSpan.Zero);
}
