namespace Lane.Cli.Commands;

internal static class CompletedCommand
{
    private static readonly string[] Headings = ["completed", "id", "number", "title", "type", "priority", "labels", "assignees", "created", "started", "deleted"];

    public static LaneCommand Create()
    {
        var (filter, period, csv) = (new FilterOptions(), new PeriodOptions(), new CsvView());
        var last = Define.Value("--last|-n", "N", "Only the latest N");
        return new("completed", "List what was completed, and when", [.. filter.WithQuery, .. period.All, last, .. csv.Options])
        {
            Details = "Tasks that were archived or deleted after they were done count. Cancelled and reopened ones don't.",
            Examples = ["lane completed --since -2w", "lane completed label:bug --since 2027-01 --until 2027-03 --csv"],
            Run = cli =>
            {
                var (line, output, isCsv) = (cli.Line, cli.Output, csv.IsAsked(cli));
                var done = cli.Board.Completed(filter.Read(line) with { Limit = line.Count(last) }, line.Get(period.Since), line.Get(period.Until));
                if (output.IsJson)
                {
                    output.Json(("tasks", done.Select(one => cli.Fields.Json(one.Task, SearchView.DetailOf(cli, one.Task), ("completed", one.Time), ("deleted", one.IsDeleted)))), ("total", done.Count));
                }
                else if (isCsv)
                {
                    csv.Write(cli, done.Select(Row).Prepend(Headings));
                }
                else if (done.Count == 0)
                {
                    output.Notice("No completed task matches.");
                }
                else if (cli.Fields.IsChosen)
                {
                    ListView.Lines(cli, [.. done.Select(one => one.Task)], compact: true);
                }
                else
                {
                    Write(output, done);
                }
            },
        };
    }

    private static string?[] Row(CompletedTask one) =>
    [
        Times.Show(one.Time), one.Task.Id, one.Task.Number?.ToString(), one.Task.Title, one.Task.Type, one.Task.Priority, string.Join(", ", one.Task.Labels), string.Join(", ", one.Task.Assignees),
        Times.Show(one.Task.Created), one.Task.Started is { } started ? Times.Show(started) : null, one.IsDeleted ? "true" : "false",
    ];

    private static void Write(Output output, IReadOnlyList<CompletedTask> done)
    {
        List<IReadOnlyList<Span>> Cells(Func<CompletedTask, Span> cell) => [.. done.Select(one => new[] { cell(one) })];
        static string Now(CompletedTask one) => one.IsDeleted ? "deleted" : one.Task.Status;
        if (output.IsTerminal)
        {
            Table.Write(
                output,
                new Column("COMPLETED", Cells(one => new Span(TaskStyle.Local(one.Time)[..(output.Width < 70 ? 10 : 16)], Style.Dim))),
                new Column("TASK", Cells(one => TaskStyle.Name(one.Task))),
                new Column("TITLE", Cells(one => one.Task.Title), Least: Math.Min(30, output.Width / 3)) { Enough = 60 },
                new Column("", Cells(one => new Span(one is { IsDeleted: false, Task.Category: Category.Done } ? "" : Now(one), Style.Dim)), DropOrder: 3),
                new Column("ASSIGNEE", Cells(one => string.Join(", ", one.Task.Assignees)), Least: 10, DropOrder: 2),
                new Column("LABELS", Cells(one => TaskStyle.Labels(one.Task)), Least: 16, DropOrder: 1) { IsExtra = true });
            return;
        }

        foreach (var one in done)
        {
            output.Row(Times.Show(one.Time), one.Task.Handle, Now(one), one.Task.Title);
        }
    }
}
