using Lane.Agents.Running;

namespace Lane.Tui.Live;

/// <summary>Which tasks the board shows, and in what order. No order means that of <c>pick</c>.</summary>
internal sealed record BoardFilter(string Query = "", string Order = "");

/// <summary>A status with the tasks that pass the filter.</summary>
/// <param name="Status">The status.</param>
/// <param name="Cards">Those tasks, in order.</param>
/// <param name="Total">How many tasks it holds, filter or no.</param>
internal sealed record CardColumn(Status Status, IReadOnlyList<TaskItem> Cards, int Total);

/// <summary>The whole board at one moment, read so that drawing it needs nothing more.</summary>
internal sealed class BoardState
{
    public BoardState(Board board, BoardFilter filter)
    {
        // Asked first, so that a change during the reading shows as one.
        Version = board.Home.Tip;
        Filter = filter;
        var query = new TaskQuery { IncludeClosed = true, SortBy = filter.Order == "" ? ["pick"] : Commas.Split(filter.Order) };
        All = board.List(query).Tasks;
        (Config, OffersCommit) = board.Read(snapshot => (snapshot.Config, Code.CodeSettings.Of(snapshot).OffersCommit));
        var shown = (filter.Query == "" ? All : board.List(query with { Text = filter.Query }).Tasks).ToLookup(task => task.Status, Names.Comparer);
        var totals = All.CountBy(task => task.Status, Names.Comparer).ToDictionary(Names.Comparer);
        Columns =
        [
            .. totals.Keys.Where(status => Config.Workflow.ColumnOf(status) < 0).Select(stray => new Status(stray, Category.Triage)).Concat(Config.Workflow.Statuses).Select(status => new CardColumn(
                status,
                [.. status.Category.IsClosed() && filter.Order == "" ? shown[status.Name].OrderByDescending(task => task.Updated) : shown[status.Name]],
                totals.GetValueOrDefault(status.Name))),
        ];
        (Open, Awaiting) = (All.Count(task => !task.Category.IsClosed()), All.Count(task => task.AwaitsPerson && !task.Category.IsClosed()));
        Sync = board.GetSyncState();
        Agents = new RunStore(board).Live().Count;
    }

    public string? Version { get; }

    public BoardFilter Filter { get; }

    public BoardConfig Config { get; }

    /// <summary>Every task, filter or no.</summary>
    public IReadOnlyList<TaskItem> All { get; }

    /// <summary>The workflow's columns, after any status that tasks have and the workflow lacks.</summary>
    public IReadOnlyList<CardColumn> Columns { get; }

    public int Open { get; }

    /// <summary>How many tasks await a person.</summary>
    public int Awaiting { get; }

    public SyncState Sync { get; }

    /// <summary>How many runs are going on.</summary>
    public int Agents { get; }

    /// <summary>Whether finishing a task offers to commit the work.</summary>
    public bool OffersCommit { get; }

    /// <summary>The declared labels, then the others, the most used first.</summary>
    public IReadOnlyList<string> Labels => field ??= Known(Config.Labels.Select(label => label.Name), task => task.Labels);

    public IReadOnlyList<string> People => field ??= Known(["me", .. Config.People], task => task.Assignees);

    public IReadOnlyList<string> Types => field ??= Known(Config.Types.Count > 0 ? Config.Types : [BoardConfig.DefaultType, "bug", BoardConfig.EpicType, BoardConfig.MilestoneType], task => [task.Type]);

    private List<string> Known(IEnumerable<string> declared, Func<TaskItem, IEnumerable<string>> used) =>
        [.. declared.Union(All.SelectMany(used).CountBy(name => name, Names.Comparer).OrderByDescending(pair => pair.Value).Select(pair => pair.Key), Names.Comparer)];
}
