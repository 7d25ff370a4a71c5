namespace Lane.Indexing;

/// <summary>What the index knows of a task's id.</summary>
internal enum TaskState
{
    Open,
    Closed,
    Unreadable,
    Deleted,
}

internal enum LinkKind
{
    DependsOn,
    Parent,
    Milestone,

    /// <summary>Any other. The source task says which.</summary>
    Other,
}

/// <summary>The index's tables. Any change to them, or to what they hold, needs a new <see cref="FileName"/>.</summary>
internal static class IndexSchema
{
    public const string FileName = "index-2.db";

    /// <summary>Tasks without a number sort after all that have one, by age.</summary>
    public const long UnnumberedPosition = 1L << 32;

    public const string CreateTables = HistoryIndex.CreateTables + WordIndex.CreateTables + """
        DROP TABLE IF EXISTS meta; DROP TABLE IF EXISTS files; DROP TABLE IF EXISTS tasks; DROP TABLE IF EXISTS links;
        DROP TABLE IF EXISTS aliases;
        CREATE TABLE meta(key TEXT PRIMARY KEY, value TEXT) WITHOUT ROWID;
        CREATE TABLE files(path TEXT UNIQUE, hash INT, content BLOB);
        CREATE TABLE tasks(id TEXT UNIQUE, position INT, state INT, status TEXT, unsettled INT, conflicts INT,
            waits INT, children INT, ready_at INT, pick_key BLOB, summary BLOB);
        CREATE TABLE links(source TEXT, kind INT, target TEXT, PRIMARY KEY(source, kind, target)) WITHOUT ROWID;
        CREATE TABLE aliases(task TEXT, alias TEXT, PRIMARY KEY(task, alias)) WITHOUT ROWID;
        CREATE INDEX by_position ON tasks(position);
        CREATE INDEX by_state ON tasks(state, status);
        CREATE INDEX open_tasks ON tasks(position, id, waits, children, summary, state) WHERE state = 0;
        CREATE INDEX closed_tasks ON tasks(position, id, waits, children, summary, state) WHERE state = 1;
        CREATE INDEX ready_tasks ON tasks(pick_key, id, ready_at, waits, children, summary) WHERE ready_at IS NOT NULL AND waits = 0 AND children = 0;
        CREATE INDEX ready_count ON tasks(ready_at, waits, children) WHERE ready_at IS NOT NULL AND waits = 0 AND children = 0;
        CREATE INDEX unsettled_tasks ON tasks(position, id) WHERE unsettled = 1;
        CREATE INDEX conflicted_tasks ON tasks(position) WHERE conflicts > 0;
        CREATE INDEX by_target ON links(target, kind);
        CREATE INDEX by_alias ON aliases(alias);
        PRAGMA user_version = 1;
        """;

    /// <summary>Whether the index keeps a file's bytes, so that reading it needs no git.</summary>
    public static bool KeepsContent(string path) =>
        BoardPaths.Classify(path).Kind is FileKind.Header or FileKind.Config or FileKind.Task or FileKind.Tombstone or FileKind.Comment or FileKind.History
            or FileKind.Template or FileKind.Recurrence;

    /// <summary>The settings that rows were derived from. When they change, every row is derived again.</summary>
    public static string Fingerprint(BoardConfig config) => string.Join('\n', [
        .. config.Workflow.Statuses.Select(status => $"{status.Name}:{(int)status.Category}:{string.Join(',', status.FormerNames)}"),
        .. config.Fields.Select(known => $"{known.Name}:{(int)known.Type}"),
        .. config.Priorities,
        config.DefaultPriority,
        Times.Show(config.ClaimGrace),
    ]);

    public static string? ReadMeta(Sqlite db, string key) => db.Texts("SELECT value FROM meta WHERE key = ?", key).FirstOrDefault();

    public static void WriteMeta(Sqlite db, string key, string value) => db.Execute("INSERT OR REPLACE INTO meta VALUES(?, ?)", key, value);

    /// <summary>A file's bytes, checked against their hash, since they may be edited and written back to the board.</summary>
    public static byte[]? ReadFile(Sqlite db, string path)
    {
        using var rows = db.Query("SELECT hash, content FROM files WHERE path = ?", path);
        return !rows.Next() || rows.IsNull(0) ? null
            : (long)Ids.Hash(rows.Bytes(1)) == rows.Integer(0) ? rows.Bytes(1).ToArray()
            : throw new IndexException($"The copy of {path} is damaged.");
    }

    /// <summary>The paths in a folder, at any depth. <paramref name="folder"/> ends with a slash.</summary>
    public static List<string> ListFolder(Sqlite db, string folder) => db.Texts("SELECT path FROM files WHERE path > ? AND path < ? ORDER BY path", folder, folder[..^1] + "0");
}
