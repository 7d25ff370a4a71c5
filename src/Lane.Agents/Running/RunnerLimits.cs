namespace Lane.Agents.Running;

/// <summary>How much one <see cref="Runner"/> does.</summary>
internal sealed record RunnerLimits
{
    /// <summary>How many runs at once.</summary>
    public int Pool { get; init; } = 1;

    /// <summary>Whether to wait for more work rather than end.</summary>
    public bool Watches { get; init; }

    /// <summary>How many runs in all.</summary>
    public int? Iterations { get; init; }

    public TimeSpan? Time { get; init; }

    /// <summary>In US dollars.</summary>
    public decimal? Cost { get; init; }
}

/// <summary>Why a runner ended.</summary>
internal enum RunnerEnd
{
    /// <summary>Nothing more is ready.</summary>
    Drained,

    /// <summary>A rule, such as a full review, holds up what is ready.</summary>
    HeldUp,
    MaxIterations,
    MaxTime,
    MaxCost,
    UsageLimit,

    /// <summary>Task after task has failed for good, so the fault is hardly theirs.</summary>
    TooManyFailures,
    Signal,
    Error,
}

/// <summary>What a runner did.</summary>
/// <param name="Runs">Its runs, in the order that they ended.</param>
/// <param name="End">Why it ended.</param>
/// <param name="Cause">The rule or the fault behind that.</param>
/// <param name="Remaining">The tasks of its scope that are still open.</param>
/// <param name="HasWaited">Whether it waited for other runners or for work.</param>
internal sealed record RunnerReport(IReadOnlyList<RunRecord> Runs, RunnerEnd End, Exception? Cause, IReadOnlyList<TaskItem> Remaining, bool HasWaited)
{
    /// <summary>The tasks that it ran, and that are neither handed off nor closed.</summary>
    public List<TaskItem> Unfinished => [.. Remaining.Where(task => Runs.LastOrDefault(run => run.Task == task.Id) is { } last && last.Outcome != RunOutcome.Succeeded
        && (task.Category != Category.Review || task.IsBlocked || last.From == task.Status))];
}

/// <summary>Hears what a runner does, on the runner's own thread.</summary>
internal interface IRunnerEvents
{
    void Started(RunRecord run);

    void Ended(RunRecord run);

    /// <summary>Hears a line of a run's log, on that run's thread.</summary>
    void Printed(RunRecord run, string line);

    void Notice(string text);
}
