namespace Lane.Cli.Commands;

internal static class MoveCommand
{
    public static LaneCommand Create()
    {
        var choice = new TaskChoice();
        var tasks = Define.Optional("IDS", "The tasks, such as 42 or 1,2,3 (default: the current task)");
        var status = Define.Optional("STATUS", "Where to, or a named move from 'lane workflow'");
        var next = Define.Flag("--next", "To the next column");
        var previous = Define.Flag("--prev", "To the previous column");
        return new("move", "Move a task to another status", [tasks, status, next, previous, choice.Where, .. WriteFlags.OnTasks])
        {
            Details = "With --claim NAME, NAME also claims it. Anyone may move a task that is in review.",
            Examples = ["lane move 42 in-progress", "lane move 1,2,3 --next", "lane move --where \"status:backlog priority>=high\" todo"],
            Run = cli =>
            {
                var line = cli.Line;
                line.AtMostOne(next, previous);
                var (first, target, isStep, where) = (line.Get(tasks), line.Get(status), line.Has(next) || line.Has(previous), choice.Query(line));

                // With the tasks left out, the one word is the status.
                if (target is null && !isStep && first is not null && (where is not null || ((Picker.IsPossible || cli.Current() is not null) && first.Length > 0 && !cli.IsOnlyATask(first))))
                {
                    (first, target) = (null, first);
                }

                if (isStep == target is not null)
                {
                    throw line.Mistake("Say where to: give one of STATUS, --next and --prev.");
                }

                var names = first is not null ? Commas.Split(first) : where is null ? [cli.CurrentOrAsk(TaskChoice.Missing)] : [];
                var move = isStep ? new MoveTasks(names, forward: line.Has(next)) { Where = where, Claim = cli.NamesClaimant } : new MoveTasks(names, target!) { Where = where, Claim = cli.NamesClaimant };
                CommitOffer.After(cli, cli.Apply(move), "Moved");
            },
        };
    }
}
