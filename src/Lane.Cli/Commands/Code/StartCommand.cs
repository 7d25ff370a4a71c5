using Lane.Code;
using Lane.Operations;

namespace Lane.Cli.Commands;

internal static class StartCommand
{
    public static LaneCommand Create()
    {
        var task = CurrentChoice.Task();
        var branch = Define.Flag("--branch|-b", "Also switch to its branch, such as lane/L-42-fix-login, making it if need be");
        var move = Define.Value("--move", "STATUS", "Move it there (default: the first status for work under way)");
        return new("start", "Claim a task, move it and make it the current one", [task, branch, move, .. WriteFlags.OnTasks])
        {
            Details = "Until it is closed or released, commands such as 'lane show', 'lane comment TEXT' and 'lane close' need no ID. "
                + "Each worktree has its own current task. LANE_TASK names one too, and so does a task's branch while it is checked out.",
            Examples = ["lane start 42", "lane start 41 --branch", "lane start \"$(lane create 'Urgent fix' --quiet)\""],
            Run = cli =>
            {
                var start = new StartTask(cli.TaskOrCurrent(task)) { MoveTo = cli.Line.Get(move) };
                if (cli.Line.Has(branch))
                {
                    OnBranch(cli, start);
                    return;
                }

                var result = cli.Apply(start);
                MakeCurrent(cli, result);
                WriteView.One(cli, result, "Started");
            },
        };
    }

    private static void MakeCurrent(CliContext cli, WriteResult result)
    {
        if (cli.WriteOptions.DryRun || result.Tasks is not [var task])
        {
            return;
        }

        new CurrentTask(cli.Board).Set(task, isNamed: cli.NamedActor() is not null);
        if (!cli.IsPersonal && Environment.GetEnvironmentVariable(CurrentTask.Variable) is { } given && !string.IsNullOrWhiteSpace(given) && !Names.Same(given, task.Name) && given != task.Id && given != task.Handle)
        {
            cli.Output.Notice($"{CurrentTask.Variable} is set to '{given}', and counts before {task.Name}. To work on this one: unset {CurrentTask.Variable}");
        }
    }

    private static void OnBranch(CliContext cli, StartTask start)
    {
        var (board, isDryRun) = (cli.Board, cli.WriteOptions.DryRun);
        _ = (cli.IsPersonal ? null : board.Home.RequireRepository("A branch").WorkTree)
            ?? throw LaneException.Usage("This board has no code checked out beside it, so there is no branch to switch to.", "Leave out --branch.");

        // A board of files is part of the branch, so the switch comes first. Any other may yet refuse the claim, or give the task its number.
        var isInFiles = BoardFiles.Of(board.Home) is not null;
        var result = isInFiles ? board.Apply(start, cli.WriteOptions with { DryRun = true }) : cli.Apply(start);
        var way = new BranchSwitch(board, result.Tasks[0]);
        try
        {
            if (!isDryRun)
            {
                way.Run();
            }
        }
        catch (LaneException error) when (!isInFiles)
        {
            MakeCurrent(cli, result);
            throw error.At($"{result.Tasks[0].Name} is started, but not on its branch");
        }

        result = isInFiles && !isDryRun ? cli.Apply(start) : result;
        MakeCurrent(cli, result);
        if (cli.Output.IsJson)
        {
            WriteView.Whole(cli, result, "", ("task", cli.Fields.Json(result.Tasks[0], result.Detail)), ("branch", way.Name));
            return;
        }

        WriteView.One(cli, result, "Started");
        cli.Output.Notice(way.From == way.Name ? $"Already on {way.Name}."
            : $"{(isDryRun ? "Would switch" : "Switched")} to {(way.IsNew ? $"a new branch {way.Name}, from {way.From ?? "HEAD"}" : way.Name)}.");
    }
}
