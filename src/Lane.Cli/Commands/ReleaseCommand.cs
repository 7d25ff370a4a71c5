namespace Lane.Cli.Commands;

internal static class ReleaseCommand
{
    public static LaneCommand Create()
    {
        var tasks = CurrentChoice.Tasks();
        return new("release", "End the claim on a task", [tasks, .. WriteFlags.OnTasks])
        {
            Details = "Anyone may release a claim; the log says who did.",
            PickerQuery = "is:claimed",
            Examples = ["lane release 42"],
            Run = cli => WriteView.Many(cli, cli.Apply(new ReleaseTasks(cli.TasksOrCurrent(tasks))), "Released"),
        };
    }
}
