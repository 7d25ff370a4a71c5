namespace Lane.Queries;

internal enum PropertyKind
{
    /// <summary>Names, which match whole.</summary>
    Name,

    /// <summary>Names of people, among which <c>me</c> is the actor.</summary>
    Person,

    /// <summary>Text, which matches if it holds what is asked for.</summary>
    Prose,

    /// <summary>Ids of tasks.</summary>
    Task,
    Number,
    Day,
    Instant,
}

/// <summary>Something about a task that can be asked for, sorted by, grouped by, or required by a gate.</summary>
/// <param name="Name">Its key in a query.</param>
/// <param name="Kind">What its values are.</param>
/// <param name="Values">A task's values as text. Empty if it has none.</param>
internal sealed record TaskProperty(string Name, PropertyKind Kind, Func<TaskItem, IReadOnlyList<string>> Values)
{
    /// <summary>A task's value on a scale, for numbers, days and instants.</summary>
    public Func<TaskItem, double?>? Measure { get; init; }

    /// <summary>A task's value, if every task has exactly one. It spares a long scan a list for each task.</summary>
    public Func<TaskItem, string>? Only { get; init; }

    /// <summary>The only values there are, lowest first.</summary>
    public IReadOnlyList<string>? Choices { get; init; }

    public bool IsCustom { get; init; }
}

/// <summary>The keys that queries, sorting, grouping and gates share.</summary>
internal static class TaskProperties
{
    /// <summary>Keys that a query gives a meaning of its own.</summary>
    public static readonly string[] Special = ["is", "has", "no", "view", "id", "under", "body", "comment", "rank", "pick"];

    private static readonly string[] Own =
    [
        "number", "title", "status", "category", "priority", "class", "type", "label", "assignee", "author", "claimed_by", "awaiting", "health", "blocked", "parent", "milestone",
        "depends_on", "start", "due", "estimate", "spent", "created", "started", "updated", "closed", "deferred_until", "checklist",
    ];

    public static bool IsReserved(string name) => Own.Concat(Special).Concat(TaskKeys.Order).Any(known => Names.Alike(known, Canonical(name)));

    public static IEnumerable<string> NamesOn(BoardConfig config) => Own.Concat(config.Fields.Select(known => known.Name));

    /// <summary>One of lane's own properties, or a field that the board declares.</summary>
    public static TaskProperty? Find(string key, BoardConfig config) => Canonical(key) is var name ? name switch
    {
        "number" => Number(name, task => task.Number),
        "title" => new(name, PropertyKind.Prose, task => One(task.Title)),
        "status" => Always(name, task => task.Status) with { Choices = [.. config.Workflow.Statuses.Select(status => status.Name)] },
        "category" => Always(name, task => task.Category.Name()) with { Choices = Categories.All },
        "priority" => Always(name, task => task.Priority) with { Choices = config.Priorities },
        "class" => Always(name, task => task.Class) with { Choices = config.Classes },
        "type" => Always(name, task => task.Type),
        "label" => new(name, PropertyKind.Name, task => task.Labels),
        "assignee" => new(name, PropertyKind.Person, task => task.Assignees),
        "author" => new(name, PropertyKind.Person, task => One(task.Author)),
        "claimed_by" => new(name, PropertyKind.Person, task => One(task.ClaimedBy)),
        "awaiting" => new(name, PropertyKind.Name, task => One(task.Awaiting)) { Choices = Words.Awaited },
        "health" => new(name, PropertyKind.Name, task => One(task.Health)) { Choices = Words.Healths },
        "blocked" => new(name, PropertyKind.Prose, task => One(task.BlockReason)),
        "parent" => new(name, PropertyKind.Task, task => One(task.Parent)),
        "milestone" => new(name, PropertyKind.Task, task => One(task.Milestone)),
        "depends_on" => new(name, PropertyKind.Task, task => task.DependsOn),
        "start" => Day(name, task => task.Start),
        "due" => Day(name, task => task.Due),
        "estimate" => Number(name, task => task.Estimate),
        "spent" => Number(name, task => task.Spent),
        "created" => Instant(name, task => task.Created),
        "started" => Instant(name, task => task.Started),
        "updated" => Instant(name, task => task.Updated),
        "closed" => Instant(name, task => task.Closed),
        "deferred_until" => Instant(name, task => task.DeferredUntil),
        "checklist" => Number(name, task => task.ChecklistTotal == 0 ? null : 100 * task.ChecklistDone / task.ChecklistTotal),
        _ => config.FindField(WithoutPrefix(key)) is { } known ? Custom(known) : null,
    } : null;

    /// <summary>As <see cref="Find"/>, or a field that is not declared but that some task has. That one's type is its first value's.</summary>
    public static TaskProperty? FindUsed(string key, Snapshot board) => Find(key, board.Config)
        ?? board.Tasks(includeClosed: true).Select(task => CustomFields.Find(task, WithoutPrefix(key))).FirstOrDefault(value => value is not null) switch
        {
            null => null,
            var value => Custom(new(WithoutPrefix(key), value is decimal ? FieldType.Number : value is string text && Times.TryParseDate(text) is not null ? FieldType.Date : FieldType.Text, [])),
        };

    /// <summary>Every key that a board has, for suggestions.</summary>
    public static List<string> UsedNames(Snapshot board) => [.. Own, .. CustomNames(board)];

    public static List<string> CustomNames(Snapshot board) =>
        [.. board.Config.Fields.Select(known => known.Name).Union(board.Tasks(includeClosed: true).SelectMany(task => task.Fields.Keys), Names.Comparer)];

    /// <summary>A key as lane spells it. The other spellings are those of its JSON and flags, and of other trackers.</summary>
    public static string Canonical(string key) => key.Trim().ToLowerInvariant().Replace('-', '_') switch
    {
        "labels" or "tag" or "tags" => "label",
        "assignees" => "assignee",
        "state" => "status",
        "claim" or "claimed" => "claimed_by",
        "blocked_by" => "depends_on",
        "defer" or "deferred" => "deferred_until",
        "description" => "body",
        "comments" => "comment",
        var name => name,
    };

    /// <summary><c>fields.NAME</c> reaches an imported field that has one of lane's own words for its name.</summary>
    private static string WithoutPrefix(string key) => key.StartsWith("fields.", StringComparison.OrdinalIgnoreCase) ? key["fields.".Length..] : key;

    private static string[] One(string? value) => string.IsNullOrEmpty(value) ? [] : [value];

    private static TaskProperty Always(string name, Func<TaskItem, string> read) => new(name, PropertyKind.Name, task => [read(task)]) { Only = read };

    private static TaskProperty Number(string name, Func<TaskItem, decimal?> read) =>
        new(name, PropertyKind.Number, task => read(task) is { } number ? [Amounts.Show(number)] : []) { Measure = task => (double?)read(task) };

    private static TaskProperty Day(string name, Func<TaskItem, DateOnly?> read) =>
        new(name, PropertyKind.Day, task => read(task) is { } day ? [Times.Show(day)] : []) { Measure = task => read(task)?.DayNumber };

    private static TaskProperty Instant(string name, Func<TaskItem, DateTimeOffset?> read) =>
        new(name, PropertyKind.Instant, task => read(task) is { } time ? [Times.Show(When.DayOf(time))] : []) { Measure = task => read(task)?.ToUnixTimeMilliseconds() };

    private static TaskProperty Custom(FieldDefinition known) => (known.Type switch
    {
        FieldType.Number => Number(known.Name, task => CustomFields.Find(task, known.Name) as decimal?),
        FieldType.Date => Day(known.Name, task => Times.TryParseDate(CustomFields.Find(task, known.Name) as string)),
        _ => new(known.Name, PropertyKind.Name, _ => []) { Choices = known.Type == FieldType.Flag ? ["false", "true"] : known.Values.Count > 0 ? known.Values : null },
    }) with
    { Values = task => CustomFields.Texts(CustomFields.Find(task, known.Name)), IsCustom = true };
}
