namespace Lane;

public sealed partial class Board
{
    /// <summary>The board's settings.</summary>
    public BoardConfig GetConfig() => Read(board => board.Config);

    /// <summary>One task, with all that belongs to it.</summary>
    /// <param name="task">Its number, id, unique start of an id, or alias.</param>
    public TaskDetail Get(string task) => Read(board => TaskDetails.Read(board, TaskNames.Resolve(board, task)));

    /// <summary>The tasks that match a query, by number. Closed tasks are left out unless it asks for them.</summary>
    /// <param name="query">The conditions.</param>
    public TaskPage List(TaskQuery? query = null) => ReadPage(query ?? new(), TaskLists.List);

    /// <summary>What <see cref="PickTask"/> would take, in its order.</summary>
    /// <param name="query">Further conditions.</param>
    public TaskPage Ready(TaskQuery? query = null) => ReadPage(query ?? new(), TaskLists.Ready);

    /// <summary>How many tasks each status holds. A status with none is left out.</summary>
    public IReadOnlyDictionary<string, int> CountByStatus() => Read(board => board.CountByStatus());

    /// <summary>The query with this board's actor as its <c>me</c>.</summary>
    private TaskQuery WithActor(TaskQuery query) => query with { Me = query.Me ?? (() => Home.ActorFor(new()).Name) };

    private TaskPage ReadPage(TaskQuery query, Func<Snapshot, TaskQuery, TaskPage> list) => Read(board =>
    {
        query = WithActor(query);
        var page = list(board, query);
        foreach (var id in board.IdsIn(TaskState.Unreadable))
        {
            Notice($"{TaskNames.UnreadableMessage(board, id)} See: lane doctor");
        }

        foreach (var typo in page.Total == 0 ? new TaskFilter(board, query).UnknownLabels() : [])
        {
            Notice(typo);
        }

        NoticeDueRecurrences(board);
        return page;
    });
}
