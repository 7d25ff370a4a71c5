namespace Lane.Operations;

/// <summary>Another tracker's board, in neutral terms. Readers fill this in; <see cref="ImportBoard"/> does the rest for all of them.</summary>
/// <param name="Format">The tracker's name.</param>
internal sealed record ImportedBoard(string Format)
{
    private readonly Stash bodies = new(mostInMemory: 4 << 20);
    private readonly Dictionary<string, YamlValue> texts = [];

    /// <summary>What qualifies its aliases, as <c>karr</c> does in <c>karr:42</c>, unless another board has taken that.</summary>
    public string Qualifier { get; init; } = Format;

    /// <summary>Where it was read. This only helps to tell two boards of one format apart.</summary>
    public string Origin { get; set; } = "";

    /// <summary>Why a board that seems to be there can't be read. It is the answer only if no other board is found.</summary>
    public LaneException? Obstacle { get; set; }

    public string? Name { get; set; }

    public string? Description { get; set; }

    /// <summary>The source's guidance for whoever works on the board.</summary>
    public string? Instructions { get; set; }

    /// <summary>The source's statuses in order, with their categories where it says.</summary>
    public List<(string Name, Category? Category)> Statuses { get; } = [];

    /// <summary>The categories of statuses, from a source that doesn't list all that it has.</summary>
    public Dictionary<string, Category> Categories { get; } = new(Names.Comparer);

    /// <summary>The id of the lane board that it was exported from.</summary>
    public string? BoardId { get; set; }

    /// <summary>The keys of another lane board's <c>config.yml</c>.</summary>
    public YamlValue Settings { get; set; } = YamlValue.Null;

    /// <summary>For a source whose user chooses what it holds: the task keys and other fields that it has this time. The rest keep their values.</summary>
    public HashSet<string>? Covers { get; set; }

    /// <summary>What each column of a sheet was read as, for the preview.</summary>
    public List<(string Header, string Role)> Columns { get; } = [];

    /// <summary>The source's priorities, lowest first, where it has its own.</summary>
    public List<string> Priorities { get; } = [];

    /// <summary>The labels that the source declares, in its order.</summary>
    public List<ImportedLabel> Labels { get; } = [];

    public string? DefaultStatus { get; set; }

    public string? DefaultPriority { get; set; }

    public string? Health { get; set; }

    /// <summary>For a status, the ones that a task may move to from it.</summary>
    public Dictionary<string, IReadOnlyList<string>> Transitions { get; } = [];

    /// <summary>For a status, how many tasks it may hold.</summary>
    public Dictionary<string, int> StatusLimits { get; } = [];

    public TimeSpan? ClaimTimeout { get; set; }

    public List<ImportedTask> Tasks { get; } = [];

    public List<ImportedEvent> Events { get; } = [];

    /// <summary>The highest number the source ever gave, which must not be given again.</summary>
    public int? LastNumber { get; set; }

    public List<(string Source, string Reason)> Skipped { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>Adds a task of a source that may be huge. Its body may wait in a file, and one copy of a status or a label serves all tasks.</summary>
    public void Add(ImportedTask task) => Tasks.Add(task with
    {
        StoredBody = bodies.Keep(task.StoredBody.Read() ?? []),
        Status = Shared(task.Status),
        Priority = Shared(task.Priority),
        Class = Shared(task.Class),
        Type = Shared(task.Type),
        Author = Shared(task.Author),
        Milestone = Shared(task.Milestone),
        Resolution = Shared(task.Resolution),
        Labels = Shared(task.Labels),
        Assignees = Shared(task.Assignees),
        DependsOn = Trimmed(task.DependsOn),
        Links = Trimmed(task.Links),
        Aliases = Trimmed(task.Aliases),
        Comments = Trimmed(task.Comments),
        Native = task.Native is null ? null : Array.ConvertAll(Trimmed(task.Native), pair => (Shared(pair.Key)!, Shared(pair.Value))),
    });

    /// <summary>A list with no room to spare. All empty ones are one.</summary>
    private static T[] Trimmed<T>(IReadOnlyList<T> list) => list.Count == 0 ? [] : [.. list];

    private YamlValue Shared(YamlValue value) => value is YamlScalar { IsBare: false, Text: { } text } ? texts.GetValueOrDefault(text) ?? (texts[text] = value) : value;

    private string? Shared(string? word) => word is null ? null : Shared(YamlValue.Of(word)).Text;

    private string[] Shared(IReadOnlyList<string> list) => list.Count == 0 ? [] : [.. list.Select(word => Shared(word)!)];
}

/// <summary>A task of another tracker.</summary>
/// <param name="Key">What the source calls it. Links and events use this.</param>
/// <param name="Identity">What makes it this task and no other, for ever. Its id is derived from this.</param>
/// <param name="Source">Where it was read, for the report.</param>
/// <param name="Title">Its title.</param>
internal sealed record ImportedTask(string Key, string Identity, string Source, string Title)
{
    /// <summary>False if the source gives it no name, so that the key was made up and is no alias.</summary>
    public bool HasKey { get; init; } = true;

    /// <summary>For a task of another lane board, whose key is its id: the keys of its front matter that are taken as they are.</summary>
    public IReadOnlyList<(string Key, YamlValue Value)>? Native { get; init; }

    public int? Number { get; init; }

    public string? Status { get; init; }

    public string? Priority { get; init; }

    public string? Class { get; init; }

    /// <summary>Such as bug, epic or milestone. A source's milestones and epics are tasks of those types.</summary>
    public string? Type { get; init; }

    public string? Author { get; init; }

    /// <summary>Further names that it had in the source, beside its key.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>Its place in the source's manual order, the lowest first. Null if it has none.</summary>
    public double? Rank { get; init; }

    public IReadOnlyList<string> Labels { get; init; } = [];

    public IReadOnlyList<string> Assignees { get; init; } = [];

    public DateOnly? Due { get; init; }

    public string? Parent { get; init; }

    public IReadOnlyList<string> DependsOn { get; init; } = [];

    /// <summary>The key of its milestone.</summary>
    public string? Milestone { get; init; }

    /// <summary>Its other links, each read as "this task KIND that one": blocks, child, related, duplicates, or the source's own word.</summary>
    public IReadOnlyList<(string Kind, string Key)> Links { get; init; } = [];

    public DateOnly? Start { get; init; }

    public DateTimeOffset? DeferredUntil { get; init; }

    /// <summary>What it awaits from a person: work, input or approval.</summary>
    public string? Awaiting { get; init; }

    /// <summary>The gates that it must pass to be closed.</summary>
    public IReadOnlyList<string> Requires { get; init; } = [];

    /// <summary>The identities that it may have had at an earlier import, as before the source gave it an id.</summary>
    public IReadOnlyList<string> FormerIdentities { get; init; } = [];

    public decimal? Estimate { get; init; }

    public decimal? Spent { get; init; }

    public string? Resolution { get; init; }

    /// <summary>Items that the source keeps apart from the body. They are added to it under a heading.</summary>
    public IReadOnlyList<ImportedItem> Checklist { get; init; } = [];

    public IReadOnlyList<ImportedComment> Comments { get; init; } = [];

    public IReadOnlyList<(string Name, byte[] Content)> Attachments { get; init; } = [];

    /// <summary>Its files or folders, relative to the source's repository, whose git history supplies the times and the author that it lacks.</summary>
    public IReadOnlyList<string> HistoryPaths { get; init; } = [];

    public string? BlockReason { get; init; }

    public (string Holder, DateTimeOffset Since, DateTimeOffset Expires)? Claim { get; init; }

    public DateTimeOffset? Created { get; init; }

    public DateTimeOffset? Started { get; init; }

    public DateTimeOffset? Closed { get; init; }

    public DateTimeOffset? Updated { get; init; }

    public string Body { get => Encoding.UTF8.GetString(StoredBody.Read() ?? []); init => StoredBody = new(Encoding.UTF8.GetBytes(value)); }

    /// <summary>The body as UTF-8, since the bodies are most of what a large import has to keep.</summary>
    public Stash.Item StoredBody { get; init; }

    /// <summary>Fields that lane has no place for. They become custom fields.</summary>
    public IReadOnlyList<(string Key, YamlValue Value)> Extra { get; init; } = [];
}

/// <summary>A comment. <paramref name="Key"/> is unique within its task and the same at every import; <paramref name="ReplyTo"/> is another's key.</summary>
internal sealed record ImportedComment(string Key, string? Author, DateTimeOffset? Created, string Body, string? ReplyTo = null)
{
    /// <summary>For a comment of another lane board, whose key is its id: its whole front matter.</summary>
    public YamlValue? Native { get; init; }
}

/// <summary>A line of a checklist, or with <paramref name="IsCriterion"/>, of the acceptance criteria.</summary>
internal sealed record ImportedItem(string Text, bool IsDone, bool IsCriterion = false);

/// <summary>A label that the source declares. Of the labels in one <paramref name="Group"/>, a task has at most one.</summary>
internal sealed record ImportedLabel(string Name, string? Color = null, string? Description = null, string? Group = null);

/// <summary>An entry of another tracker's log, about the task with <paramref name="TaskKey"/> or about the board.</summary>
internal sealed record ImportedEvent(DateTimeOffset Time, string Actor, string Action, string? TaskKey, string Detail);
