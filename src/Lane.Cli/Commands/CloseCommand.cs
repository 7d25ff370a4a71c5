namespace Lane.Cli.Commands;

internal static class CloseCommand
{
    public static LaneCommand Create()
    {
        var tasks = Define.Tasks();
        var reason = Define.Value("--reason", "WHY", "Kept as its resolution");
        return new("close", "Mark a task as done", [tasks, reason, .. WriteFlags.OnTasks])
        {
            Details = "Closing ends its claim. To give a task up instead: lane move ID cancelled",
            Examples = ["lane close 42 --reason \"Fixed in 1.4\""],
            Run = cli => WriteView.Many(cli, cli.Apply(new CloseTasks(cli.Line.List(tasks)) { Reason = cli.Line.Get(reason) }), "Closed"),
        };
    }
}
