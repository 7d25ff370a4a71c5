namespace Lane.Cli.Commands;

internal static class DeleteCommand
{
    public static LaneCommand Create()
    {
        var tasks = Define.Tasks();
        return new("delete", "Delete a task with its comments", [tasks, WriteFlags.Yes, .. WriteFlags.OnTasks])
        {
            Details = "History keeps it, and its number is never given again. To only put it away: lane archive ID",
            Examples = ["lane delete 42 --yes"],
            Run = cli =>
            {
                cli.RequireYes("This deletes the task with its comments and attachments.");
                WriteView.Many(cli, cli.Apply(new DeleteTasks(cli.Line.List(tasks))), "Deleted");
            },
        };
    }
}
