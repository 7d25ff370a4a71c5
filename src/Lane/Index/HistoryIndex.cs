namespace Lane.Indexing;

/// <summary>
/// The log, by task and by time. It catches up with the commits only when the log is read, so that no other
/// command pays for a long history.
/// </summary>
internal static class HistoryIndex
{
    public const string CreateTables = ChangeIndex.CreateTables + EndingIndex.CreateTables + """
        DROP TABLE IF EXISTS events;
        CREATE TABLE events(time INT, actor TEXT, action TEXT, task TEXT, detail TEXT, version TEXT, source TEXT);
        CREATE INDEX by_source ON events(source) WHERE source IS NOT NULL;
        CREATE INDEX by_task ON events(task, time);
        CREATE INDEX by_time ON events(time);
        """;

    private const int CommitsAtOnce = 400;

    public static bool IsCurrent(Sqlite db) => IndexSchema.ReadMeta(db, "history") == IndexSchema.ReadMeta(db, "version");

    public static void CatchUp(Sqlite db, IBoardStore store)
    {
        if (IsCurrent(db) || IndexSchema.ReadMeta(db, "version") is not { Length: > 0 } version)
        {
            return;
        }

        var from = IndexSchema.ReadMeta(db, "history") is { } stamp && store.HasVersion(stamp) ? stamp : null;
        if (from is null)
        {
            db.Execute("DELETE FROM events WHERE source IS NULL");
        }

        var gone = new List<string>();
        foreach (var chunk in store.ReadHistory(from, version).Chunk(CommitsAtOnce))
        {
            // A commit made by hand doesn't say which tasks it changed.
            var touched = store.ReadEditsOf(chunk.Where(commit => commit is { IsGone: false, Change.IsByHand: true }).Select(commit => commit.Version), [])
                .ToLookup(edit => edit.Version, edit => BoardPaths.Classify(edit.File.Path).Task);
            foreach (var (commit, change, isGone) in chunk)
            {
                gone.AddRange(isGone ? [$"\"{commit}\""] : []);
                foreach (var note in isGone ? [] : touched.Contains(commit) ? touched[commit].Distinct().Select(task => change.Notes[0] with { Task = task }) : change.Notes)
                {
                    Insert(db, new LogEntry(change.Time, change.Actor, note.Action, note.Task, note.Detail) { Commit = commit });
                }
            }
        }

        if (gone.Count > 0)
        {
            db.Execute("DELETE FROM events WHERE version IN (SELECT value FROM json_each(?))", $"[{string.Join(',', gone)}]");
        }

        IndexSchema.WriteMeta(db, "history", version);
    }

    /// <summary>Takes in a file of entries. One keeps its change's id only if the store can say what that change did.</summary>
    public static void ReplaceFile(Sqlite db, IBoardStore store, string path, string? task, byte[]? content)
    {
        db.Execute("DELETE FROM events WHERE source = ?", path);
        foreach (var entry in content is null ? [] : HistoryDocument.Read(content, task))
        {
            Insert(db, entry.Commit is null || (!GitRefs.IsObjectId(entry.Commit) && store.HasVersion(entry.Commit)) ? entry : entry with { Commit = null }, path);
        }
    }

    /// <summary>Entries, newest first.</summary>
    public static IEnumerable<LogEntry> Read(Sqlite db, string? task, Period period)
    {
        const string Select = "SELECT time, actor, action, task, detail, version, position FROM events LEFT JOIN tasks ON id = task WHERE time BETWEEN ? AND ?";
        const string Order = " ORDER BY time DESC, events.rowid DESC";
        var (start, end) = (period.Start.UtcTicks, period.End.UtcTicks);
        using var rows = task is null ? db.Query(Select + Order, start, end) : db.Query(Select + " AND task = ?" + Order, start, end, task);
        while (rows.Next())
        {
            var time = rows.Integer(0) is >= 0 and var ticks && ticks <= DateTimeOffset.MaxValue.UtcTicks ? new DateTimeOffset(ticks, TimeSpan.Zero) : throw new IndexException("A log entry is damaged.");
            yield return new LogEntry(time, rows.Text(1), rows.Text(2), rows.IsNull(3) ? null : rows.Text(3), rows.Text(4))
            {
                Commit = rows.IsNull(5) ? null : rows.Text(5),
                TaskNumber = rows.Integer(6) is > 0 and < IndexSchema.UnnumberedPosition and var number ? (int)number : null,
            };
        }
    }

    private static void Insert(Sqlite db, LogEntry entry, string? source = null) =>
        db.Execute("INSERT INTO events VALUES(?, ?, ?, ?, ?, ?, ?)", entry.Time.UtcTicks, entry.Actor, entry.Action, entry.TaskId, entry.Detail, entry.Commit, source);
}
