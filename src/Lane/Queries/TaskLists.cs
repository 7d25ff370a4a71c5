namespace Lane.Queries;

/// <summary>Answers queries for lists of tasks.</summary>
internal static class TaskLists
{
    public static TaskPage List(Snapshot board, TaskQuery query)
    {
        var filter = new TaskFilter(board, query);
        var source = filter is { IncludesClosed: true, Statuses: { } statuses }
            ? Sort(statuses.SelectMany(board.TasksIn), TaskOrder.Number)
            : board.Tasks(filter.IncludesClosed);
        return Page(source.Where(filter.Matches), query, filter.MatchesAll ? () => board.Count(filter.IncludesClosed) : null);
    }

    public static TaskPage Ready(Snapshot board, TaskQuery query)
    {
        var filter = new TaskFilter(board, query);
        return Page(Pickable(board, filter), query, filter.MatchesAll ? board.CountReady : null);
    }

    /// <summary>What may be picked, best first. Naming a review or triage status offers its free tasks too, though they are never ready.</summary>
    public static IEnumerable<TaskItem> Pickable(Snapshot board, TaskFilter filter) =>
        filter.Statuses?.Where(status => !status.Category.IsClosed()).ToList() is { } named && named.Exists(status => status.Category is Category.Review or Category.Triage)
            ? Sort(named.SelectMany(board.TasksIn).Where(task => (task.IsReady || (Readiness.IsFree(task) && task.Category is Category.Review or Category.Triage)) && filter.Matches(task)), TaskOrder.Pick)
            : board.Ready().Where(filter.Matches);

    /// <summary>A hint for each label in the query that no task has.</summary>
    public static IEnumerable<string> UnknownLabels(Snapshot board, TaskQuery query)
    {
        var wanted = query.AnyLabels.Concat(query.AllLabels).ToList();
        var known = wanted.Count == 0 ? [] : board.Tasks(includeClosed: true).SelectMany(task => task.Labels).ToHashSet(Names.Comparer);
        return [.. wanted.Where(label => !known.Contains(label)).Select(label => $"No task has the label '{label}'. {Names.Suggest(known, label)}".TrimEnd())];
    }

    /// <summary>Cuts a page. <paramref name="count"/> gives the total without reading every task, where that is possible.</summary>
    public static TaskPage Page(IEnumerable<TaskItem> tasks, TaskQuery query, Func<int>? count)
    {
        var skip = query.Cursor is null ? 0
            : int.TryParse(query.Cursor, NumberStyles.None, CultureInfo.InvariantCulture, out var offset) ? offset
            : throw LaneException.Usage($"'{query.Cursor}' is not a cursor.", "Pass the \"next\" value of the previous page.");
        var limit = query.Limit is < 0 ? throw LaneException.Usage("The limit can't be negative.", "Give a count, such as: -n 10") : query.Limit ?? int.MaxValue;
        tasks = query.Order is { } order ? Sort(tasks, order) : tasks;
        var page = new List<TaskItem>();
        var total = 0;
        foreach (var task in query.Reverse ? tasks.Reverse() : tasks)
        {
            if (page.Count == limit && count is not null)
            {
                total = count();
                break;
            }

            if (total++ >= skip && page.Count < limit)
            {
                page.Add(task);
            }
        }

        return new TaskPage(page, total, (long)skip + page.Count < total ? (skip + page.Count).ToString() : null);
    }

    private static IEnumerable<TaskItem> Sort(IEnumerable<TaskItem> tasks, TaskOrder order) => (order switch
    {
        TaskOrder.Title => tasks.OrderBy(task => task.Title, Names.Comparer),
        TaskOrder.Status => tasks.OrderBy(task => task.Config.Workflow.ColumnOf(task.Status)),
        TaskOrder.Priority => tasks.OrderBy(task => -Names.IndexOf(task.Config.Priorities, task.Priority)),
        TaskOrder.Due => tasks.OrderBy(task => task.Due?.DayNumber ?? int.MaxValue),
        TaskOrder.Created => tasks.OrderBy(task => task.Created.UtcTicks),
        TaskOrder.Updated => tasks.OrderBy(task => task.Updated.UtcTicks),
        TaskOrder.Pick => tasks.OrderBy(Readiness.PickKey, Comparer<byte[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b))),
        _ => tasks.OrderBy(task => task.Number ?? int.MaxValue),
    }).ThenBy(task => task.Number ?? int.MaxValue).ThenBy(task => task.Created.UtcTicks).ThenBy(task => task.Id, StringComparer.Ordinal);
}
