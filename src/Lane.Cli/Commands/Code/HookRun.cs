using Lane.Code;
using Lane.Git;

namespace Lane.Cli.Commands;

/// <summary>What lane does when a hook calls it.</summary>
internal static class HookRun
{
    private const int Refused = 3;

    public static void ByHand(CliContext cli, string? since)
    {
        _ = cli.Fields;
        var result = new AutoClose(cli.Board).Run(cli.WriteOptions, since is null ? null : CommitMarks.Resolve(cli.Board.Home, since), isInHook: false);
        WriteView.Many(cli, result ?? Nothing(cli), "Closed");
    }

    /// <summary>Only the check ever fails. Whatever else goes wrong is said, and git goes on.</summary>
    public static void FromGit(CliContext cli, string name, string[] arguments)
    {
        var hook = Names.IndexOf(GitHooks.All, name) is >= 0 and var known ? GitHooks.All[known]
            : throw LaneException.Usage($"lane has nothing to do in a hook called '{name}'.", $"{Names.Suggest(GitHooks.All, name)}Choose from: {string.Join(", ", GitHooks.All)}.");
        if (hook == GitHooks.Message && arguments.Length != 1)
        {
            throw LaneException.Usage($"{hook} needs the message's file.", $"Call it as: lane {HookScript.Call(hook)}");
        }

        (string Key, object? Value)[] members = [];
        try
        {
            // A folder of hooks may serve repositories that have no board, and a commit is no time to look for one.
            members = !cli.Board.IsHere ? [] : hook switch { GitHooks.Check => Check(cli), GitHooks.Message => Tag(cli, arguments[0]), _ => Close(cli) };
        }
        catch (LaneException error)
        {
            if (error.Code is not ("no_repository" or "no_board"))
            {
                var advice = error.Kind == ErrorKind.Remote ? "Tasks that this closes will be closed after a later commit, or by: lane hook run" : error.Hint;
                cli.Output.Notice($"lane: {error.Message} {advice}");
            }
        }

        if (cli.Output.IsJson)
        {
            cli.Output.Json([("hook", hook), .. members, .. WriteView.DryRunKey(cli)]);
        }
    }

    private static WriteResult Nothing(CliContext cli) => new() { Sync = cli.Board.GetSyncState() };

    private static (string, object?)[] Check(CliContext cli)
    {
        var problems = CommitCheck.Run(cli.Board);
        problems.ForEach(problem => cli.Output.Notice($"lane: {problem.Message} {problem.Hint}"));
        if (problems.Count > 0)
        {
            cli.ExitCode = Refused;
            cli.Output.Notice("lane: Nothing was committed. Mend the board, or commit anyway with: git commit --no-verify");
        }

        return [("problems", problems)];
    }

    private static (string, object?)[] Tag(CliContext cli, string path)
    {
        if (!File.Exists(path))
        {
            throw LaneException.NotFound("no_file", $"There is no file '{path}'.", $"Call it as: lane {HookScript.Call(GitHooks.Message)}");
        }

        // Git tells a hook that no editor was used by setting this one.
        var wasEdited = Environment.GetEnvironmentVariable("GIT_EDITOR") != ":";
        var tagged = cli.Board.Guard(() => new CommitTagger(cli.Board).Tag(File.ReadAllBytes(path), wasEdited, () => cli.Current(isForCommit: true)));
        if (tagged is not null && !cli.WriteOptions.DryRun)
        {
            // A full disk must not cost the message.
            File.WriteAllBytes(path + ".lane", tagged);
            File.Move(path + ".lane", path, overwrite: true);
        }

        return [("tagged", tagged is not null)];
    }

    private static (string, object?)[] Close(CliContext cli)
    {
        var result = new AutoClose(cli.Board).Run(cli.WriteOptions, since: null, isInHook: true);
        foreach (var task in result?.Tasks ?? [])
        {
            cli.Output.Notice($"lane: {(cli.WriteOptions.DryRun ? "Would close" : "Closed")} {task.Name} {task.Title}");
        }

        foreach (var notice in result?.Notices ?? [])
        {
            cli.Output.Notice($"lane: {notice}");
        }

        if (!GitHead.IsReplaying(cli.Board.Home.Repository!))
        {
            cli.Board.IndexCommits();
        }

        return [("tasks", ListView.Json(cli, result?.Tasks ?? []))];
    }
}
