using Lane.Agents.Running;
using Lane.Agents.Watching;

namespace Lane.Cli.Commands;

/// <summary>Tells what a watcher does, a line for each event.</summary>
internal sealed class WatchView(Output output) : IWatchEvents
{
    /// <summary>Kept only for the JSON, since a watcher may run for months.</summary>
    private readonly List<RunRecord> runs = [];
    private bool hasRun;

    public bool HasFailures { get; private set; }

    public static void Status(CliContext cli, WatchStatus status)
    {
        var (output, rules) = (cli.Output, status.Rules);
        if (output.IsJson)
        {
            var statuses = rules.Statuses.Select(rule =>
                new JsonObject(("status", rule.Name), ("agent", rule.Agent?.Name), ("max_runs", rule.MaxRuns), ("worktree", rule.Base is not null), ("then", rule.Then), ("clean", rule.Cleans)));
            output.Json([
                ("watching", status.HasWatcher), ("paused", status.Pause is not null), ("reason", status.Pause?.Reason is { Length: > 0 } text ? text : null), ("statuses", statuses),
                ("runs", status.Running.Select(RunsView.Json)), ("queue", status.Waiting.Select(task => cli.Fields.Json(task, null, ("waits", Arrivals.Obstacle(task))))),
                ("problems", rules.Problems.Select(problem => new JsonObject(("code", problem.Code), ("message", problem.Message), ("hint", output.Advice(problem.Hint))))), .. WriteView.DryRunKey(cli),
            ]);
            return;
        }

        output.Line(output.Advice(status.HasWatcher ? "A watcher is running." : "No watcher is running. Start one with: lane watch"));
        if (status.Pause is var (reason, since))
        {
            output.Line(new Span($"Paused since {Times.Show(since)}{(reason.Length > 0 ? $": {reason}" : ".")}", Style.Yellow));
        }

        Section(output, "Rules", rules.All.Select(rule => $"{rule.Name}: {rule.Summary}"));
        Section(output, "Running", status.Running.Select(run => $"{run.Name}: {run.Agent} for the {run.Trigger}, as {run.Id}{(run.IsIdle ? " (idle)" : "")}"));
        Section(output, "Queue", status.Waiting.Select(task => $"{task.Name} {task.Title} ({task.Status}{(Arrivals.Obstacle(task) is { } obstacle ? $"; {obstacle}" : "")})"));
        foreach (var problem in rules.Problems)
        {
            output.Notice($"{problem.Message} {problem.Hint}");
        }

        if (!rules.All.Any() && rules.Problems.Count == 0)
        {
            output.Notice("No status has an agent, and there is no schedule. See: lane watch --help");
        }
    }

    public void Say(string text) => Event(output.Advice(text));

    public void Warn(string text) => Safely(() => output.Notice($"{Clock()}{text}"));

    public void Ended(RunRecord run)
    {
        (hasRun, HasFailures) = (true, HasFailures || run.Outcome != RunOutcome.Succeeded);
        runs.AddRange(output.IsJson ? [run] : []);
        Event($"{run.Name}: {run.Id} ", RunStyle.Outcome(run), $". {run.Reason}");
    }

    public void Report(bool saysIfIdle)
    {
        if (output.IsJson)
        {
            output.Json(("runs", runs.Select(RunsView.Json)), ("total", runs.Count));
        }
        else if (saysIfIdle && !hasRun)
        {
            output.Notice("Nothing was run. To run a task that is in its status already: lane watch queue ID");
        }
    }

    private static string Clock() => $"{DateTime.Now:yyyy-MM-dd HH:mm:ss} ";

    private static void Section(Output output, string title, IEnumerable<string> lines)
    {
        foreach (var (i, line) in lines.Index())
        {
            if (i == 0)
            {
                output.Line();
                output.Line(new Span(title + ":", Style.Bold));
            }

            output.Line("  ", line);
        }
    }

    /// <summary>With <c>--json</c>, standard output is kept for the one object.</summary>
    private void Event(params Span[] spans) => Safely(output.IsJson
        ? () => output.Notice(Clock() + string.Concat(spans.Select(span => span.Text)))
        : () => output.Confirm([new Span(Clock(), Style.Dim), .. spans]));

    private void Safely(Action write)
    {
        try
        {
            write();
            output.Flush();
        }
        catch (Exception error) when (error is BrokenPipeException or IOException)
        {
            // The watching goes on even if no one is reading.
        }
    }
}
