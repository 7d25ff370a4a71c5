using Lane.Agents.Running;
using Lane.Agents.Watching;

namespace Lane.Cli.Commands;

internal static class WatchCommand
{
    private static readonly string[] Forms = ["status", "pause [REASON]", "resume", "queue IDS"];

    public static LaneCommand Create()
    {
        var action = Define.Optional("ACTION", $"{string.Join(", ", Forms)}; leave it out to watch");
        var words = Define.Words("WORDS", "What the action takes", required: false);
        var once = Define.Flag("--once", "Run what has arrived since the last watch, then end; schedules are left alone");
        return new("watch", "Start agents as tasks arrive in a status, and on schedules", action, words, once, WriteFlags.DryRun)
        {
            Details = "It runs in the foreground until Ctrl-C, and follows changes to the settings. Give a status an agent with 'lane config set workflow.STATUS.agent NAME', where NAME is "
                + "claude-code, codex, cursor, gemini or a profile made with 'lane config set profiles.NAME.command COMMAND'. Beside it go: prompt (with {{task}}, {{id}}, {{title}}, {{body}} and more), "
                + "max_runs, worktree, then (the status after success) and clean (remove worktrees on arrival). Tasks that were there already are run only by 'queue'. "
                + "Settings from another clone need 'lane trust'. See also 'lane schedule' and 'lane runs'.",
            Examples = ["lane watch status", "lane watch --once", "lane watch pause \"release freeze\"", "lane watch resume", "lane watch queue 42"],
            Run = cli =>
            {
                var (line, verb) = (cli.Line, cli.Line.Get(action));
                if (verb is not null)
                {
                    line.Takes(verb, verb == "status" ? [] : [WriteFlags.DryRun]);
                }

                switch (verb, line.Words(words))
                {
                    case (null, _) when !cli.WriteOptions.DryRun:
                        Watch(cli, line.Has(once));
                        break;
                    case (null or "status", []):
                        WatchView.Status(cli, new WatchStatus(cli.Board));
                        break;
                    case ("pause", var reason):
                        Pause(cli, Limits.Text(string.Join(' ', reason).Trim(), "reason"));
                        break;
                    case ("resume", []):
                        Pause(cli, null);
                        break;
                    case ("queue", var names) when Commas.Split(names) is { Count: > 0 } tasks:
                        Queue(cli, tasks);
                        break;
                    default:
                        throw line.Misfit(verb!, Forms);
                }
            },
        };
    }

    /// <summary>Opens the board for a command that lasts, and starts agents in the project's files.</summary>
    public static Board Open(CliContext cli, Action<string> onNotice) => cli.IsPersonal || cli.Board.Home.WorkTree is null
        ? throw LaneException.NotFound("no_work_tree", "This board has no project's files for an agent to work in.", "Run it in a project's folder.")
        : Board.Open(cli.Repository, cli.BoardOptions with { IsBrief = false, WarnsIfStale = false, AllowPrompts = false, OnNotice = onNotice });

    private static void Watch(CliContext cli, bool once)
    {
        var view = new WatchView(cli.Output);
        using var signal = new StopSignal();
        using var watcher = new Watcher(onNotice => Open(cli, onNotice), signal, view);
        watcher.Run(once);
        view.Report(saysIfIdle: once);
        cli.ExitCode = signal.IsRaised ? signal.ExitCode : watcher.HadTrouble || view.HasFailures ? 1 : 0;
    }

    private static void Pause(CliContext cli, string? reason)
    {
        cli.Board.GetSyncState();
        var folder = new WatchFolder(cli.Board);
        if (!cli.WriteOptions.DryRun)
        {
            folder.SetPause(reason);
        }

        Done(cli, folder, reason is null ? "Resumed." : "Paused. Runs that are under way go on, and arrivals wait for: lane watch resume", ("paused", reason is not null));
    }

    private static void Queue(CliContext cli, List<string> names)
    {
        var (tasks, watched) = (names.Select(name => cli.Board.Get(name).Task).DistinctBy(task => task.Id).ToList(), new RuleReader(cli.Board).Read(new()).Watched);
        if (tasks.Find(task => !watched.Contains(task.Status)) is { } stray)
        {
            throw LaneException.Refused("no_agent", $"{stray.Name} is in {stray.Status}, which has no agent.", $"Give it one with: lane config set {Shell.Quote($"workflow.{stray.Status}.agent")} NAME");
        }

        var folder = new WatchFolder(cli.Board);
        if (!cli.WriteOptions.DryRun)
        {
            folder.Request(tasks.Select(task => task.Id));
        }

        Done(cli, folder, $"Queued {string.Join(", ", tasks.Select(task => task.Name))}.", ("tasks", ListView.Json(cli, tasks)), ("total", tasks.Count));
    }

    private static void Done(CliContext cli, WatchFolder folder, string sentence, params (string Key, object? Value)[] members)
    {
        if (cli.Output.IsJson)
        {
            cli.Output.Json([.. members, ("watching", folder.HasWatcher), .. WriteView.DryRunKey(cli)]);
            return;
        }

        cli.Output.Confirm(cli.WriteOptions.DryRun ? "Dry run, nothing saved: " : "", cli.Output.Advice(sentence));
        if (!folder.HasWatcher)
        {
            cli.Output.Notice("No watcher is running, so this holds for the next one. Start it with: lane watch");
        }
    }
}
