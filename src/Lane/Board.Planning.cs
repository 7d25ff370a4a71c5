namespace Lane;

public sealed partial class Board
{
    /// <summary>The task that <see cref="PickTask"/> would take. With none it fails as that does.</summary>
    /// <param name="query">Further conditions. Its order and limit are not used.</param>
    /// <param name="forPerson">Whether to give the first task that awaits a person instead.</param>
    public TaskDetail Next(TaskQuery? query = null, bool forPerson = false) => Read(board =>
    {
        NoticeDueRecurrences(board);
        var filter = new TaskFilter(board, WithActor(query ?? new()));
        var task = forPerson
            ? TaskSorter.ByPick(TaskLists.Matching(board, filter).Where(other => other.AwaitsPerson)).FirstOrDefault()
                ?? throw new LaneException(ErrorKind.NothingToPick, "nothing_to_pick", "No task awaits a person.", "See what is ready with: lane ready")
            : TaskLists.Pickable(board, filter).FirstOrDefault() ?? throw PickTask.NothingToPick(board, filter);
        return TaskDetails.Read(board, task.Id);
    });

    /// <summary>The order in which the open tasks can be done.</summary>
    /// <param name="task">Narrows it to the tasks under this one, or if there are none, to it and those that wait for it.</param>
    /// <param name="query">Narrows it to the tasks that match. What they wait for is always included.</param>
    public TaskGraph Graph(string? task = null, TaskQuery? query = null) =>
        Read(board => new TaskGraph(board, task is null ? null : TaskNames.Resolve(board, task), query is null ? null : new TaskFilter(board, WithActor(query))));

    /// <summary>The tasks that match a query, under their parents and milestones.</summary>
    /// <param name="task">Narrows it to this task and those under it.</param>
    /// <param name="query">The conditions. Its order and limit are not used.</param>
    public IReadOnlyList<TreeNode> Tree(string? task = null, TaskQuery? query = null) =>
        Read(board => TaskTree.Read(board, task is null ? null : TaskNames.Resolve(board, task), new TaskFilter(board, WithActor(query ?? new()))));

    /// <summary>The milestones and epics that match a query, the soonest due first, each with its progress.</summary>
    /// <param name="query">The conditions. Its order and limit are not used.</param>
    public IReadOnlyList<Progress> Roadmap(TaskQuery? query = null) => Read(board => Queries.Roadmap.Read(board, new TaskFilter(board, WithActor(query ?? new()))));

    /// <summary>The board's settings as a preset, without what belongs to this board alone, such as its name.</summary>
    /// <param name="name">What to call the preset.</param>
    public Preset ToPreset(string name) => Read(board =>
    {
        var config = ConfigDocument.Parse(board.ReadFile(BoardPaths.Config));
        Array.ForEach(["name", "description", "health", TaskKeys.Conflicts], config.Fields.Remove);
        return Preset.From(name, config.ToBytes() ?? []);
    });

    /// <summary>How many tasks that are not closed have each label. One that only closed tasks have is there with 0.</summary>
    public IReadOnlyDictionary<string, int> CountByLabel() => Read(board => board.Tasks(includeClosed: true)
        .SelectMany(task => task.Labels, (task, label) => (label, count: task.Category.IsClosed() ? 0 : 1))
        .AggregateBy(pair => pair.label, 0, (sum, pair) => sum + pair.count, Names.Comparer)
        .ToDictionary(Names.Comparer));
}
