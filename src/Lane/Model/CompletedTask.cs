namespace Lane;

/// <summary>A task that was done, and that has not been reopened.</summary>
public sealed class CompletedTask
{
    internal CompletedTask(TaskItem task, bool isDeleted) => (Task, IsDeleted) = (task, isDeleted);

    /// <summary>The task as it is now, or as it last was.</summary>
    public TaskItem Task { get; }

    /// <summary>When it was done. A task that doesn't say has the time of its last change.</summary>
    public DateTimeOffset Time => Task.Closed ?? Task.Updated;

    /// <summary>Whether it has since been deleted.</summary>
    public bool IsDeleted { get; }
}
