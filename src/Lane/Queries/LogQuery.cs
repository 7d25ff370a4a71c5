namespace Lane;

/// <summary>Which log entries to read. Every condition that is set must hold.</summary>
public sealed record LogQuery
{
    /// <summary>Only those of this task, which may have been deleted.</summary>
    public string? Task { get; init; }

    /// <summary>Only those by this actor.</summary>
    public string? Actor { get; init; }

    /// <summary>Only those of tasks that have any of these labels, or had when they were deleted.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>Only those from the start of this time: a date, an instant, a distance such as <c>-7d</c>, or a revision.</summary>
    public string? Since { get; init; }

    /// <summary>Only those up to the end of this time.</summary>
    public string? Until { get; init; }

    /// <summary>Only so many of the newest.</summary>
    public int? Last { get; init; }

    /// <summary>Whether to fill <see cref="LogEntry.Changes"/>, which means reading each entry's commit.</summary>
    public bool IncludeChanges { get; init; }

    internal List<LogEntry> Run(Snapshot board)
    {
        if (Last < 0)
        {
            throw LaneException.Usage("The count can't be negative.", "Give a count, such as: --last 20");
        }

        var task = Task is null ? null : TaskNames.ResolveAny(board, Task);
        var labelled = Labels.Count == 0 ? null : Labelled(board);
        var entries = board.History(task, Period.Parse(board, Since, Until))
            .Where(entry => (Actor is null || Names.Same(entry.Actor, Actor)) && labelled?.Contains(entry.TaskId) != false)
            .Take(Last ?? int.MaxValue)
            .ToList();
        entries.Reverse();
        return entries;
    }

    private HashSet<string?> Labelled(Snapshot board)
    {
        var deleted = board.Tombstones();
        var endings = board.EndingsOf(deleted);
        return
        [
            .. board.Tasks(includeClosed: true).Concat(deleted.Select(task => endings[task.Id].Last).OfType<TaskItem>())
                .Where(task => task.Labels.Any(label => Names.IndexOf(Labels, label) >= 0))
                .Select(task => task.Id),
        ];
    }
}
