using Lane.Indexing;
using Lane.Queries;

namespace Lane.Agents.Running;

/// <summary>Which tasks a runner may take. With nothing set, that is the whole board.</summary>
internal sealed record RunScope
{
    /// <summary>The ids of tasks that were named to be run.</summary>
    public IReadOnlyList<string> Tasks { get; init; } = [];

    /// <summary>The ids of the epics, milestones and other parents whose tasks are to be run.</summary>
    public IReadOnlyList<string> Parents { get; init; } = [];

    public TaskQuery Query { get; init; } = new();

    /// <summary>Whether a named task may be taken back out of review.</summary>
    public bool FromReview { get; init; }

    /// <summary>The task, if exactly one is to be run.</summary>
    public string? Only => Tasks is [var task] && Parents.Count == 0 ? task : null;

    public bool IsWholeBoard => Tasks.Count + Parents.Count == 0;

    public static RunScope Of(Snapshot board, IEnumerable<string> names, string? query)
    {
        var named = names.Select(name => TaskNames.Resolve(board, name)).Distinct().Select(id => board.Find(id)!).ToLookup(task => task.IsGrouping || task.OpenChildren > 0, task => task.Id);
        return new() { Tasks = [.. named[false]], Parents = [.. named[true]], Query = new() { Text = query } };
    }
}
