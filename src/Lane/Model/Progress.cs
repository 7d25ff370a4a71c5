namespace Lane;

/// <summary>How far the tasks under an epic, a milestone or any other parent have come. Cancelled tasks, and those that only head others, are not counted.</summary>
public sealed class Progress
{
    internal Progress(TaskItem head, IReadOnlyList<TaskItem> under, DateTimeOffset now)
    {
        var work = under.Where(Counts).ToList();
        var today = When.DayOf(now);
        Task = head;
        Total = work.Count;
        Done = work.Count(task => task.Category.IsClosed());
        Started = work.Count(task => task.Category is Category.Active or Category.Review);
        Blocked = work.Count(task => task.IsBlocked);
        Overdue = work.Count(task => task.IsOverdue(today));
        Estimate = work.Sum(task => task.Estimate ?? 0);
        Spent = under.Sum(task => task.Spent ?? 0);
        Percent = Total > 0 ? 100 * Done / Total : head.Category.IsClosed() ? 100 : head.ChecklistTotal > 0 ? 100 * head.ChecklistDone / head.ChecklistTotal : 0;
        IsOverdue = head.IsOverdue(today);
        (Health, Reason) = head.Category.IsClosed() ? (null, null) : head.Health is { } stated ? (stated, "stated") : Judge(work, today);
    }

    /// <summary>The task that heads the others.</summary>
    public TaskItem Task { get; }

    /// <summary>How many tasks are under it, at any depth.</summary>
    public int Total { get; }

    /// <summary>How many of those are done.</summary>
    public int Done { get; }

    /// <summary>How many are active or in review.</summary>
    public int Started { get; }

    /// <summary>How many are blocked.</summary>
    public int Blocked { get; }

    /// <summary>How many are past their own due date.</summary>
    public int Overdue { get; }

    /// <summary>The share that is done, rounded down. With no tasks under it, that of its own checklist.</summary>
    public int Percent { get; }

    /// <summary>The sum of their estimates.</summary>
    public decimal Estimate { get; }

    /// <summary>The sum of what was spent on them, cancelled ones included.</summary>
    public decimal Spent { get; }

    /// <summary>Whether it is itself open past its due date.</summary>
    public bool IsOverdue { get; }

    /// <summary><c>on-track</c>, <c>at-risk</c> or <c>off-track</c>: as stated, or else worked out. Null once it is closed.</summary>
    public string? Health { get; }

    /// <summary>Why it has that health, unless nothing is amiss.</summary>
    public string? Reason { get; }

    internal static bool Counts(TaskItem task) => task.Category != Category.Cancelled && !task.IsGrouping;

    private (string, string?) Judge(List<TaskItem> work, DateOnly today)
    {
        const int Leeway = 25;
        var start = Task.Start ?? When.DayOf(Task.Created);
        var elapsed = Task.Due is { } due && due > start ? 100 * (today.DayNumber - start.DayNumber) / (due.DayNumber - start.DayNumber) : 0;
        return IsOverdue ? (Words.OffTrack, $"{Words.Count(today.DayNumber - Task.Due!.Value.DayNumber, "day")} overdue")
            : Overdue > 0 ? (Words.AtRisk, $"{Words.Count(Overdue, "task")} overdue")
            : work.Count(task => !task.Category.IsClosed() && task.Due > Task.Due) is > 0 and var late ? (Words.AtRisk, $"{Words.Count(late, "task")} due after it")
            : Total > 0 && elapsed - Percent > Leeway ? (Words.AtRisk, $"{elapsed}% of the time is gone")
            : (Words.OnTrack, null);
    }
}
