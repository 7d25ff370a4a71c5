using Lane.Agents.Running;

namespace Lane.Cli.Commands;

internal static class RunsCommand
{
    private static readonly string[] Forms = ["list [ID]", "show [RUN]", "log [RUN]", "attach [RUN]", "stop RUN", "diff [RUN]", "plan [RUN]", "followup RUN [MESSAGE]"];

    public static LaneCommand Create()
    {
        var action = Define.Optional("ACTION", $"{string.Join(", ", Forms)} (default: list)");
        var words = Define.Words("WORDS", "What the action takes. RUN is a run's id, or a task for its latest run (default: the latest of all)", required: false);
        var live = Define.Flag("--running", "With list: only those that are going on");
        var limit = Define.Value("-n|--limit", "N", "With list: only the latest N");
        var follow = Define.Flag("--follow|-f", "With log: go on until the run ends");
        var raw = Define.Flag("--raw", "With log: the bytes as the agent sent them, escape sequences and all");
        var flags = new RunFlags();
        return new("runs", "See, join, stop and follow up agents' runs", [action, words, live, limit, follow, raw, .. flags.All])
        {
            Details = "Runs are kept in the clone that made them. 'attach' joins a run's terminal, and Ctrl-] leaves it. 'followup' runs the task again with the same agent, which is given the message and the "
                + "earlier diff and log; with no message it is interactive. The options from --agent on are followup's, and mean what they do for 'lane run'.",
            Examples = ["lane runs", "lane runs log 42", "lane runs diff 42", "lane runs stop 42", "lane runs followup 42 \"Add a test for an empty file\""],
            Run = cli =>
            {
                var line = cli.Line;
                var (given, command) = line.Get(action) == "followup" ? RunFlags.Split(line, line.Words(words)) : (line.Words(words), null);
                var (verb, store) = (line.Get(action) ?? "list", new RunStore(cli.Board));
                line.Takes(verb, verb switch { "list" => [live, limit], "log" => [follow, raw], "stop" => [WriteFlags.DryRun], "followup" => flags.All, _ => [] });
                RunRecord Run() => given is [var name, ..] ? store.Find(name)
                    : store.List() is [.., var latest] all ? all.FindLast(run => run.IsRunning && verb == "attach") ?? latest
                    : throw LaneException.NotFound("run_not_found", "This clone has no runs.", "Start one with: lane run");
                cli.Board.GetConfig();
                switch (verb, given)
                {
                    case ("list", { Length: <= 1 }):
                        var task = given is [var only] ? cli.Board.Read(board => Queries.TaskNames.ResolveAny(board, only)) : null;
                        RunsView.List(cli.Output, store.List().FindAll(run => (task is null || run.Task == task) && (run.IsRunning || !line.Has(live))), line.Count(limit));
                        break;
                    case ("show", { Length: <= 1 }):
                        RunsView.Show(cli.Output, Run());
                        break;
                    case ("log", { Length: <= 1 }):
                        line.AtMostOne(raw, GlobalOptions.Json);
                        RunsView.Log(cli.Output, Run(), line.Has(follow), line.Has(raw));
                        break;
                    case ("attach", { Length: <= 1 }):
                        Attach(cli, Run());
                        break;
                    case ("stop", [_]):
                        Stop(cli, store, Run());
                        break;
                    case ("diff", { Length: <= 1 }):
                        RunsView.Diff(cli, Run());
                        break;
                    case ("plan", { Length: <= 1 }):
                        RunsView.Plan(cli.Output, Run());
                        break;
                    case ("followup", [_, .. var message]):
                        var earlier = Run();
                        var scope = new RunScope
                        {
                            Tasks = [earlier.Task ?? throw LaneException.Refused("no_task", $"{earlier.Id} had no task, so it can't be followed up.", "Make a task of what is left with: lane create TITLE")],
                            FromReview = true,
                        };
                        flags.Run(cli, command, _ => scope, new RunnerLimits(), (earlier, message.All(string.IsNullOrWhiteSpace) ? null : string.Join(' ', message)));
                        break;
                    default:
                        throw line.Misfit(verb, Forms);
                }
            },
        };
    }

    private static void Attach(CliContext cli, RunRecord run)
    {
        if (!run.IsRunning)
        {
            throw LaneException.Refused("run_ended", $"{run.Id} ({run.Name}) has ended: {run.Outcome.Name()}.", $"Read what it printed with: lane runs log {run.Id}");
        }

        if (!StandardStream.Input.IsTerminal || !cli.Output.IsTerminal || cli.Output.IsJson)
        {
            throw LaneException.Usage("Attaching needs a terminal, and prints no JSON.", $"To only read along: lane runs log {run.Id} --follow");
        }

        cli.Output.Notice($"Attached to {run.Id} ({run.Name}). Press Ctrl-] to leave it running. Every other key, Ctrl-C too, goes to the agent.");
        RunAttachment.Attach(run, SafeText.Line);
        cli.Output.Line();
        cli.Output.Notice(RunStore.Current(run.Folder) is { IsRunning: false } ended ? $"{run.Name} {ended.Outcome.Name()}: {ended.Reason}" : $"Detached. {run.Id} goes on.");
    }

    private static void Stop(CliContext cli, RunStore store, RunRecord run)
    {
        var (isDead, isDry) = (store.Abandoned().Exists(dead => dead.Id == run.Id), cli.WriteOptions.DryRun);
        var wasGoing = run.IsRunning || isDead;
        if (wasGoing && !isDry)
        {
            run = RunStopper.Stop(cli.Board, run, $"Stopped by {cli.Board.Home.ActorFor(new()).Name}.");
        }

        if (cli.Output.IsJson)
        {
            cli.Output.Json([("run", RunsView.Json(run)), .. WriteView.DryRunKey(cli)]);
        }
        else if (!wasGoing)
        {
            cli.Output.Confirm($"{run.Id} ({run.Name}) had already ended: {run.Outcome.Name()}.");
        }
        else
        {
            cli.Output.Confirm(isDry ? $"Dry run, nothing stopped: {run.Id} ({run.Name}) would be." : $"{run.Id} ({run.Name}) has ended: {run.Outcome.Name()}.");
        }
    }
}
