namespace Lane.Files;

/// <summary>
/// The log of a board of files, which travels with it. A checkout adds to a file of its own until that is committed, so
/// no two branches ever change the same one.
/// </summary>
internal static class LogFiles
{
    public const string Folder = "history/log/";

    /// <summary>The index reads a file whole each time that it grows.</summary>
    public const int Full = 32 << 10;

    public static bool IsOne(string path) => path.StartsWith(Folder, StringComparison.Ordinal) && path.EndsWith(".jsonl", StringComparison.Ordinal);

    public static string PathFor(ChangeRecord first) => $"{Folder}{first.Time.UtcDateTime:yyyy-MM}/{first.Id}.jsonl";

    public static IEnumerable<string> Lines(ChangeRecord change) => change.Notes.Select(note => HistoryDocument.Line(
        new LogEntry(change.Time, change.Actor, note.Action, note.Task, ChangeRecord.OneLine(note.Detail, 120)) { Commit = change.Id }, standsAlone: true));

    /// <summary>Some lines as files, of which none is too large to be read.</summary>
    public static IEnumerable<(string Path, byte[] Content)> Split(string path, IEnumerable<string> lines) => lines.Chunk(5_000)
        .Select((chunk, i) => (i == 0 ? path : $"{path[..^".jsonl".Length]}-{i}.jsonl", Encoding.UTF8.GetBytes(string.Concat(chunk.Select(line => line + "\n")))));
}
