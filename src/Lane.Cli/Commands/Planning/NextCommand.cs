namespace Lane.Cli.Commands;

internal static class NextCommand
{
    public static LaneCommand Create()
    {
        var filter = new FilterOptions();
        var awaiting = Define.Flag("--awaiting", "The first that awaits a person instead");
        return new("next", "Show the task that pick would take, without claiming it", [.. filter.WithQuery, awaiting])
        {
            Details = "With none it exits with 5. With --quiet, only the task's number is printed.",
            Examples = ["lane next", "lane next label:ui OR priority:medium"],
            Run = cli =>
            {
                var detail = cli.Board.Next(filter.Read(cli.Line), cli.Line.Has(awaiting));
                if (cli.Output.IsJson)
                {
                    cli.Output.Json(("task", cli.Fields.Json(detail.Task, detail)));
                }
                else if (cli.Output.IsQuiet && !cli.Fields.IsChosen)
                {
                    cli.Output.Line(detail.Task.Handle);
                }
                else
                {
                    TaskView.Write(cli, detail);
                }
            },
        };
    }
}
