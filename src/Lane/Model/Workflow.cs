namespace Lane;

/// <summary>A board's statuses, in column order.</summary>
public sealed class Workflow
{
    private readonly string[] names;

    internal Workflow(IReadOnlyList<Status> statuses)
    {
        Statuses = statuses;
        names = [.. statuses.Select(status => status.Name)];
    }

    /// <summary>The statuses, from left to right.</summary>
    public IReadOnlyList<Status> Statuses { get; }

    internal static Workflow Default { get; } = new(
    [
        new("backlog", Category.Open), new("todo", Category.Open), new("in-progress", Category.Active), new("review", Category.Review),
        new("done", Category.Done), new("cancelled", Category.Cancelled), new("archived", Category.Archived),
    ]);

    /// <summary>
    /// Builds a workflow from names with optional categories. A status without one takes the category that its name
    /// implies; failing that the first is open, the last is done unless another is, and the rest are active.
    /// A name that implies triage is open instead, if no other status can be.
    /// </summary>
    internal static Workflow From(IEnumerable<(string Name, string? Category)> declared)
    {
        var items = declared
            .Select(item => (Name: Limits.Name(item.Name.Trim(), "status"), Category: item.Category is null ? Categories.Guess(item.Name) : Categories.Parse(item.Category), IsGuess: item.Category is null))
            .DistinctBy(item => item.Name, Names.Comparer)
            .ToList();
        if (!items.Exists(item => item.Category is null or Category.Open) && items.FindLastIndex(item => item is { Category: Category.Triage, IsGuess: true }) is >= 0 and var inbox)
        {
            items[inbox] = items[inbox] with { Category = Category.Open };
        }

        var first = items.Exists(item => item.Category == Category.Open) ? -1 : items.FindIndex(item => item.Category is null);
        var last = items.Exists(item => item.Category == Category.Done) ? -1 : items.FindLastIndex(item => item.Category is null or < Category.Done);
        var workflow = new Workflow([.. items.Select((item, i) =>
            new Status(item.Name, item.Category ?? (i == 0 || i == first ? Category.Open : i == last ? Category.Done : Category.Active)))]);
        return workflow.First(Category.Open) is not null
            ? workflow
            : throw LaneException.Invalid("bad_workflow", "The workflow has no open status for new tasks.", "Mark one as open, such as: todo:open,doing,done");
    }

    /// <summary>Reads items spelled <c>name</c> or <c>name:category</c>.</summary>
    internal static Workflow Parse(IEnumerable<string> items) =>
        From(items.Select(item => item.LastIndexOf(':') is > 0 and var colon ? (item[..colon], item[(colon + 1)..]) : (item, (string?)null)));

    internal int ColumnOf(string status) => Names.IndexOf(names, status);

    internal Status? Find(string status) => ColumnOf(status) is >= 0 and var column ? Statuses[column] : FindFormer(status);

    internal Status Require(string status) => Find(status.Trim()) ?? Find(Names.Require(names, status, "status"))!;

    internal bool Allows(string from, Status target) => Find(from)?.Allows(target) ?? true;

    /// <summary>The first status of a category that a task may move to from another.</summary>
    internal Status? Toward(string from, Category category) => Statuses.FirstOrDefault(status => status.Category == category && Allows(from, status));

    /// <summary>The nearest column on one side that a task may move to. Steps pass over cancelled: that is never the next stage of finished work.</summary>
    internal Status? Step(string from, bool forward)
    {
        var column = ColumnOf(Find(from)?.Name ?? from);
        return (forward ? Statuses.Skip(column + 1) : Statuses.Take(column).Reverse()).FirstOrDefault(next => next.Category != Category.Cancelled && Allows(from, next));
    }

    internal Status? First(Category category) => Statuses.FirstOrDefault(status => status.Category == category);

    /// <summary>A status that the board doesn't know counts as triage, so that its tasks are listed but not picked.</summary>
    internal Category CategoryOf(string status) => Find(status)?.Category ?? Category.Triage;

    private Status? FindFormer(string name) => Statuses.FirstOrDefault(status => Names.IndexOf(status.FormerNames, name) >= 0);
}
