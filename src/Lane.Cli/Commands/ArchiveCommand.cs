namespace Lane.Cli.Commands;

internal static class ArchiveCommand
{
    public static LaneCommand Create()
    {
        var tasks = Define.Tasks();
        return new("archive", "Put a task away, out of lists", [tasks, .. WriteFlags.OnTasks])
        {
            Details = "See such tasks with: lane list --archived",
            Examples = ["lane archive 1,2,3"],
            Run = cli => WriteView.Many(cli, cli.Apply(new ArchiveTasks(cli.Line.List(tasks))), "Archived"),
        };
    }
}
