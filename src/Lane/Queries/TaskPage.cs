namespace Lane;

/// <summary>The tasks that a query found, up to its limit.</summary>
public sealed class TaskPage
{
    internal TaskPage(IReadOnlyList<TaskItem> tasks, int total, string? next)
    {
        Tasks = tasks;
        Total = total;
        Next = next;
    }

    /// <summary>The tasks on this page.</summary>
    public IReadOnlyList<TaskItem> Tasks { get; }

    /// <summary>How many tasks match, on all pages.</summary>
    public int Total { get; }

    /// <summary>The <see cref="TaskQuery.Cursor"/> for the next page, or null if this is the last.</summary>
    public string? Next { get; }
}
