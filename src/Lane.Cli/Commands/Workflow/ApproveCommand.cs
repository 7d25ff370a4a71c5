namespace Lane.Cli.Commands;

internal static class ApproveCommand
{
    public static LaneCommand Create()
    {
        var tasks = Define.Tasks();
        var note = Define.Value("--note", "TEXT", "Add a comment, such as the input that was awaited");
        var move = Define.Value("--move", "STATUS", "Move it there, in place of the usual status");
        return new("approve", "Say yes to a task that awaits a person", [tasks, note, move, .. WriteFlags.OnTasks])
        {
            Details = "A proposal becomes open, a task in review moves on, and an open task that awaited your work is done. Any other stops waiting, and may pass its next gate of approval.",
            PickerQuery = "is:awaiting",
            Examples = ["lane approve 42", "lane approve 42 --note \"Use the sliding window.\""],
            Run = cli => WriteView.Many(cli, cli.Apply(new ApproveTasks(cli.Line.List(tasks)) { Note = cli.Line.Get(note), MoveTo = cli.Line.Get(move) }), "Approved"),
        };
    }
}
