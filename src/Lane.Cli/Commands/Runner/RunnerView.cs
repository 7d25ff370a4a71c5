using System.Runtime.ExceptionServices;
using Lane.Agents.Running;

namespace Lane.Cli.Commands;

/// <summary>Tells what a runner is doing. Any thread may speak.</summary>
internal sealed class RunnerView(CliContext cli, bool isVerbose) : IRunnerEvents
{
    private readonly Lock gate = new();
    private readonly Output output = cli.Output;
    private bool hasStarted;

    /// <summary>Whether the agent has the terminal.</summary>
    public bool IsInteractive { get; set; }

    public void Started(RunRecord run) => Say(() =>
    {
        Progress(new Span(run.Name!, Style.Bold), new Span(" started", Style.Dim), $": {run.Title} ", new Span($"({run.Id})", Style.Dim));
        if (!hasStarted && !isVerbose && output.IsTerminal && !output.IsJson && !IsInteractive)
        {
            output.Notice($"To see it work, in another terminal: lane runs attach {run.Name}");
        }

        hasStarted = true;
    });

    public void Ended(RunRecord run) => Say(() => Progress(new Span(run.Name!, Style.Bold), " ", RunStyle.Outcome(run), $": {run.Reason}"));

    public void Printed(RunRecord run, string line)
    {
        if (isVerbose && !IsInteractive)
        {
            Say(() => Progress(new Span($"{run.Name} | ", Style.Dim), line));
        }
    }

    public void Notice(string text) => Say(() => output.Notice(text));

    /// <summary>Leaving a conversation doesn't mean that the work is done.</summary>
    public static bool AskIfFinished(TaskItem task, bool merges, StopSignal signal)
    {
        OwnTerminal.Show(Encoding.UTF8.GetBytes($"\nIs {SafeText.Line(task.Name)} finished, and to be {(merges ? "merged" : "handed off")}? [y/N] "));
        return OwnTerminal.ReadLine(signal)?.Trim().ToLowerInvariant() is "y" or "yes";
    }

    public void DryRun(Board board, RunPlan plan, RunnerLimits limits, List<TaskItem> tasks, bool showsPrompt)
    {
        if (tasks.Count == 0)
        {
            throw NothingToRun([]);
        }

        var command = plan.Agent.Arguments(plan.Options.Mode, "PROMPT", "", limits.Cost);
        var prompt = showsPrompt ? new TaskPrompt(board, plan, board.Get(tasks[0].Id)).Write(plan.Base is null ? null : TaskBranch.NameFor(tasks[0], board.Home.Name), null) : null;
        if (output.IsJson)
        {
            output.Json(("tasks", ListView.Json(cli, tasks)), ("total", tasks.Count), ("command", command), ("verify", plan.Verify), ("base", plan.Base), ("prompt", prompt), ("dry_run", true));
            return;
        }

        output.Line("Dry run, nothing started. Ready now, in this order:");
        tasks.ForEach(task => output.Line("  ", TaskStyle.Name(task), $" {task.Title}"));
        output.Line($"Command: {string.Join(' ', command.Select(Shell.Quote))}");
        output.Line($"Verify: {plan.Verify ?? "nothing"}");
        output.Line(plan.Base is null ? $"Where: {board.Home.WorkTree}" : $"Where: a worktree of {plan.Base} in {new Worktrees(board).Root}");
        output.Line(!plan.Merges ? "Then: hand off" : $"Then: merge into {plan.Base}{(new BaseBranch(board, plan.Base!).Remote is { } remote ? $", push to {remote}," : "")} and close");
        if (prompt is not null)
        {
            output.Line();
            output.Block(prompt);
        }
    }

    public void Report(Board board, RunnerReport report, RunnerLimits limits, StopSignal signal)
    {
        var (runs, unfinished) = (report.Runs, report.Unfinished);
        if (report.End == RunnerEnd.Error || (runs.Count == 0 && !report.HasWaited && report.End is RunnerEnd.Drained or RunnerEnd.HeldUp))
        {
            ExceptionDispatchInfo.Throw(report.Cause ?? NothingToRun(report.Remaining));
        }

        var cost = runs.Any(run => run.Cost is not null) ? runs.Sum(run => run.Cost) : null;
        cli.ExitCode = report.End == RunnerEnd.Signal ? signal.ExitCode : unfinished.Count > 0 ? 1 : 0;
        if (output.IsJson)
        {
            Say(() => output.Json(
                ("runs", runs.Select(RunsView.Json)), ("total", runs.Count), ("ended", RunOutcomes.Spell(report.End)), ("unfinished", unfinished.Select(task => task.Id)), ("cost", cost), ("sync", board.GetSyncState().Name())));
            return;
        }

        var counts = runs.CountBy(run => run.Outcome).OrderBy(pair => pair.Key).Select(pair => $"{pair.Value} {pair.Key.Name()}");
        if (runs.Count != 1 || cost is not null)
        {
            Say(() => Progress($"{Words.Count(runs.Count, "run")}{(runs.Count == 0 ? "" : ": ")}{string.Join(", ", counts)}.{(cost is { } sum ? $" Cost: {RunNotes.Dollars(sum)}." : "")}"));
        }

        string?[] notes =
        [
            report.End switch
            {
                RunnerEnd.HeldUp => $"{report.Cause!.Message} {((LaneException)report.Cause).Hint}",
                RunnerEnd.MaxIterations when report.Remaining.Any(task => task.IsReady) => $"Stopped at --max-iterations {limits.Iterations}.",
                RunnerEnd.MaxTime => $"Stopped at --max-time {Times.Show(limits.Time!.Value)}.",
                RunnerEnd.MaxCost => $"Stopped at --max-cost {RunNotes.Dollars(limits.Cost!.Value)}.",
                RunnerEnd.UsageLimit => $"Stopped at the agent's usage limit. Run it again later{(limits.Watches ? "" : ", or add --watch to wait for the limit to end")}.",
                RunnerEnd.TooManyFailures => "Stopped, since three tasks in a row failed for good. Check the agent and the verify command.",
                RunnerEnd.Drained => Waiting(report.Remaining.Except(unfinished).ToList()),
                _ => null,
            },
            unfinished.Count == 0 || report.End == RunnerEnd.Signal || IsInteractive ? null
                : $"Not finished: {string.Join(", ", unfinished.Take(10).Select(task => task.Name))}{(unfinished.Count > 10 ? " and more" : "")}. See why with: lane runs log {unfinished[0].Handle}",
            unfinished.Find(task => task.BlockReason is not null) is { } blocked ? $"To have a blocked task run again: lane edit {blocked.Handle} --unblock" : null,
        ];
        notes.OfType<string>().ToList().ForEach(Notice);
    }

    private static LaneException NothingToRun(IReadOnlyList<TaskItem> open) => new(
        ErrorKind.NothingToPick, "nothing_to_pick", "No task is ready to run.", Waiting(open) ?? "See the open tasks with 'lane list', or add one with: lane create TITLE");

    private static string? Waiting(IReadOnlyList<TaskItem> open)
    {
        var (reviewed, dependent) = (open.Count(task => task.AwaitsPerson), open.Count(task => task.OpenDependencies > 0));
        var stuck = open.FirstOrDefault(task => task.BlockReason is not null) ?? open.FirstOrDefault(task => task.OpenDependencies > 0);
        return reviewed == 0 ? stuck is null ? null : $"{Words.Count(open.Count, "open task")} can't start, such as {stuck.Name}, which is blocked. See why with: lane show {stuck.Handle}"
            : $"{Words.Count(reviewed, "task")} {(reviewed == 1 ? "awaits" : "await")} a person{(dependent == 0 ? "" : $", and {dependent} more can't start until other tasks are closed")}. See: lane list is:awaiting";
    }

    /// <summary>With <c>--json</c>, standard output is kept for the one object.</summary>
    private void Progress(params Span[] spans)
    {
        if (output.IsJson)
        {
            output.Notice(string.Concat(spans.Select(span => span.Text)));
        }
        else
        {
            output.Confirm(spans);
        }
    }

    private void Say(Action write)
    {
        lock (gate)
        {
            try
            {
                write();
                output.Flush();
            }
            catch (Exception error) when (error is BrokenPipeException or IOException)
            {
                // The agents are seen to their end even if no one is reading.
            }
        }
    }
}
