namespace Lane;

/// <summary>The length of the steps that a period is cut into.</summary>
public enum FlowInterval
{
    /// <summary>A day, in the local time zone.</summary>
    Day,

    /// <summary>A week, from Monday.</summary>
    Week,

    /// <summary>A calendar month.</summary>
    Month,
}

/// <summary>How work moved through a board in a period, and how it stands now.</summary>
public sealed class FlowMetrics
{
    internal FlowMetrics()
    {
    }

    /// <summary>The start of the period.</summary>
    public DateTimeOffset Since { get; internal init; }

    /// <summary>The end of the period.</summary>
    public DateTimeOffset Until { get; internal init; }

    /// <summary>How many tasks each status holds now, in column order.</summary>
    public IReadOnlyDictionary<string, int> ByStatus { get; internal init; } = new Dictionary<string, int>();

    /// <summary>How many tasks that are not closed have each priority, the highest first.</summary>
    public IReadOnlyDictionary<string, int> ByPriority { get; internal init; } = new Dictionary<string, int>();

    /// <summary>How many tasks that are not closed are of each type, the commonest first.</summary>
    public IReadOnlyDictionary<string, int> ByType { get; internal init; } = new Dictionary<string, int>();

    /// <summary>How many tasks are not closed now.</summary>
    public int Open { get; internal init; }

    /// <summary>How many tasks are blocked now.</summary>
    public int Blocked { get; internal init; }

    /// <summary>How many tasks are past their due date now.</summary>
    public int Overdue { get; internal init; }

    /// <summary>How many tasks were created in the period.</summary>
    public int Created => Steps.Sum(step => step.Created);

    /// <summary>How many tasks were completed in the period.</summary>
    public int Completed => Steps.Sum(step => step.Completed);

    /// <summary>How many tasks were closed in the period without being done.</summary>
    public int Cancelled => Steps.Sum(step => step.Cancelled);

    /// <summary>The throughput: tasks completed in a week, on average. A shorter period counts as a week.</summary>
    public double CompletedPerWeek => Completed / Math.Max(1, (Until - Since).TotalDays / 7);

    /// <summary>From creation to completion, for the tasks completed in the period. Null if there is none.</summary>
    public Percentiles? LeadTime { get; internal init; }

    /// <summary>From the start of work to completion, for those of them that were started. Null if there is none.</summary>
    public Percentiles? CycleTime { get; internal init; }

    /// <summary>The length of each of the <see cref="Steps"/>.</summary>
    public FlowInterval Interval { get; internal init; }

    /// <summary>The period step by step. The first and the last may be cut short.</summary>
    public IReadOnlyList<FlowStep> Steps { get; internal init; } = [];

    /// <summary>The tasks that are active or in review now, the longest started first.</summary>
    public IReadOnlyList<AgeingTask> Ageing { get; internal init; } = [];
}

/// <summary>What happened in one day, week or month, and how things stood at its end.</summary>
public sealed class FlowStep
{
    internal FlowStep(DateOnly start) => Start = start;

    /// <summary>Its first day.</summary>
    public DateOnly Start { get; }

    /// <summary>How many tasks were created in it.</summary>
    public int Created { get; internal set; }

    /// <summary>How many were completed in it.</summary>
    public int Completed { get; internal set; }

    /// <summary>How many were closed in it without being done.</summary>
    public int Cancelled { get; internal set; }

    /// <summary>How many were neither started nor closed at its end.</summary>
    public int Waiting { get; internal set; }

    /// <summary>How many were started and not closed at its end.</summary>
    public int InProgress { get; internal set; }

    /// <summary>How many had ever been completed by its end.</summary>
    public int Done { get; internal set; }
}

/// <summary>How long some tasks took. Each percentile is the time of a real task: the nearest rank.</summary>
public sealed class Percentiles
{
    private readonly long[] ticks;

    private Percentiles(long[] ticks) => this.ticks = ticks;

    /// <summary>How many tasks.</summary>
    public int Count => ticks.Length;

    /// <summary>Half took no longer than this.</summary>
    public TimeSpan P50 => At(50);

    /// <summary>85 in 100 took no longer than this.</summary>
    public TimeSpan P85 => At(85);

    /// <summary>95 in 100 took no longer than this.</summary>
    public TimeSpan P95 => At(95);

    /// <summary>The longest.</summary>
    public TimeSpan Max => At(100);

    /// <summary>An end before its start, as a wrong clock or an import can leave, measures nothing.</summary>
    internal static Percentiles? Of(IEnumerable<TimeSpan?> spans) =>
        spans.Where(span => span >= TimeSpan.Zero).Select(span => span!.Value.Ticks).Order().ToArray() is { Length: > 0 } sorted ? new Percentiles(sorted) : null;

    private TimeSpan At(int percent) => new(ticks[((ticks.Length * percent) + 99) / 100 - 1]);
}

/// <summary>A task in progress.</summary>
public sealed class AgeingTask
{
    internal AgeingTask(TaskItem task, TimeSpan age) => (Task, Age) = (task, age);

    /// <summary>The task.</summary>
    public TaskItem Task { get; }

    /// <summary>How long ago work on it began, or if it doesn't say, how long ago it was created.</summary>
    public TimeSpan Age { get; }
}
