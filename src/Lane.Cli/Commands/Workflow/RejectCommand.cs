namespace Lane.Cli.Commands;

internal static class RejectCommand
{
    public static LaneCommand Create()
    {
        var tasks = Define.Required("IDS", "The tasks, such as 42 or 1,2,3");
        var feedback = Define.Required("FEEDBACK", "What is wrong, or - to read standard input");
        var move = Define.Value("--move", "STATUS", "Move it there, in place of the usual status");
        return new("reject", "Say no to it, and why", [tasks, feedback, move, .. WriteFlags.OnTasks])
        {
            Details = "The feedback becomes a comment. A proposal is cancelled. A task in review goes back to its holder or assignee, or to be picked anew if it has neither. Any other stops waiting.",
            PickerQuery = "is:awaiting",
            Examples = ["lane reject 42 \"The tests fail on Windows.\""],
            Run = cli =>
            {
                var text = cli.Line.Required(feedback) is not "-" and var typed ? typed : cli.ReadText("-", "feedback");
                WriteView.Many(cli, cli.Apply(new RejectTasks(Commas.Split(cli.Line.Required(tasks)), text) { MoveTo = cli.Line.Get(move) }), "Rejected");
            },
        };
    }
}
