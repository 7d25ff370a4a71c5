using Lane.Storage;

namespace Lane.Agents.Running;

/// <summary>One run of a claimed task, from its worktree to the note of its outcome. It has a thread and a board of its own.</summary>
/// <param name="plan">How to run it.</param>
/// <param name="scope">What the runner was asked to run.</param>
/// <param name="run">Its record.</param>
/// <param name="task">The task, just claimed.</param>
/// <param name="before">The task as it was before that.</param>
internal sealed class TaskRun(RunPlan plan, RunScope scope, LiveRun run, TaskItem task, TaskItem before)
{
    private readonly List<string> remarks = [];
    private Board board = null!;
    private RunOptions options = plan.Options;
    private TaskWorktree? tree;
    private bool closes;

    public LiveRun Run => run;

    /// <summary>What it was allowed to spend.</summary>
    public decimal? Budget => plan.Options.Budget;

    /// <summary>What went wrong with git, the disk or the remote rather than with the work. The next task would meet it too.</summary>
    public Exception? Fault { get; private set; }

    /// <summary>The task as the run left it, or null if it is gone.</summary>
    public TaskItem? After { get; private set; }

    /// <summary>Runs it to its end. It throws nothing.</summary>
    public void Execute()
    {
        using (run)
        {
            try
            {
                using (board = plan.OpenBoard())
                {
                    Settle(Attempt());
                }
            }
            catch (Exception error)
            {
                Fault ??= error;
                Abandon(error);
            }
        }
    }

    private Ending Succeeded(params string?[] sentences) => new(RunOutcome.Succeeded, string.Join(' ', sentences.OfType<string>().Concat(remarks)));

    private Ending Attempt()
    {
        using (var lease = new Lease(plan.OpenBoard(), task, runner: run.Record.Runner))
        {
            options = options with { Interruption = () => lease.Lost ?? plan.Options.Interruption?.Invoke() };
            Ending ending;
            try
            {
                ending = Work(lease);
            }
            catch (LaneException error) when (error.Code == "branch_in_use")
            {
                ending = new(RunOutcome.Failed, $"{error.Message} {error.Hint}");
            }
            catch (Exception error)
            {
                Fault = error;
                ending = new(RunOutcome.Interrupted, error.Message);
            }

            // Ctrl-C reaches the runner's own git too, and what that breaks is no one's failure.
            if (options.Signal?.IsRaised == true && !ending.IsSuccess)
            {
                (Fault, ending) = (null, run.Interruption(options)!);
            }

            return closes && ending.IsSuccess ? ending : lease.Check(fetches: false) ?? ending;
        }
    }

    private Ending Work(Lease lease)
    {
        var target = plan.Base is null ? null : new BaseBranch(board, plan.Base);
        var tip = target?.Tip(plan.Merges);
        if (plan.Merges && UnnotedMerge(target!, tip!) is var (commit, earlier))
        {
            (closes, tree) = (true, new Worktrees(board).Find(task.Id));
            run.Update(record => record with { Merged = commit });
            return new(RunOutcome.Succeeded, $"{earlier} had already merged the work into {target!.Name} as {LogEntry.Short(commit)}.");
        }

        var state = Prepare(tip);
        if (tree is not null && plan.Setup is not null && run.RunStep("setup", plan.Setup, RunOutcome.Failed, options) is { } unready)
        {
            return unready;
        }

        var ending = run.RunAgent(plan.Agent, new TaskPrompt(board, plan, board.Get(task.Id)).Write(tree?.Branch, state), options);
        AgentOutbox.Collect(board, run);
        ending = lease.Check(fetches: false) ?? (ending.IsSuccess || ending.Outcome == RunOutcome.Failed ? Blocked() : null) ?? ending;
        if (ending.IsSuccess && plan.IsFinished?.Invoke(task) == false)
        {
            ending = new(RunOutcome.Stopped, "The session ended with the task unfinished.");
        }

        // A worktree's copy of a board of files is out of date, and changes to it would collide with the real one's.
        RunDiff.Save(board, run.Record);
        ending = ending.IsSuccess ? Shortfall(lease) ?? ending : ending;
        if (ending.IsSuccess && RunDiff.BoardFolder(board) is { } copy && tree?.Revert(copy, run.Record.Start!) == true)
        {
            remarks.Add($"The agent's changes to its own copy of {copy} were left out, and are in the run's diff.");
        }

        if (ending.IsSuccess && tree?.CommitAll($"{task.Name}: {task.Title}") is { } reason)
        {
            ending = new(RunOutcome.Failed, reason);
        }

        return ending.IsSuccess ? Deliver(target, lease) : ending;
    }

    /// <summary>Why an agent that exited well has not done its task.</summary>
    private Ending? Shortfall(Lease lease)
    {
        var excuse = run.Transcript.Denials is > 0 and var count ? $"its permissions refused it {Words.Count(count, "tool call")}"
            : run.Record.PrintsEvents && !run.Transcript.HasResult ? "it reported no result" : null;
        return lease.WasAbandoned ? new(RunOutcome.Failed, $"The agent released the task, and so gave it up{run.Transcript.Quoted}")
            : excuse is not null && run.Record.Start is not null && RunDiff.Read(board, run.Record).Length == 0 ? new(RunOutcome.Failed, $"The agent changed nothing, and {excuse}{run.Transcript.Quoted}")
            : tree?.Untouched() is { Length: > 0 } files ? Landing.Conflict("Conflicts are left", files)
            : null;
    }

    private string? Prepare(string? tip)
    {
        if (tip is null)
        {
            run.Update(record => record with { Start = board.Home.Repository is { } repository ? new CodeGit(repository, record.Directory).Head : null });
            return null;
        }

        tree = new Worktrees(board).Open(task, plan.Base!, tip);
        tree.Git.ActAs(run.Record);
        var state = tree.Prepare(tip, plan.Merges, run.Record.Id);
        var start = state is null || tree.IsMerging ? tip : tree.Git.Try("merge-base", tip, "HEAD") is { Succeeded: true, Text: var common } ? common : tip;
        run.Update(record => record with { Directory = tree.Folder, Branch = tree.Branch, Start = start });
        return state;
    }

    /// <summary>A runner can die between pushing a merge and closing its task. The work must not be done twice.</summary>
    private (string Commit, string Run)? UnnotedMerge(BaseBranch target, string tip) =>
        before.Started is not null && plan.Followup is null && board.Get(task.Id) is var detail
        && (RunQueue.IsRuns(before.Claim) || (detail.Comments.LastOrDefault(RunNotes.IsNote) is { } note && RunNotes.Outcome(note) is RunOutcome.Interrupted or RunOutcome.Stopped))
        && target.LastMerge(tip, before) is { } merge && !RunNotes.Tell(detail, merge.Commit)
            ? merge
            : null;

    private Ending? Blocked() => board.Read(snapshot => snapshot.Find(task.Id)) switch
    {
        { BlockReason: { } why } => new(RunOutcome.Blocked, $"The task was marked as blocked: {ChangeRecord.OneLine(why, 200)}"),
        { Awaiting: { } what } when what != before.Awaiting => new(RunOutcome.Blocked, $"The task awaits {what} from a person."),
        _ => null,
    };

    /// <summary>Verifies the work, and merges it if that was asked for and the board's rules would let the task close.</summary>
    private Ending Deliver(BaseBranch? target, Lease lease)
    {
        Ending? Verify() => plan.Verify is null ? null : run.RunStep("verify", plan.Verify, RunOutcome.VerifyFailed, options);
        var verified = plan.Verify is null ? null : "The verify command passed.";
        remarks.AddRange(run.Transcript.Denials is > 0 and var count ? [$"The agent's permissions refused it {Words.Count(count, "tool call")}."] : []);
        var cantClose = plan.Merges ? Refusal(closes: true) : null;
        if (plan.Merges && cantClose is null)
        {
            var landing = new Landing(target!, tree!, Verify, fetches => (fetches ? lease.Check(fetches) : null) ?? run.Interruption(options));
            if (landing.Run($"Merge {task.Name}: {task.Title}\n\nLane-Task: {task.Id}\nLane-Run: {run.Record.Id}") is { } failure)
            {
                return failure;
            }

            closes = true;
            run.Update(record => record with { Merged = landing.Commit });
            return Succeeded(landing.Commit is { } merge ? $"Merged into {target!.Name} as {LogEntry.Short(merge)}." : "It changed nothing, so there was nothing to merge.", verified);
        }

        return Verify() ?? (Refusal(closes: false) is { } refusal
            ? new(RunOutcome.Failed, $"{refusal.Message} {refusal.Hint}")
            : Succeeded(tree is null ? "Handed off." : $"Handed off, with the work on the branch {tree.Branch}.", verified, cantClose is null ? null : $"It is not merged: {cantClose.Message}"));
    }

    private LaneException? Refusal(bool closes)
    {
        try
        {
            board.Apply(new EndRun(run.Record, Ending.Success) { Closes = closes }, new WriteOptions { Actor = run.Record.Actor, DryRun = true });
            return null;
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Refused)
        {
            return error;
        }
    }

    private void Settle(Ending ending)
    {
        WriteResult Note(Ending outcome) => RunRecovery.Write(board, run.Record, new EndRun(run.Record, outcome)
        {
            Closes = closes,
            Attempts = plan.Attempts,
            Answer = outcome.IsSuccess || outcome.Outcome == RunOutcome.Blocked ? run.Transcript.Answer : null,
            OwnsEpic = (snapshot, epic) => scope.IsWholeBoard || scope.Parents.Any(parent => parent == epic || snapshot.Descendants(parent).Contains(epic)),
        });

        WriteResult? result = null;
        while (result is null)
        {
            try
            {
                result = Note(ending);
            }
            catch (LaneException error) when (error.Kind == ErrorKind.Refused && ending.IsSuccess)
            {
                // The rules have changed since they were asked, or a script objects. Merged work that can't be closed is handed off.
                ending = closes ? ending with { Reason = $"{ending.Reason} It is handed off, and not closed: {error.Message}" } : new(RunOutcome.Failed, $"It could not be handed off: {error.Message}");
                closes = false;
            }
        }

        (ending, After) = ((Ending)result.Report!, result.Tasks.FirstOrDefault(other => other.Id == task.Id));
        try
        {
            if (ending.IsSuccess && closes && tree is not null && new Worktrees(board).Remove(tree, ownRun: run.Record.Id) is { } kept)
            {
                board.Notice($"The worktree of {task.Name} is kept, since {kept}. See: lane worktree list");
            }
        }
        catch (LaneException error)
        {
            board.Notice($"The worktree of {task.Name} is kept. {error.Message}");
        }

        run.End(ending);
    }

    private void Abandon(Exception error)
    {
        try
        {
            run.End(new(RunOutcome.Interrupted, error.Message), isSettled: false);
        }
        catch (Exception unwritable) when (unwritable is IOException or UnauthorizedAccessException)
        {
            // Once its lock is free, the record reads as interrupted anyway.
        }
    }
}
