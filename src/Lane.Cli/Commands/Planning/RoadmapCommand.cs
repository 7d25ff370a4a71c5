namespace Lane.Cli.Commands;

internal static class RoadmapCommand
{
    public static LaneCommand Create()
    {
        var filter = new FilterOptions();
        var all = Define.Flag("--all", "Closed ones too");
        return new("roadmap", "Show milestones and epics with their progress", [.. filter.WithQuery, all])
        {
            Details = "The soonest due comes first. One is off-track when it is overdue, and at-risk when a task under it is overdue or due after it, or its progress is a quarter behind its time. "
                + "State otherwise with: lane edit ID --health on-track",
            Examples = ["lane roadmap", "lane roadmap type:milestone is:overdue"],
            Run = cli =>
            {
                var (output, items) = (cli.Output, cli.Board.Roadmap(filter.Read(cli.Line) with { IncludeClosed = cli.Line.Has(all) }));
                List<IReadOnlyList<Span>> Cells(Func<Progress, Span[]> cell) => [.. items.Select(cell)];
                if (output.IsJson)
                {
                    output.Json(("roadmap", items.Select(item => new JsonObject(("task", cli.Fields.Json(item.Task, null)), ("progress", item)))), ("total", items.Count));
                }
                else if (items.Count == 0)
                {
                    output.Notice("No milestone or epic matches. Add one with: lane create TITLE --type milestone --due DATE");
                }
                else if (output.IsTerminal)
                {
                    Table.Write(
                        output,
                        new Column("TASK", Cells(item => [TaskStyle.Name(item.Task)])),
                        new Column("TYPE", Cells(item => [new(item.Task.Type, Style.Dim)]), DropOrder: 1),
                        new Column("TITLE", Cells(item => [TaskStyle.Title(item.Task)]), Least: 18),
                        new Column("PROGRESS", Cells(ProgressView.Bar), DropOrder: 3),
                        new Column("DONE", Cells(item => [$"{item.Done}/{item.Total}"])),
                        new Column("DUE", Cells(item => [TaskStyle.Due(item.Task)]), DropOrder: 2),
                        new Column("HEALTH", Cells(item => [item.Health is null ? TaskStyle.Status(item.Task) : ProgressView.Health(item)]), Least: 9)
                        {
                            Squeeze = (row, width) => ProgressView.Health(items[row]) is var health && items[row].Health is { } word
                                ? [health.Text.Length <= width ? health : new Span(word, health.Style)]
                                : [TaskStyle.Status(items[row].Task)],
                        });
                }
                else
                {
                    foreach (var (item, task) in items.Select(item => (item, item.Task)))
                    {
                        output.Row(task.Handle, task.Type, task.Status, $"{item.Done}/{item.Total}", $"{item.Percent}%", TaskStyle.Due(task).Text, ProgressView.Health(item).Text, task.Title);
                    }
                }
            },
        };
    }
}
