using Lane.Operations;

namespace Lane.Interop.Import.Folders;

/// <summary>Fills in the milestones of a source that has only their names, or gives them no status.</summary>
internal static class Milestones
{
    public const string Type = "milestone";

    /// <summary>Makes a task of each milestone that tasks name. One that the source has a task for is found by key or title.</summary>
    public static void FromNames(ImportedBoard board, IEnumerable<string> declared)
    {
        var keys = new Dictionary<string, string>(Names.Comparer);
        foreach (var milestone in board.Tasks.Where(task => task.Type == Type))
        {
            keys[milestone.Key] = milestone.Key;
            keys.TryAdd(milestone.Title, milestone.Key);
        }

        foreach (var name in declared.Concat(board.Tasks.Select(task => task.Milestone).OfType<string>()).ToList().Where(name => keys.TryAdd(name, $"{Type}/{name}")))
        {
            var members = board.Tasks.FindAll(task => Names.Same(task.Milestone, name));
            board.Tasks.Add(new ImportedTask(keys[name], $"{Type}\n{name.ToLowerInvariant()}", $"the milestone {name}", name)
            {
                Type = Type,
                Created = members.Min(task => task.Created),
                HistoryPaths = [.. members.SelectMany(task => task.HistoryPaths)],
            });
        }

        for (var i = 0; i < board.Tasks.Count; i++)
        {
            board.Tasks[i] = board.Tasks[i] is { Milestone: { } name } task ? task with { Milestone = keys[name] } : board.Tasks[i];
        }
    }

    /// <summary>A milestone with no status of its own is done once it has tasks and all are closed.</summary>
    public static void SetStatuses(ImportedBoard board)
    {
        var members = board.Tasks.Where(task => task.Milestone is not null).ToLookup(task => task.Milestone);
        for (var i = 0; i < board.Tasks.Count; i++)
        {
            if (board.Tasks[i] is { Type: Type, Status: null } milestone)
            {
                var isDone = members.Contains(milestone.Key) && members[milestone.Key].All(task => Columns.CategoryOf(board, task.Status)?.IsClosed() == true);
                board.Tasks[i] = milestone with { Status = Columns.First(board, isDone ? Category.Done : Category.Open) };
            }
        }
    }
}
