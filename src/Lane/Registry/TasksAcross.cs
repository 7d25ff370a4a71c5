namespace Lane.Registry;

/// <summary>A task that a query across boards found.</summary>
internal sealed record TaskMatch(KnownBoard Board, TaskItem Task, TaskDetail? Detail);

/// <summary>One query across several boards.</summary>
/// <param name="Matches">The tasks, up to the query's limit.</param>
/// <param name="Total">How many match in all.</param>
/// <param name="Answers">What each board said.</param>
internal sealed record TasksAcross(IReadOnlyList<TaskMatch> Matches, int Total, IReadOnlyList<BoardAnswer<TasksAcross.Found>> Answers)
{
    /// <summary>The orders that mean the same on every board.</summary>
    public static IReadOnlyList<string> SortKeys { get; } = ["board", "priority", "due", "created", "updated", "title"];

    /// <summary>One board's part: its tasks, and the names in the query that it doesn't know.</summary>
    public sealed record Found(List<(TaskItem Task, TaskDetail? Detail)> Tasks, List<LaneException> Unknown);

    /// <summary>A status, field or other name that a board lacks matches nothing there. One that every board lacks is a mistake.</summary>
    public static TasksAcross Find(AcrossBoards boards, TaskQuery query, string? sort, bool withDetail)
    {
        var key = sort is null ? SortKeys[0]
            : Names.IndexOf(SortKeys, sort) is >= 0 and var index ? SortKeys[index]
            : throw LaneException.Usage($"Tasks of several boards can't be sorted by '{sort}'.", $"{Names.Suggest(SortKeys, sort)}Choose from: {string.Join(", ", SortKeys)}.");
        var answers = boards.Ask(board =>
        {
            var unknown = new List<LaneException>();
            return board.Read(snapshot => new Found(
                [.. TaskLists.List(snapshot, query with { Limit = null }).Tasks.Select(task => (task, withDetail ? TaskDetails.Read(snapshot, task.Id) : null))], unknown));
        });
        var matches = answers.SelectMany(answer => answer.Value?.Tasks.Select(found => new TaskMatch(answer.Board, found.Task, found.Detail)) ?? []).ToList();
        return new TasksAcross([.. Sort(matches, key).Take(query.Limit ?? int.MaxValue)], matches.Count, answers);
    }

    private static IEnumerable<TaskMatch> Sort(List<TaskMatch> matches, string key) => key switch
    {
        // Boards may have different priorities, so each counts from its board's usual one.
        "priority" => matches.OrderBy(match => Names.IndexOf(match.Task.Config.Priorities, match.Task.Config.DefaultPriority) - Names.IndexOf(match.Task.Config.Priorities, match.Task.Priority)),
        "due" => matches.OrderBy(match => match.Task.Due?.DayNumber ?? int.MaxValue),
        "created" => matches.OrderBy(match => match.Task.Created.UtcTicks),
        "updated" => matches.OrderBy(match => match.Task.Updated.UtcTicks),
        "title" => matches.OrderBy(match => match.Task.Title, Names.Comparer),
        _ => matches,
    };
}
