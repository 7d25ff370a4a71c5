namespace Lane;

/// <summary>
/// A change to a board: a function from its state to new files, or to a refusal. Pass one to <see cref="Board.Apply"/>.
/// </summary>
public abstract class Operation
{
    private protected Operation()
    {
    }

    /// <summary>What the commit and the log call it.</summary>
    internal abstract string Name { get; }

    /// <summary>Whether it can run where there is no board, and make one.</summary>
    internal virtual bool CanStartBoard => false;

    /// <summary>Whether it can run on a board whose settings or header are unreadable.</summary>
    internal virtual bool CanRepair => false;

    /// <summary>Whether it speaks of the whole board, so that it should see the remote's newest state first.</summary>
    internal virtual bool WantsFreshState => false;

    /// <summary>Makes the change in the draft. It may be run again on a newer state, so it has no other effect.</summary>
    internal abstract void Apply(Draft draft);
}

/// <summary>A change to each of several tasks, all or none.</summary>
public abstract class TasksOperation : Operation
{
    private protected TasksOperation(IEnumerable<string> tasks) => Tasks = [.. tasks];

    /// <summary>The tasks, each by number, id, unique start of an id, or alias.</summary>
    public IReadOnlyList<string> Tasks { get; }

    /// <summary>Chooses the tasks by a query, in place of <see cref="Tasks"/>. Its order and limit are not used.</summary>
    public TaskQuery? Where { get; init; }

    internal override bool WantsFreshState => Where is not null;

    internal override void Apply(Draft draft)
    {
        var ids = (Tasks.Count, Where) switch
        {
            (0, null) => throw LaneException.Usage("No task was named.", "Name one by its number, or several as 1,2,3."),
            (0, { } query) => TaskLists.Matching(draft.Board, draft.Filter(query)).Select(task => task.Id).Where(draft.Exists),
            (_, null) => Tasks.Select(draft.Resolve).Distinct(),
            _ => throw LaneException.Usage("Tasks were both named and chosen by a query.", "Give the tasks or --where, not both."),
        };
        foreach (var id in ids.ToList())
        {
            Apply(draft, id);
        }
    }

    private protected abstract void Apply(Draft draft, string id);
}
