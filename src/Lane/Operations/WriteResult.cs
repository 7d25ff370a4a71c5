namespace Lane;

/// <summary>Where a change has got to.</summary>
public enum SyncState
{
    /// <summary>It is saved, and the board is not shared.</summary>
    Local,

    /// <summary>The remote has it.</summary>
    Published,

    /// <summary>It is saved here, and waits to be published.</summary>
    Pending,
}

/// <summary>What an operation did.</summary>
public sealed partial class WriteResult
{
    internal WriteResult()
    {
    }

    /// <summary>The tasks it was about, as they are now. A deleted task is as it last was.</summary>
    public IReadOnlyList<TaskItem> Tasks { get; internal init; } = [];

    /// <summary>Everything about the task, if the operation was about exactly one and it still exists.</summary>
    public TaskDetail? Detail { get; internal init; }

    /// <summary>Whether anything changed.</summary>
    public bool Changed { get; internal init; }

    /// <summary>Where the change has got to.</summary>
    public SyncState Sync { get; internal init; }

    /// <summary>What the user should also hear, such as why the change is still waiting.</summary>
    public IReadOnlyList<string> Notices { get; internal set; } = [];

    /// <summary>The ids of the tasks that changed.</summary>
    internal IReadOnlySet<string?> ChangedTasks { get; init; } = new HashSet<string?>();

    /// <summary>The ids of the tasks that it deleted, and that someone else's change has kept.</summary>
    internal IReadOnlyList<string> Survivors { get; init; } = [];

    internal object? Report { get; init; }

    /// <summary>The version that the write made, as <c>undo</c> names it. Null if nothing was stored.</summary>
    internal string? Commit { get; init; }
}
