namespace Lane.Cli.Commands;

internal static class BoardCommand
{
    public static LaneCommand Create()
    {
        var query = Define.Query();
        var done = Define.Flag("--done", "Show the tasks that are done, too");
        var compact = Define.Flag("--compact", "One line for each column, with its tasks' numbers");
        return new("board", "Show the tasks in their columns", query, done, compact)
        {
            Examples = ["lane board", "lane board --done", "lane board assignee:me"],
            Run = cli =>
            {
                var (output, name, columns) = (cli.Output, cli.Board.GetConfig().Name, Columns(cli.Board, cli.Line.Has(done), cli.Line.Query(query)));
                if (output.IsJson)
                {
                    output.Json(
                        ("name", name),
                        ("columns", columns.Select(column => new JsonObject(
                            ("status", column.Status), ("category", column.Category.Name()), ("count", column.Count), ("limit", column.Limit), ("tasks", ListView.Json(cli, column.Tasks))))),
                        ("total", columns.Sum(column => column.Count)));
                }
                else if (cli.Line.Has(compact))
                {
                    foreach (var column in columns.Where(column => column.IsShown || column.Count > 0))
                    {
                        output.Line(new Span(column.Status, TaskStyle.Of(column.Category)), $" ({column.Load}){(column.Tasks.Count > 0 ? ": " : "")}{string.Join(',', column.Tasks.Select(task => task.Handle))}");
                    }
                }
                else
                {
                    BoardView.Write(output, name, columns);
                }
            },
        };
    }

    /// <summary>The workflow's columns, after any status that tasks have and the workflow lacks.</summary>
    public static List<BoardColumn> Columns(Board board, bool withDone, string? query = null)
    {
        Category[] shown = [Category.Triage, Category.Open, Category.Active, Category.Review, .. withDone ? new[] { Category.Done } : []];
        var tasks = board.List(new TaskQuery { Text = query, Categories = shown, SortBy = ["pick"] }).Tasks.ToLookup(task => task.Status, Names.Comparer);
        var workflow = board.GetConfig().Workflow;
        var counts = query is null ? board.CountByStatus() : board.List(new() { Text = query, IncludeClosed = true }).Tasks.CountBy(task => task.Status).ToDictionary();
        return
        [
            .. tasks.Where(stray => workflow.Find(stray.Key) is null).Select(stray => new BoardColumn(stray.Key, Category.Triage, stray.Count(), [.. stray], IsShown: true)),
            .. workflow.Statuses.Select(status => new BoardColumn(status.Name, status.Category, counts.GetValueOrDefault(status.Name), [.. InOrder(status, tasks[status.Name])], shown.Contains(status.Category))
            {
                Limit = query is null ? status.Limit : null,
            }),
        ];
    }

    /// <summary>Pick order means nothing for finished work, where the newest is of most interest.</summary>
    private static IEnumerable<TaskItem> InOrder(Status status, IEnumerable<TaskItem> tasks) => status.Category.IsClosed() ? tasks.OrderByDescending(task => task.Updated) : tasks;
}
