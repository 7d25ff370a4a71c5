using Lane.Code;

namespace Lane.Cli.Commands;

internal static class HookCommand
{
    private static readonly string[] Forms = ["status", "install", "uninstall", "run [HOOK]"];

    public static LaneCommand Create()
    {
        var action = Define.Optional("ACTION", "status (the default), install, uninstall, or run to close what has been merged without waiting for a hook");
        var words = Define.Words("HOOK", "With run: the hook that is calling, and its file. For hook managers", required: false);
        var check = Define.Flag("--check", "With install: also refuse a commit while the board is damaged");
        var since = Define.Value("--since", "REV", "With run: read the default branch from this commit on");
        return new("hook", "Have git tag commits with the current task, and close tasks on merge", [action, words, check, since, .. WriteFlags.Any])
        {
            Details = "Once installed, a commit's message gets 'Task: L-42'. A task closes when a commit that says 'Closes L-42', or the task's branch, reaches the default branch. "
                + "Your own hooks keep working, and git goes on if lane is missing. Settings: code.tag, code.auto_close, code.default_branch.",
            Examples = ["lane hook install", "lane hook install --check", "lane hook status", "lane hook run --since v1.4 --dry-run", "lane hook uninstall"],
            Run = cli =>
            {
                var (line, verb) = (cli.Line, cli.Line.Get(action) ?? "status");
                line.Takes(verb, verb switch { "status" => [], "install" => [check, WriteFlags.DryRun], "uninstall" => [WriteFlags.DryRun], "run" => [since, .. WriteFlags.Any], _ => line.Command!.Options });
                switch (verb, line.Words(words))
                {
                    case ("status", []):
                        Status(cli, new GitHooks(cli.Board.Home));
                        break;
                    case ("install", []):
                        Install(cli, line.Has(check));
                        break;
                    case ("uninstall", []):
                        Uninstall(cli);
                        break;
                    case ("run", []):
                        HookRun.ByHand(cli, line.Get(since));
                        break;
                    case ("run", [var hook, .. var arguments]) when !line.Has(since):
                        HookRun.FromGit(cli, hook, arguments);
                        break;
                    default:
                        throw line.Misfit(verb, Forms);
                }
            },
        };
    }

    private static void Install(CliContext cli, bool checks)
    {
        var (board, isDryRun) = (cli.Board, cli.WriteOptions.DryRun);
        var (hooks, closer) = (new GitHooks(board.Home), new AutoClose(board));
        var branch = closer.Branch;
        hooks.RequireFolder();
        var wanted = GitHooks.All.Where(hook => hook != GitHooks.Check || checks || hooks.StateOf(hook) == HookState.Outdated).ToList();
        var (changed, foreign) = (wanted.FindAll(hook => hooks.StateOf(hook) is HookState.Missing or HookState.Outdated), wanted.FindAll(hook => hooks.StateOf(hook) == HookState.Foreign));
        if (!isDryRun)
        {
            closer.Begin();
            hooks.NoteProgram(Environment.ProcessPath);
            changed.ForEach(hooks.Install);
            board.IndexCommits();
        }

        cli.ExitCode = foreign.Count == 0 ? 0 : 1;
        Changed(cli, hooks, changed, changed.Count > 0 ? $"Added lane to {string.Join(", ", changed)} in {hooks.Folder}." : foreign.Count > 0 ? "No hook was changed." : "The hooks are already installed.");
        if (changed.Count > 0 && !isDryRun)
        {
            cli.Output.Notice($"Commits now name the task from 'lane start'. 'Closes L-42', or merging a task's branch, closes it on reaching {branch ?? "the default branch"}.".Replace("L-42", $"{board.GetConfig().Prefix}-42"));
        }

        foreach (var hook in changed.Where(hooks.HasKept))
        {
            cli.Output.Notice($"Your own {hook} is now {hook}{HookScript.KeptSuffix}, and runs as before.");
        }

        if (changed.Count > 0 && hooks.IsElsewhere)
        {
            cli.Output.Notice("core.hooksPath names that folder, so it may be committed or serve other repositories. The lines do nothing where there is no lane or no board.");
        }

        foreach (var hook in foreign)
        {
            cli.Output.Notice($"{hook} was left alone: it is a link or no shell script, and may not work under another name. Have it run: {hooks.CommandFor(hook)}");
        }
    }

    private static void Uninstall(CliContext cli)
    {
        var hooks = new GitHooks(cli.Board.Home);
        var changed = GitHooks.All.Where(hooks.HasLines).ToList();
        if (!cli.WriteOptions.DryRun)
        {
            changed.ForEach(hooks.Uninstall);
            hooks.NoteProgram(null);
            new AutoClose(cli.Board).End();
        }

        Changed(cli, hooks, changed, changed.Count > 0 ? $"Took lane out of {string.Join(", ", changed)} in {hooks.Folder}." : "No hook has lane's lines.");
        foreach (var hook in cli.WriteOptions.DryRun ? [] : GitHooks.All)
        {
            if (hooks.StateOf(hook) == HookState.Installed)
            {
                cli.Output.Notice($"{hook} still calls lane, in a line that lane did not write.");
            }
            else if (hooks.HasKept(hook))
            {
                cli.Output.Notice($"{hook} has been changed since lane set your earlier one aside, so that stays at {hook}{HookScript.KeptSuffix}, and no longer runs.");
            }
        }
    }

    private static void Changed(CliContext cli, GitHooks hooks, List<string> changed, string sentence)
    {
        if (cli.Output.IsJson)
        {
            cli.Output.Json([.. Json(hooks), ("changed", changed), .. WriteView.DryRunKey(cli)]);
        }
        else
        {
            cli.Output.Confirm(WriteView.DryRunMark(cli), sentence);
        }
    }

    private static (string, object?)[] Json(GitHooks hooks) =>
        [("folder", hooks.Folder), ("hooks", GitHooks.All.Select(hook => new JsonObject(("name", hook), ("state", Name(hooks.StateOf(hook))))).ToList())];

    private static string Name(HookState state) => state.ToString().ToLowerInvariant();

    private static void Status(CliContext cli, GitHooks hooks)
    {
        var (output, branch, settings) = (cli.Output, new AutoClose(cli.Board).Branch, cli.Board.Read(CodeSettings.Of));
        if (output.IsJson)
        {
            output.Json([.. Json(hooks), ("default_branch", branch)]);
            return;
        }

        foreach (var hook in GitHooks.All)
        {
            var state = hooks.StateOf(hook);
            var job = hook switch
            {
                GitHooks.Check => "checks the board (optional: install --check)",
                GitHooks.Message => settings.Tag == TagStyle.None ? "names no task, as code.tag is none" : "names the current task in the message",
                _ => settings.AutoCloses ? $"closes tasks that reach {branch ?? "the default branch"}" : "closes nothing, as code.auto_close is false",
            };
            output.Line(hook.PadRight(17), new Span(Name(state).PadRight(11), state == HookState.Installed ? Style.Green : state == HookState.Missing ? Style.Dim : Style.Yellow), job);
        }

        var isWhole = GitHooks.All.All(hook => hooks.StateOf(hook) == HookState.Installed || (hook == GitHooks.Check && hooks.StateOf(hook) != HookState.Outdated));
        output.Notice($"Git looks for them in {hooks.Folder}.{(isWhole ? "" : " Add lane to them with: lane hook install")}");
        if (branch is null && cli.Board.HeadCommit is not null)
        {
            output.Notice("lane can't tell which branch is the default one. Name it with: lane config set code.default_branch NAME");
        }
    }
}
