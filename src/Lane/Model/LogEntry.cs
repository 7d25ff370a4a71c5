namespace Lane;

/// <summary>One thing that happened to a task or to the board.</summary>
public sealed record LogEntry
{
    internal LogEntry(DateTimeOffset time, string actor, string action, string? taskId, string detail)
    {
        Time = time;
        Actor = actor;
        Action = action;
        TaskId = taskId;
        Detail = detail;
    }

    /// <summary>When, by the actor's clock.</summary>
    public DateTimeOffset Time { get; }

    /// <summary>Who.</summary>
    public string Actor { get; }

    /// <summary>What, such as <c>create</c>, <c>move</c> or <c>comment</c>.</summary>
    public string Action { get; }

    /// <summary>The task's id, or null for a change to the board as a whole.</summary>
    public string? TaskId { get; }

    /// <summary>The task's number, even if it has since been deleted.</summary>
    public int? TaskNumber { get; internal init; }

    /// <summary>A short description, for people.</summary>
    public string Detail { get; }

    /// <summary>The commit that holds the change, or null for history imported from another tracker.</summary>
    public string? Commit { get; internal init; }

    /// <summary>
    /// Each value that changed, if <see cref="LogQuery.IncludeChanges"/> asked for that. Where one commit has several
    /// entries for a task, as a batch can, the last has the changes of them all.
    /// </summary>
    public IReadOnlyList<FieldChange> Changes { get; internal init; } = [];

    /// <summary>Enough of a commit to name it by.</summary>
    internal static string Short(string commit) => commit[..Math.Min(commit.Length, 10)];
}
