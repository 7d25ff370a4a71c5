namespace Lane.Cli.Commands;

internal static class MoveCommand
{
    public static LaneCommand Create()
    {
        var tasks = Define.Required("IDS", "The tasks, such as 42 or 1,2,3");
        var status = Define.Optional("STATUS", "Where to");
        var next = Define.Flag("--next", "To the next column");
        var previous = Define.Flag("--prev", "To the previous column");
        return new("move", "Move a task to another status", [tasks, status, next, previous, .. WriteFlags.OnTasks])
        {
            Details = "With --claim NAME, NAME also claims it. Anyone may move a task that is in review.",
            Examples = ["lane move 42 in-progress", "lane move 1,2,3 --next"],
            Run = cli =>
            {
                var line = cli.Line;
                line.AtMostOne(next, previous);
                var names = CommandLine.Split(line.Required(tasks));
                var move = (line.Get(status), line.Has(next) || line.Has(previous)) switch
                {
                    ({ } target, false) => new MoveTasks(names, target) { Claim = cli.NamesClaimant },
                    (null, true) => new MoveTasks(names, forward: line.Has(next)) { Claim = cli.NamesClaimant },
                    _ => throw line.Mistake("Say where to: give one of STATUS, --next and --prev."),
                };
                WriteView.Many(cli, cli.Apply(move), "Moved");
            },
        };
    }
}
