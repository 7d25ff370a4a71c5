namespace Lane.Operations;

/// <summary>Another tracker's board, in neutral terms. Readers fill this in; <see cref="ImportBoard"/> does the rest for all of them.</summary>
/// <param name="Format">The tracker's name, which also qualifies its aliases.</param>
internal sealed record ImportedBoard(string Format)
{
    public string? Name { get; set; }

    /// <summary>The source's statuses in order, with their categories where it says.</summary>
    public List<(string Name, Category? Category)> Statuses { get; } = [];

    /// <summary>The source's priorities, lowest first, where it has its own.</summary>
    public List<string> Priorities { get; } = [];

    public TimeSpan? ClaimTimeout { get; set; }

    public List<ImportedTask> Tasks { get; } = [];

    public List<ImportedEvent> Events { get; } = [];

    /// <summary>The highest number the source ever gave, which must not be given again.</summary>
    public int? LastNumber { get; set; }

    public List<(string Source, string Reason)> Skipped { get; } = [];

    public List<string> Warnings { get; } = [];
}

/// <summary>A task of another tracker.</summary>
/// <param name="Key">What the source calls it. Links and events use this.</param>
/// <param name="Identity">What makes it this task and no other, for ever. Its id is derived from this.</param>
/// <param name="Source">Where it was read, for the report.</param>
/// <param name="Title">Its title.</param>
internal sealed record ImportedTask(string Key, string Identity, string Source, string Title)
{
    public int? Number { get; init; }

    public string? Status { get; init; }

    public string? Priority { get; init; }

    public string? Class { get; init; }

    public IReadOnlyList<string> Labels { get; init; } = [];

    public IReadOnlyList<string> Assignees { get; init; } = [];

    public DateOnly? Due { get; init; }

    public string? Parent { get; init; }

    public IReadOnlyList<string> DependsOn { get; init; } = [];

    public string? BlockReason { get; init; }

    public (string Holder, DateTimeOffset Since, DateTimeOffset Expires)? Claim { get; init; }

    public DateTimeOffset? Created { get; init; }

    public DateTimeOffset? Started { get; init; }

    public DateTimeOffset? Closed { get; init; }

    public DateTimeOffset? Updated { get; init; }

    public string Body { get; init; } = "";

    /// <summary>Fields that lane has no place for. They stay in the front matter.</summary>
    public IReadOnlyList<(string Key, YamlValue Value)> Extra { get; init; } = [];
}

/// <summary>An entry of another tracker's log, about the task with <paramref name="TaskKey"/> or about the board.</summary>
internal sealed record ImportedEvent(DateTimeOffset Time, string Actor, string Action, string? TaskKey, string Detail);

/// <summary>What an import did.</summary>
internal sealed record ImportReport(string Format, List<(string Source, string Reason)> Skipped, List<string> Warnings)
{
    public int Created { get; set; }

    public int Updated { get; set; }

    public int Unchanged { get; set; }
}
