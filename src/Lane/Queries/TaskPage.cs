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

    /// <summary>This page's tasks by <see cref="TaskQuery.GroupBy"/>, or nothing if that is not set. A task with several values is in several groups.</summary>
    public IReadOnlyList<TaskGroup> Groups { get; internal init; } = [];
}

/// <summary>The tasks that share a value.</summary>
public sealed class TaskGroup
{
    internal TaskGroup(string? value, string title, IReadOnlyList<TaskItem> tasks) => (Value, Title, Tasks) = (value, title, tasks);

    /// <summary>The value, which for a link is a task's id. Null for the tasks that have none.</summary>
    public string? Value { get; }

    /// <summary>A heading for people.</summary>
    public string Title { get; }

    /// <summary>The tasks, in the list's order.</summary>
    public IReadOnlyList<TaskItem> Tasks { get; }
}
