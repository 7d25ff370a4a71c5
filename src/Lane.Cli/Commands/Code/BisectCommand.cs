using Lane.Code;

namespace Lane.Cli.Commands;

internal static class BisectCommand
{
    public static LaneCommand Create()
    {
        var task = CurrentChoice.Task();
        var commits = new CommitOptions();
        var save = Define.Flag("--save", "Start nothing, but record what the bisect under way has found");
        return new("bisect", "Start git's bisect from a bug's good and bad commits", [task, commits.Good, commits.Bad, save, .. WriteFlags.OnTasks])
        {
            Details = "It needs one of each. A task created with --type bug has a bad one already: the commit that it was found in. "
                + "Git checks out a commit to test; answer with 'git bisect good' or 'git bisect bad', and end with 'git bisect reset'. To record commits without starting: lane edit ID --good REV",
            Examples = ["lane bisect 42 --good v1.4", "lane bisect 42", "lane bisect 42 --save"],
            Run = cli =>
            {
                cli.Line.AtMostOne(save, commits.Good);
                cli.Line.AtMostOne(save, commits.Bad);
                var (name, bisection) = (cli.TaskOrCurrent(task), new Bisection(cli.Board));
                WriteResult Record(CommitMarks marks) => cli.Apply(new EditTasks([name], new() { Commits = marks }));
                if (cli.Line.Has(save))
                {
                    WriteView.One(cli, Record(bisection.Findings()), "Recorded the bisect's findings on");
                    return;
                }

                bisection.RequireIdle();
                var result = commits.Read(cli) is { } given ? Record(given) : null;
                foreach (var notice in result?.Notices ?? [])
                {
                    cli.Output.Notice(notice);
                }

                Start(cli, bisection, result?.Detail ?? cli.Board.Get(name), result?.Sync ?? cli.Board.GetSyncState());
            },
        };
    }

    private static void Start(CliContext cli, Bisection bisection, TaskDetail detail, SyncState state)
    {
        var (output, isDryRun, fields) = (cli.Output, cli.WriteOptions.DryRun, cli.Fields);
        var plan = bisection.Plan(detail);
        var said = isDryRun ? null : bisection.Start(plan);
        if (output.IsJson)
        {
            output.Json([("task", fields.Json(detail.Task, null)), ("bad", plan.Bad), ("good", plan.Good), ("head", cli.Board.HeadCommit), ("sync", state.Name()), .. WriteView.DryRunKey(cli)]);
            return;
        }

        output.Confirm(
            new Span(isDryRun ? "Dry run, nothing started: " : "", Style.Yellow),
            "Bisecting ",
            TaskStyle.Name(detail.Task),
            $" between good {string.Join(", ", plan.Good.Select(LogEntry.Short))} and bad {LogEntry.Short(plan.Bad)}");
        if (said is not null && !output.IsQuiet)
        {
            output.Block(said);
            output.Notice(said.Contains(plan.Bad, StringComparison.Ordinal) ? "No commit lies between them. End with: git bisect reset"
                : "Test this commit, then run 'git bisect good' or 'git bisect bad'. End with: git bisect reset");
        }
    }
}
