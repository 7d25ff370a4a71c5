namespace Lane.Queries;

/// <summary>Finds the task that a name means: a number, <c>L-42</c>, an id, an alias, or a unique start of an id.</summary>
internal static class TaskNames
{
    private const int CandidatesShown = 6;

    /// <summary>The id of a task that exists and can be read.</summary>
    public static string Resolve(Snapshot board, string name)
    {
        var id = ResolveAny(board, name);
        return board.StateOf(id) switch
        {
            TaskState.Deleted => throw Deleted(board, id),
            TaskState.Unreadable => throw Unreadable(board, id),
            _ => id,
        };
    }

    /// <summary>The id of a task, even one that is deleted or unreadable.</summary>
    public static string ResolveAny(Snapshot board, string name)
    {
        var found = Candidates(board, name.Trim());
        if (found.Count > 1 && found.FindAll(id => board.StateOf(id) != TaskState.Deleted) is [var only] && board.IdsWithAlias(name.Trim()).Count > 1)
        {
            return only;
        }

        return found switch
        {
            [var id] => id,
            [] when name.Contains(',') => throw LaneException.Usage($"'{name}' names several tasks, and only one is taken here.", "Run the command once for each."),
            [] => throw LaneException.NotFound(
                "task_not_found", $"There is no task '{name}'.", board.Header is { IsShared: true } ? "See the tasks with 'lane list --all', or get newer ones with 'lane sync'." : "See the tasks with: lane list --all"),
            _ => throw LaneException.Invalid(
                "ambiguous_task",
                $"'{name}' could be more than one task: {string.Join(", ", found.Take(CandidatesShown).Select(id => Describe(board, id)))}{(found.Count > CandidatesShown ? ", and more" : "")}.",
                "Name it by its whole id."),
        };
    }

    /// <summary>Whether a word is surely a task's name. A short start of an id could be any word.</summary>
    public static bool IsExact(Snapshot board, string name) => Candidates(board, name).Count > 0 && (name.Length >= 6 || !Ids.IsPrefix(name.ToLowerInvariant()));

    public static LaneException Unreadable(Snapshot board, string id) =>
        LaneException.Invalid("unreadable_task", UnreadableMessage(board, id), "Finish its merge, or bring back its last readable version, with: lane doctor --fix");

    public static string UnreadableMessage(Snapshot board, string id)
    {
        var reason = "it is not a task";
        try
        {
            TaskDocument.Parse(id, board.ReadFile(BoardPaths.Task(id)));
        }
        catch (DocumentException error)
        {
            reason = ConflictMarkers.AreIn(board.ReadFile(BoardPaths.Task(id))!) ? "it has conflict markers" : error.Message;
        }

        return $"{board.NameOf(id)} can't be read: {board.Store.NameOf(BoardPaths.Task(id))}: {reason}.";
    }

    private static List<string> Candidates(Snapshot board, string name)
    {
        var prefix = board.Config.Prefix + "-";
        var digits = name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) ? name[prefix.Length..] : name.StartsWith('#') ? name[1..] : name;
        if (Number(board, digits) is { Count: > 0 } numbered)
        {
            return numbered;
        }

        var lower = name.ToLowerInvariant();
        return Ids.IsId(lower) && board.StateOf(lower) is not null ? [lower]
            : board.IdsWithAlias(name) is { Count: > 0 } aliased ? aliased
            : Ids.IsPrefix(lower) ? board.IdsWithPrefix(lower, CandidatesShown + 1)

            // What was written as L-42 before the prefix was changed still means the same task.
            : lower.StartsWith("l-", StringComparison.Ordinal) ? Number(board, name[2..])
            : [];
    }

    private static List<string> Number(Snapshot board, string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? board.IdsWithNumber(number) : [];

    private static string Describe(Snapshot board, string id) => board.Find(id) is { } task ? $"{id} ({task.Name} {ChangeRecord.OneLine(task.Title, 30)})" : $"{id} ({board.NameOf(id)})";

    private static LaneException Deleted(Snapshot board, string id)
    {
        var tombstone = TaskDocument.TryParse(id, board.ReadFile(BoardPaths.Tombstone(id)))?.Fields;
        var by = tombstone?[TaskKeys.DeletedBy].Text is { } actor ? $" by {actor}" : "";
        return LaneException.NotFound("task_deleted", $"{board.NameOf(id)} was deleted{by}.", $"See what happened with: lane log --task {board.NumberOf(id)?.ToString() ?? id}");
    }
}
