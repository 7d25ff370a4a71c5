namespace Lane.Cli.Commands;

internal static class DetachCommand
{
    public static LaneCommand Create()
    {
        var task = Define.Task();
        var names = Define.Words("NAMES", "The attachments", required: true);
        return new("detach", "Remove attachments from a task", [task, names, .. WriteFlags.OnTasks])
        {
            Details = "History keeps them, so the repository gets no smaller.",
            Examples = ["lane detach 42 build.log"],
            Run = cli => WriteView.One(
                cli, cli.Apply(new DetachFiles(cli.Line.Required(task), cli.Line.Words(names))), $"Removed {Words.Count(cli.Line.Words(names).Distinct().Count(), "file")} from"),
        };
    }
}
