namespace Lane.Cli.Commands;

internal static class CloseCommand
{
    public static LaneCommand Create()
    {
        var tasks = new TaskChoice(takesCurrent: true);
        var reason = Define.Value("--reason", "WHY", "Kept as its resolution");
        var commit = Define.Flag("--commit", "Then commit the work under its title: what is staged, or else every changed file that git tracks");
        return new("close", "Mark a task as done", [.. tasks.All, reason, commit, .. WriteFlags.OnTasks])
        {
            Details = "Closing ends its claim. With the setting code.offer_commit, it offers at a terminal to commit the work. To give a task up instead: lane move ID cancelled",
            Examples = ["lane close 42 --reason \"Fixed in 1.4\"", "lane close --where status:review --dry-run"],
            Run = cli =>
            {
                var (line, names) = (cli.Line, tasks.Tasks(cli));
                if (line.Has(commit))
                {
                    CommitOffer.Require(cli, names);
                }

                CommitOffer.After(cli, cli.Apply(new CloseTasks(names) { Where = tasks.Query(line), Reason = line.Get(reason) }), "Closed", isAsked: line.Has(commit));
            },
        };
    }
}
