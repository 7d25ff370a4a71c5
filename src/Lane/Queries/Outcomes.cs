namespace Lane.Queries;

/// <summary>The tasks that match a query, and which of them were completed. Archiving or deleting a task doesn't undo its completion.</summary>
/// <param name="Tasks">Those on the board, open or closed.</param>
/// <param name="Completed">Those that were done, deleted ones included, in no order.</param>
internal sealed record Outcomes(List<TaskItem> Tasks, List<CompletedTask> Completed)
{
    public static Outcomes Read(Snapshot board, TaskQuery query)
    {
        var filter = new TaskFilter(board, query with { IncludeClosed = true });
        var tasks = board.Tasks(includeClosed: true).Where(filter.Matches).ToList();
        var deleted = board.Tombstones();
        var endings = board.EndingsOf([.. tasks.Where(task => task.Category == Category.Archived), .. deleted]);
        var completed = tasks
            .Where(task => task.Category == Category.Done || (task.Category == Category.Archived && endings[task.Id].WasDone))
            .Select(task => new CompletedTask(task, isDeleted: false))
            .ToList();
        foreach (var tombstone in deleted)
        {
            if (endings[tombstone.Id] is { WasDone: true, Last: { } last } && filter.Matches(last))
            {
                last.Number = tombstone.Number;
                completed.Add(new CompletedTask(last, isDeleted: true));
            }
        }

        return new Outcomes(tasks, completed);
    }

    /// <summary>Those completed in a period, the earliest first.</summary>
    public List<CompletedTask> CompletedIn(Period period) =>
        [.. Completed.Where(done => period.Contains(done.Time)).OrderBy(done => done.Time.UtcTicks).ThenBy(done => done.Task.Number ?? int.MaxValue)];
}
