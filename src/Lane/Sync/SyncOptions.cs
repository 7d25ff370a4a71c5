namespace Lane;

/// <summary>Which way to sync.</summary>
public enum SyncDirection
{
    /// <summary>Fetch, merge and publish.</summary>
    Both,

    /// <summary>Fetch and merge only.</summary>
    Pull,

    /// <summary>Publish, fetching only if the remote has moved on.</summary>
    Push,
}

/// <summary>How to sync.</summary>
public sealed record SyncOptions
{
    /// <summary>Which way.</summary>
    public SyncDirection Direction { get; init; }

    /// <summary>The remote that referees from now on, in place of the usual one. A named board has none until this gives it one. A personal board also takes a URL.</summary>
    public string? Remote { get; init; }

    /// <summary>For a board that is not yet shared: its ref on the remote, such as <c>refs/heads/lane-board</c>.</summary>
    public string? Ref { get; init; }

    /// <summary>Whether to merge this board into a different one on the remote, renumbering this one's tasks where needed.</summary>
    public bool Join { get; init; }

    /// <summary>Further remotes to copy the published board to.</summary>
    public IReadOnlyList<string> Mirrors { get; init; } = [];

    /// <summary>Whether only to look at the remote and say what would move.</summary>
    public bool DryRun { get; init; }
}

/// <summary>What a sync did.</summary>
public sealed class SyncResult
{
    internal SyncResult()
    {
    }

    /// <summary>Whether the remote now has all of this clone's changes.</summary>
    public SyncState State { get; internal init; }

    /// <summary>The remote, or null if the repository has none.</summary>
    public string? Remote { get; internal init; }

    /// <summary>Whether changes came in.</summary>
    public bool Pulled { get; internal init; }

    /// <summary>Whether changes went out.</summary>
    public bool Pushed { get; internal init; }

    /// <summary>How many conflicts wait on the board.</summary>
    public int Conflicts { get; internal init; }

    /// <summary>After a join: each task whose number changed, by the name it had before.</summary>
    public IReadOnlyDictionary<string, TaskItem> Renumbered { get; internal init; } = new Dictionary<string, TaskItem>();

    /// <summary>What the user should also hear.</summary>
    public IReadOnlyList<string> Notices { get; internal init; } = [];
}
