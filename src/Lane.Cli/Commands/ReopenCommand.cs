namespace Lane.Cli.Commands;

internal static class ReopenCommand
{
    public static LaneCommand Create()
    {
        var tasks = Define.Tasks();
        return new("reopen", "Bring a closed task back", [tasks, .. WriteFlags.OnTasks])
        {
            PickerQuery = "is:closed",
            Examples = ["lane reopen 42"],
            Run = cli => WriteView.Many(cli, cli.Apply(new ReopenTasks(cli.Line.List(tasks))), "Reopened"),
        };
    }
}
