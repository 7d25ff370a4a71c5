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

    /// <summary>One board's part: its tasks, the names in the query that it doesn't know, and a note on each task that can't be read.</summary>
    public sealed record Found(List<(TaskItem Task, TaskDetail? Detail)> Tasks, List<LaneException> Unknown, List<string> Unreadable);

    /// <summary>A status, field or other name that a board lacks matches nothing there. One that every board lacks is a mistake.</summary>
    public static TasksAcross Find(AcrossBoards boards, TaskQuery query, string? sort, bool withDetail)
    {
        var key = sort is null ? SortKeys[0]
            : Names.IndexOf(SortKeys, sort) is >= 0 and var index ? SortKeys[index]
            : throw LaneException.Usage($"Tasks of several boards can't be sorted by '{sort}'.", $"{Names.Suggest(SortKeys, sort)}Choose from: {string.Join(", ", SortKeys)}.");
        var answers = boards.Ask(board => board.Read(snapshot =>
        {
            var unknown = new List<LaneException>();
            var page = TaskLists.List(snapshot, query with { Limit = null, Me = () => board.Home.ActorFor(new()).Name, OnUnknown = unknown.Add });
            var unreadable = snapshot.IdsIn(TaskState.Unreadable).ConvertAll(id => $"{TaskNames.UnreadableMessage(snapshot, id)} See: lane doctor");
            return new Found([.. page.Tasks.Select(task => (task, withDetail ? TaskDetails.Read(snapshot, task.Id) : null))], unknown, unreadable);
        }));
        RequireSense(answers);
        answers = answers.ConvertAll(answer => answer with { Notices = [.. answer.Notices, .. answer.Value?.Unreadable ?? []] });
        var matches = answers.SelectMany(answer => answer.Value?.Tasks.Select(found => new TaskMatch(answer.Board, found.Task, found.Detail)) ?? []).ToList();
        return new TasksAcross([.. Sort(matches, key).Take(query.Limit ?? int.MaxValue)], matches.Count, answers);
    }

    /// <summary>Throws what is wrong with the query itself, rather than with it on one board.</summary>
    private static void RequireSense(List<BoardAnswer<Found>> answers)
    {
        var lacks = answers.Select(answer => answer.Value?.Unknown).OfType<List<LaneException>>().ToList();
        var mistakes = lacks.Count == 0
            ? answers.Select(answer => answer.Error).OfType<LaneException>().Where(error => error.Kind == ErrorKind.Usage)
            : lacks.SelectMany(errors => errors).Where(error => lacks.TrueForAll(errors => errors.Exists(other => other.Message == error.Message)));

        // The board that has a name like it gives the best hint.
        if (mistakes.OrderBy(error => !error.Hint.StartsWith("Did you mean", StringComparison.Ordinal)).FirstOrDefault() is { } mistake)
        {
            throw mistake;
        }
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
