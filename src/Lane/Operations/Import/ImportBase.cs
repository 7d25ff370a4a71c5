namespace Lane.Operations;

/// <summary>A task as it was last imported, which is the base for the next import's merge.</summary>
internal static class ImportBase
{
    /// <summary>The key under which a base lists the comments and attachments that came with the task.</summary>
    public const string FilesKey = "imported_files";

    /// <summary>The key that marks the base of a task that came from another lane board.</summary>
    public const string NativeKey = "imported_from_lane";

    public static TaskDocument? Read(Snapshot board, string id) => TaskDocument.TryParse(id, board.ReadFile(BoardPaths.Source(id)));

    /// <summary>In how many of title, text and time of creation a source's task is as it was.</summary>
    public static int Likeness(TaskDocument last, ImportedTask task) =>
        (last.Title == task.Title.Trim() ? 1 : 0)
        + (task.Body.Length > 0 && last.Body.StartsWith(ImportText.Lines(task.Body), StringComparison.Ordinal) ? 1 : 0)
        + (task.Created is { TimeOfDay.Ticks: > 0 } && last.Created == task.Created ? 1 : 0);

    /// <summary>Gives a task its last values for what the source leaves out this time, since a missing column is not an emptied one.</summary>
    public static void KeepUncovered(TaskDocument last, TaskDocument fresh, HashSet<string> covered, Workflow workflow)
    {
        static string Letters(string name) => string.Concat(name.Where(char.IsLetterOrDigit));
        if (!covered.Contains(TaskKeys.Resolution) && !last.Fields[TaskKeys.Resolution].IsNull && workflow.CategoryOf(last.Status) == Category.Cancelled && workflow.CategoryOf(fresh.Status) == Category.Done)
        {
            // Only the reason told the two apart.
            fresh.Status = last.Status;
        }

        foreach (var key in last.Fields.All.Select(field => field.Key).Intersect(TaskKeys.Order).Where(key => key is not (TaskKeys.Aliases or TaskKeys.Fields) && !covered.Contains(key)))
        {
            fresh.Fields[key] = last.Fields[key];
        }

        // A field's name may have gained the source's as a prefix.
        var (was, now) = (last.Fields[TaskKeys.Fields], fresh.Fields[TaskKeys.Fields]);
        bool IsCovered(string name) => covered.Any(header => Names.Same(Letters(header), Letters(name)) || Names.Same(Letters(header), Letters(name.Split('_', 2)[^1])));
        fresh.Fields[TaskKeys.Fields] = YamlValue.Map(was.Pairs.Concat(now.Pairs).Select(pair => pair.Key).Distinct().Select(name => (name, now[name].IsNull && !IsCovered(name) ? was[name] : now[name])));
        fresh.Body = fresh.Body.Length == 0 && !covered.Contains(TaskKeys.Body) ? last.Body : fresh.Body;
    }

    /// <summary>The version of a task of this very board that an export was made from, known by its time of change.</summary>
    public static byte[]? Exported(Snapshot board, TaskDocument exported)
    {
        var path = BoardPaths.Task(exported.Id);
        bool Matches(byte[]? content) => TaskDocument.TryParse(exported.Id, content)?.Fields[TaskKeys.Updated].Same(exported.Fields[TaskKeys.Updated]) == true;
        return board.ReadFile(path) is var current && Matches(current) ? current : board.ReadEarlierContent(path).FirstOrDefault(Matches);
    }
}
