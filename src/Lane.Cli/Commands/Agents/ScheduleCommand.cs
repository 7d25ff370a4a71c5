using Lane.Agents.Running;
using Lane.Agents.Watching;
using Lane.Documents;

namespace Lane.Cli.Commands;

internal static class ScheduleCommand
{
    private static readonly string[] Forms = ["list", "add NAME WHEN", "run NAME", "enable NAME", "disable NAME", "stop NAME", "remove NAME"];

    public static LaneCommand Create()
    {
        var action = Define.Optional("ACTION", $"{string.Join(", ", Forms)} (default: list)");
        var words = Define.Words("WORDS", "What the action takes", required: false);
        var prompt = Define.Value("--prompt", "TEXT", "With add: what the agent is told, or - to read standard input. It may have {{name}}, {{root}}, {{now}} and {{instructions}}");
        var agent = Define.Value("--agent", "NAME", "With add: claude-code, codex, cursor, gemini or one of the board's profiles (default: run.agent)");
        var disabled = Define.Flag("--disabled", "With add: leave it off for now");
        return new("schedule", "Set up agents that start by the clock", [action, words, prompt, agent, disabled, .. WriteFlags.Any])
        {
            Details = "WHEN is \"@every 30m\", @hourly, @daily, @weekly, @monthly, or five cron fields on this machine's clock. Schedules start only while 'lane watch' is running; "
                + "'run' starts one now, in this terminal. A turn is skipped while the last run goes on. See what one printed with 'lane runs log NAME'. For tasks that recur, see 'lane recur'.",
            Examples =
            [
                "lane schedule add groomer \"0 9 * * mon-fri\" --agent claude-code --prompt \"Comment on the tasks that look like duplicates.\"", "lane schedule", "lane schedule disable groomer",
                "lane schedule stop groomer", "lane schedule remove groomer", "lane schedule run groomer",
            ],
            Run = cli =>
            {
                var (line, verb) = (cli.Line, cli.Line.Get(action) ?? "list");
                line.Takes(verb, verb switch { "list" => [], "add" => [prompt, agent, disabled, .. WriteFlags.Any], "run" or "stop" => [WriteFlags.DryRun], _ => WriteFlags.Any });
                switch (verb, line.Words(words))
                {
                    case ("list", []):
                        ScheduleView.List(cli);
                        break;
                    case ("add", [var name, _, ..] given):
                        var text = line.Get(prompt) is "-" ? cli.ReadText("-", "prompt") : line.Get(prompt);
                        Add(cli, name, new Timetable(string.Join(' ', given[1..])), string.IsNullOrWhiteSpace(text) ? throw line.Mistake("A schedule needs --prompt TEXT.") : text, line.Get(agent), line.Has(disabled));
                        break;
                    case ("enable" or "disable", [var name]):
                        Change(cli, name, new ChangeSchedule(name, isNew: false, ("disabled", verb == "disable" ? "true" : "")), verb == "disable" ? "Disabled" : "Enabled");
                        break;
                    case ("remove", [var name]):
                        Change(cli, name, new ChangeSchedule(name, isNew: false), "Removed");
                        break;
                    case ("run", [var name]):
                        Run(cli, name);
                        break;
                    case ("stop", [var name]):
                        Stop(cli, name);
                        break;
                    default:
                        throw line.Misfit(verb, Forms);
                }
            },
        };
    }

    private static void Add(CliContext cli, string name, Timetable when, string prompt, string? agent, bool isDisabled)
    {
        RuleReader.FindAgent(cli.Board, agent, name);
        Change(cli, name, new ChangeSchedule(name, isNew: true, ("when", when.Text), ("agent", agent ?? ""), ("prompt", prompt), ("disabled", isDisabled ? "true" : "")), "Added");
        if (!isDisabled && !new WatchFolder(cli.Board).HasWatcher)
        {
            cli.Output.Notice($"It starts only while a watcher is running: lane watch. To try it now: lane schedule run {name}");
        }
    }

    private static void Change(CliContext cli, string name, ChangeSchedule change, string verb)
    {
        var result = cli.Apply(change);
        foreach (var (setting, value) in cli.WriteOptions.DryRun ? [] : (List<(Setting, YamlValue)>)result.Report!)
        {
            cli.Board.TrustAsOwn(setting, value);
        }

        WriteView.Whole(cli, result, $"{verb} the schedule {name}.", ("name", name));
    }

    private static void Run(CliContext cli, string name)
    {
        var (reader, view) = (new RuleReader(cli.Board), new RunnerView(cli, isVerbose: true));
        var (rule, limits) = (reader.Schedule(reader.RequireSchedule(name)), reader.Timing());
        using var board = WatchCommand.Open(cli, view.Notice);
        if (cli.WriteOptions.DryRun)
        {
            Report(cli, null, $"Dry run, nothing started: {rule.Agent.Name} would be told: {rule.Prompt}");
            return;
        }

        using var signal = new StopSignal();
        ScheduledRun? run = null;
        run = ScheduledRun.TryBegin(board, rule, limits.Limits with { Signal = signal, OnLine = text => view.Printed(run!.Run.Record, text) }, limits.IdleAfter)
            ?? throw LaneException.Refused("already_running", $"The schedule {rule.Name} is running already.", $"Join it with 'lane runs attach {rule.Name}', or end it with: lane schedule stop {rule.Name}");
        run.Execute(() => WatchCommand.Open(cli, view.Notice));
        view.Ended(run.Run.Record);
        Report(cli, run.Run.Record, null);
        cli.ExitCode = signal.IsRaised ? signal.ExitCode : run.Run.Record.Outcome == RunOutcome.Succeeded ? 0 : 1;
    }

    private static void Stop(CliContext cli, string name)
    {
        // A schedule that has been removed may still be running.
        var store = new RunStore(cli.Board);
        if (store.Live().Concat(store.Abandoned()).FirstOrDefault(run => ScheduledRun.IsOf(run, name)) is not { } run)
        {
            Report(cli, null, $"The schedule {new RuleReader(cli.Board).RequireSchedule(name)} is not running.");
        }
        else if (cli.WriteOptions.DryRun)
        {
            Report(cli, run, $"Dry run, nothing stopped: {run.Id} would be.");
        }
        else
        {
            run = RunStopper.Stop(cli.Board, run, $"Stopped by {cli.Board.Home.ActorFor(new()).Name}.");
            Report(cli, run, cli.Output.Advice($"{run.Id} has ended: {run.Outcome.Name()}. To keep it from starting again: lane schedule disable {run.Name}"));
        }
    }

    private static void Report(CliContext cli, RunRecord? run, string? sentence)
    {
        if (cli.Output.IsJson)
        {
            cli.Output.Json([("run", run is null ? null : RunsView.Json(run)), .. WriteView.DryRunKey(cli)]);
        }
        else if (sentence is not null)
        {
            cli.Output.Confirm(sentence);
        }
    }
}
