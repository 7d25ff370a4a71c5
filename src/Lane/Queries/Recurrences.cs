namespace Lane.Queries;

/// <summary>Reads a board's recurrences.</summary>
internal static class Recurrences
{
    public static IEnumerable<RecurrenceDocument> All(Snapshot board) => NamesOn(board).Select(name => new RecurrenceDocument(name, board.ReadFile(BoardPaths.Recurrence(name))));

    public static RecurrenceDocument Get(Snapshot board, string name, Func<string, byte[]?> read) =>
        name.Trim().ToLowerInvariant() is var key && TaskValues.IsName(key) && read(BoardPaths.Recurrence(key)) is { } content
            ? new(key, content)
            : throw LaneException.NotFound("unknown_recurrence", $"There is no recurrence '{name}'.", $"{Names.Suggest(NamesOn(board), name)}See them all with: lane recur");

    /// <summary>What a read says while occurrences wait to be made, or null. On a board with no recurrences it costs one look-up.</summary>
    public static string? Reminder(Snapshot board) => All(board).Count(recurrence => IsDue(board, recurrence)) is > 0 and var count
        ? $"{Words.Count(count, "recurring task")} {(count == 1 ? "is due. Make it" : "are due. Make them")} with: lane recur run"
        : null;

    private static bool IsDue(Snapshot board, RecurrenceDocument recurrence)
    {
        try
        {
            return recurrence.Due(board) is not null;
        }
        catch (LaneException)
        {
            // The listing, a run and doctor all report it. It must not stop a list of tasks.
            return false;
        }
    }

    private static IEnumerable<string> NamesOn(Snapshot board) =>
        board.FilesIn(BoardPaths.Recurrences).Where(path => BoardPaths.Classify(path).Kind == FileKind.Recurrence).Select(BoardPaths.NameIn).Where(TaskValues.IsName).Order(StringComparer.Ordinal);
}
