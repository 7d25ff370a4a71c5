namespace Lane.Cli.Commands;

internal static class ShowCommand
{
    public static LaneCommand Create()
    {
        var task = Define.Task();
        return new("show", "Show one task in full", task)
        {
            Examples = ["lane show 42", "lane show 42 --json"],
            Run = cli =>
            {
                var detail = cli.Board.Get(cli.Line.Required(task));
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
