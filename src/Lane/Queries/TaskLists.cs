namespace Lane.Queries;

/// <summary>Answers queries for lists of tasks.</summary>
internal static class TaskLists
{
    public static TaskPage List(Snapshot board, TaskQuery query)
    {
        var filter = new TaskFilter(board, query);
        return Page(board, query.SortBy.Count > 0 ? InAnyOrder(board, filter) : Matching(board, filter), query, filter.MatchesAll ? () => board.Count(filter.IncludesClosed) : null);
    }

    public static TaskPage Ready(Snapshot board, TaskQuery query)
    {
        var filter = new TaskFilter(board, query);
        return Page(board, Pickable(board, filter), query, filter.MatchesAll ? board.CountReady : null);
    }

    /// <summary>The tasks that pass a filter, by number.</summary>
    public static IEnumerable<TaskItem> Matching(Snapshot board, TaskFilter filter) => filter is { IncludesClosed: true, Statuses: not null }
        ? TaskSorter.ByNumber(InAnyOrder(board, filter))
        : filter.Among(board.Tasks(filter.IncludesClosed));

    /// <summary>What may be picked, best first. Naming a review or triage status offers its free tasks too, though they are never ready.</summary>
    public static IEnumerable<TaskItem> Pickable(Snapshot board, TaskFilter filter) =>
        filter.Statuses?.Where(status => !status.Category.IsClosed()).ToList() is { } named && named.Exists(status => status.Category is Category.Review or Category.Triage)
            ? TaskSorter.ByPick(named.SelectMany(board.TasksIn).Where(task => (task.IsReady || (Readiness.IsFree(task) && task.Category is Category.Review or Category.Triage)) && filter.Matches(task)))
            : filter.Among(board.Ready());

    /// <summary>Cuts a page. <paramref name="count"/> gives the total without reading every task, where that is possible.</summary>
    public static TaskPage Page(Snapshot board, IEnumerable<TaskItem> tasks, TaskQuery query, Func<int>? count)
    {
        var skip = query.Cursor is null ? 0
            : int.TryParse(query.Cursor, NumberStyles.None, CultureInfo.InvariantCulture, out var offset) ? offset
            : throw LaneException.Usage($"'{query.Cursor}' is not a cursor.", "Pass the \"next\" value of the previous page.");
        var limit = query.Limit is < 0 ? throw LaneException.Usage("The limit can't be negative.", "Give a count, such as: -n 10") : query.Limit ?? int.MaxValue;
        if (query.View is not null && board.Config.Views.FirstOrDefault(view => Names.Alike(view.Name, query.View)) is { } saved)
        {
            query = query with { SortBy = query.SortBy.Count > 0 ? query.SortBy : saved.SortBy, GroupBy = query.GroupBy ?? saved.GroupBy };
        }

        if (query.SortBy.Count > 0)
        {
            // One more than the page holds tells that there is more.
            tasks = TaskSorter.For(board, query.SortBy).First(tasks, (int)Math.Min((long)skip + limit + 1, int.MaxValue), query.Reverse, out var matches);
            count = () => matches;
        }
        else if (query.Reverse)
        {
            tasks = tasks.Reverse();
        }

        var page = new List<TaskItem>();
        var total = 0;
        foreach (var task in tasks)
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

        return new TaskPage(page, total, (long)skip + page.Count < total ? (skip + page.Count).ToString() : null)
        {
            Groups = query.GroupBy is null ? [] : TaskSorter.Group(board, page, query.GroupBy),
        };
    }

    private static IEnumerable<TaskItem> InAnyOrder(Snapshot board, TaskFilter filter) => filter.Among(
        !filter.IncludesClosed ? board.Tasks(includeClosed: false)
        : filter.Statuses is { } statuses ? statuses.SelectMany(board.TasksIn)
        : board.Tasks(includeClosed: false).Concat(board.ClosedTasks()));
}
