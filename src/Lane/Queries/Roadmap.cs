namespace Lane.Queries;

/// <summary>The milestones and epics, each with its progress.</summary>
internal static class Roadmap
{
    /// <summary>By due date, then rank. One with no date of its own goes by its milestone's.</summary>
    public static List<Progress> Read(Snapshot board, TaskFilter filter)
    {
        var heads = TaskLists.Matching(board, filter).Where(task => task.IsGrouping).ToList();
        DateOnly Due(TaskItem task) => task.Due ?? (task.Milestone is null ? null : board.Find(task.Milestone)?.Due) ?? DateOnly.MaxValue;
        return
        [
            .. heads.OrderBy(Due).ThenBy(task => !Names.Same(task.Type, BoardConfig.MilestoneType)).ThenBy(Ranks.Of, StringComparer.Ordinal)
                .Select(head => new Progress(head, [.. board.Descendants(head.Id).Select(board.Find).OfType<TaskItem>()], board.Now)),
        ];
    }
}
