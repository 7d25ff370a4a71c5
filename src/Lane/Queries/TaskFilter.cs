namespace Lane.Queries;

/// <summary>A query's conditions, checked against a board's names.</summary>
internal sealed class TaskFilter
{
    private readonly List<Func<TaskItem, bool>> conditions = [];

    public TaskFilter(Snapshot board, TaskQuery query)
    {
        var config = board.Config;

        // Tasks can be in a status that the workflow has lost, and must still be found by it.
        var statuses = query.Statuses.Select(name => config.Workflow.Find(name)
            ?? (board.CountByStatus().Keys.FirstOrDefault(used => Names.Same(used, name)) is { } stray ? new Status(stray, Category.Triage) : config.Workflow.Require(name))).ToList();
        Statuses = statuses.Count > 0 ? [.. statuses.Distinct()]
            : query.Categories.Count > 0 && !query.Categories.Contains(Category.Triage) ? [.. config.Workflow.Statuses.Where(status => query.Categories.Contains(status.Category))]
            : null;
        IncludesClosed = Statuses?.Any(status => status.Category.IsClosed()) ?? (query.IncludeClosed || query.Categories.Any(Categories.IsClosed));

        AnyOf([.. statuses.Select(status => status.Name)], task => [task.Status]);
        AnyOf([.. query.Priorities.Select(name => Names.Require(config.Priorities, name, "priority"))], task => [task.Priority]);
        AnyOf([.. query.Classes.Select(name => Names.Require(config.Classes, name, "class"))], task => [task.Class]);
        AnyOf(query.Types, task => [task.Type]);
        AnyOf(query.Assignees, task => task.Assignees);
        AnyOf(query.AnyLabels, task => task.Labels);
        Where(query.Categories.Count > 0, task => query.Categories.Contains(task.Category));
        Where(query.AllLabels.Count > 0, task => query.AllLabels.All(label => Names.IndexOf(task.Labels, label) >= 0));
        Where(query.ClaimedBy is not null, task => Names.Same(task.ClaimedBy, query.ClaimedBy));
        Where(query.Claimed is not null, task => task.ClaimedBy is not null == query.Claimed);
        Where(query.Blocked is not null, task => task.IsBlocked == query.Blocked);
        Where(query.Contains is { Length: > 0 }, task => Mentions(board, task, query.Contains!));
    }

    /// <summary>The only statuses that can match, or null if any can.</summary>
    public IReadOnlyList<Status>? Statuses { get; }

    public bool IncludesClosed { get; }

    public bool MatchesAll => conditions.Count == 0;

    public bool Matches(TaskItem task)
    {
        foreach (var condition in conditions)
        {
            if (!condition(task))
            {
                return false;
            }
        }

        return true;
    }

    private static bool Mentions(Snapshot board, TaskItem task, string text)
    {
        bool In(string? place) => place?.Contains(text, StringComparison.OrdinalIgnoreCase) ?? false;

        // Looking through the whole file first spares parsing most of them.
        return In(task.Title) || task.Labels.Any(In)
            || (board.ReadFile(BoardPaths.Task(task.Id)) is { } content && In(TextDecoder.Decode(content)) && In(TaskDocument.TryParse(task.Id, content)?.Body));
    }

    private void Where(bool applies, Func<TaskItem, bool> condition)
    {
        if (applies)
        {
            conditions.Add(condition);
        }
    }

    private void AnyOf(IReadOnlyList<string> wanted, Func<TaskItem, IReadOnlyList<string>> values) =>
        Where(wanted.Count > 0, task => values(task).Any(value => Names.IndexOf(wanted, value) >= 0));
}
