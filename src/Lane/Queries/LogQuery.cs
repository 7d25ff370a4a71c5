namespace Lane;

/// <summary>Which log entries to read.</summary>
public sealed record LogQuery
{
    /// <summary>Only those of this task, which may have been deleted.</summary>
    public string? Task { get; init; }

    /// <summary>Only those by this actor.</summary>
    public string? Actor { get; init; }

    /// <summary>Only so many of the newest.</summary>
    public int? Last { get; init; }

    internal List<LogEntry> Run(Snapshot board)
    {
        if (Last < 0)
        {
            throw LaneException.Usage("The count can't be negative.", "Give a count, such as: --last 20");
        }

        var entries = board.History(Task is null ? null : TaskNames.ResolveAny(board, Task))
            .Where(entry => Actor is null || Names.Same(entry.Actor, Actor))
            .Take(Last ?? int.MaxValue)
            .ToList();
        entries.Reverse();
        return entries;
    }
}
