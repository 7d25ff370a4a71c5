namespace Lane.Cli.Commands;

internal static class ShowCommand
{
    public static LaneCommand Create()
    {
        var task = CurrentChoice.Task();
        var at = Define.Value("--at", "WHEN", "As it was then, even if it is deleted now: a date, -7d, a commit, or a rev");
        return new("show", "Show one task in full", task, at)
        {
            Details = "It also lists the task's branches, and the commits that name it or are on them.",
            Examples = ["lane show 42", "lane show 42 --json", "lane show 42 --at yesterday"],
            Run = cli =>
            {
                var name = cli.TaskOrCurrent(task);
                var detail = cli.Line.Get(at) is { } when ? cli.Board.GetAt(name, when) : cli.Board.Get(name);
                cli.Fields.Code = cli.Fields.IsChosen || cli.Line.Has(at) ? null : cli.Board.GetCode(detail);
                if (cli.Output.IsJson)
                {
                    cli.Output.Json(("task", cli.Fields.Json(detail.Task, detail)));
                }
                else
                {
                    TaskView.Write(cli, detail);
                }
            },
        };
    }
}
