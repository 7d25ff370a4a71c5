namespace Lane.Cli.Commands;

internal static class CloseCommand
{
    public static LaneCommand Create()
    {
        var tasks = new TaskChoice();
        var reason = Define.Value("--reason", "WHY", "Kept as its resolution");
        return new("close", "Mark a task as done", [.. tasks.All, reason, .. WriteFlags.OnTasks])
        {
            Details = "Closing ends its claim. To give a task up instead: lane move ID cancelled",
            Examples = ["lane close 42 --reason \"Fixed in 1.4\"", "lane close --where status:review --dry-run"],
            Run = cli => WriteView.Many(cli, cli.Apply(new CloseTasks(tasks.Tasks(cli)) { Where = tasks.Query(cli.Line), Reason = cli.Line.Get(reason) }), "Closed"),
        };
    }
}
