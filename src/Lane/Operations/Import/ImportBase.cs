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

    /// <summary>The version of a task of this very board that an export was made from, known by its time of change.</summary>
    public static byte[]? Exported(Snapshot board, TaskDocument exported)
    {
        var path = BoardPaths.Task(exported.Id);
        bool Matches(byte[]? content) => TaskDocument.TryParse(exported.Id, content)?.Fields[TaskKeys.Updated].Same(exported.Fields[TaskKeys.Updated]) == true;
        return board.ReadFile(path) is var current && Matches(current) ? current : board.ReadEarlierContent(path).FirstOrDefault(Matches);
    }
}
