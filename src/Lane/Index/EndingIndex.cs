namespace Lane.Indexing;

/// <summary>How an archived or deleted task ended.</summary>
/// <param name="Rev">The revision of its file or tombstone that this was found for.</param>
/// <param name="WasDone">Whether it was done when it was put away.</param>
/// <param name="Last">A deleted task as it last was, if that is known.</param>
internal sealed record Ending(string Rev, bool WasDone, TaskItem? Last);

/// <summary>Keeps what only history knows about archived and deleted tasks, so that each is looked up once.</summary>
internal sealed class EndingIndex(Sqlite db, IBoardStore store, BoardConfig current)
{
    public const string CreateTables = """
        DROP TABLE IF EXISTS endings;
        CREATE TABLE endings(task TEXT UNIQUE, rev TEXT, done INT, summary BLOB);
        """;

    private readonly Dictionary<string, BoardConfig> configsByVersion = [];
    private readonly Dictionary<string, BoardConfig> configsByContent = [];

    public static Dictionary<string, Ending> Read(Sqlite db, SummaryCodec codec)
    {
        using var rows = db.Query("SELECT task, rev, done, summary FROM endings");
        var endings = new Dictionary<string, Ending>();
        while (rows.Next())
        {
            endings[rows.Text(0)] = new Ending(rows.Text(1), rows.Integer(2) == 1, rows.IsNull(3) ? null : codec.Decode(rows.Bytes(3)));
        }

        return endings;
    }

    public void Add(IEnumerable<TaskItem> tasks)
    {
        HistoryIndex.CatchUp(db, store);
        foreach (var task in tasks)
        {
            var (wasDone, last) = Find(task.Id, isDeleted: IndexSchema.ReadFile(db, BoardPaths.Task(task.Id)) is null);
            db.Execute("INSERT OR REPLACE INTO endings VALUES(?, ?, ?, ?)", task.Id, task.Rev, wasDone, last is null ? null : SummaryCodec.Encode(last));
        }
    }

    /// <summary>Goes back to the change that deleted the task, and then, if it was archived, to the one that did that. An undo is neither.</summary>
    private (bool WasDone, TaskItem? Last) Find(string id, bool isDeleted)
    {
        var entries = HistoryIndex.Read(db, id, Period.Always).ToList();
        TaskItem? last = null;
        foreach (var version in entries.Where(entry => entry.Action is not (UndoChange.Action or "comment")).Select(entry => entry.Commit).OfType<string>().Distinct())
        {
            var (before, after) = store.ReadAround(version, BoardPaths.Task(id));
            if (TaskDocument.TryParse(id, before)?.ToItem(ConfigAt(version), before) is not { } was)
            {
                continue;
            }

            var isEnd = isDeleted && last is null
                ? (last = after is null ? was : null) is not null
                : TaskDocument.TryParse(id, after) is { } task && ConfigAt(version).Workflow.CategoryOf(task.Status) == Category.Archived;
            if (isEnd && was.Category != Category.Archived)
            {
                return (was.Category == Category.Done, last);
            }
        }

        // It came in archived, or was archived in another checkout. The log ends each move with the new status.
        var earlier = entries.Where(entry => entry.Commit is null)
            .Select(entry => current.Workflow.Find(entry.Detail.Split(';')[0].Split("->")[^1].Trim()))
            .FirstOrDefault(status => status is { Category: not Category.Archived });
        return (earlier?.Category == Category.Done && (!isDeleted || last is not null), last);
    }

    /// <summary>A status means what it did at the time.</summary>
    private BoardConfig ConfigAt(string version)
    {
        if (!configsByVersion.TryGetValue(version, out var config))
        {
            var content = store.ReadFile(version, BoardPaths.Config);
            var key = Ids.Revision(content);
            config = configsByVersion[version] = configsByContent[key] = configsByContent.GetValueOrDefault(key) ?? ConfigDocument.Read(content, out _);
        }

        return config;
    }
}
