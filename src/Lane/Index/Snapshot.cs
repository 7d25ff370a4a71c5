namespace Lane.Indexing;

/// <summary>One version of the board, at one moment, through the index. Valid only inside the callback that got it.</summary>
internal sealed partial class Snapshot
{
    private const string Items = "SELECT summary, waits, children FROM tasks ";
    private const string Placed = "SELECT summary, waits, children, position, id FROM tasks ";
    private const string Listed = "state < 2";
    private const string Pickable = "WHERE ready_at IS NOT NULL AND waits = 0 AND children = 0 AND ready_at <= ?";

    private readonly Sqlite db;
    private readonly IBoardStore store;
    private readonly SummaryCodec codec;

    public Snapshot(Sqlite db, IBoardStore store, string? version, DateTimeOffset now)
    {
        this.db = db;
        this.store = store;
        Version = version;
        Now = now;
        Header = BoardHeader.TryParse(ReadFile(BoardPaths.Header));
        Config = ConfigDocument.Read(ReadFile(BoardPaths.Config), out var problem);
        ConfigProblem = problem;
        codec = new SummaryCodec(Config);
    }

    /// <summary>Null if there is no board.</summary>
    public string? Version { get; }

    public DateTimeOffset Now { get; }

    /// <summary>Null if there is no board, or its header is unreadable.</summary>
    public BoardHeader? Header { get; }

    public bool HasBoard => Version is not null && Header is not { IsDestroyed: true };

    /// <summary>The settings, or the defaults if there is a <see cref="ConfigProblem"/>.</summary>
    public BoardConfig Config { get; }

    public string? ConfigProblem { get; }

    /// <summary>The highest number that any task or tombstone has.</summary>
    public int HighestNumber => (int)(db.Integer("SELECT max(position) FROM tasks WHERE position < ?", IndexSchema.UnnumberedPosition) ?? 0);

    public byte[]? ReadFile(string path) => IndexSchema.KeepsContent(path)
        ? IndexSchema.ReadFile(db, path)
        : HasFile(path) ? store.ReadFile(Version!, path) : null;

    public bool HasFile(string path) => db.Integer("SELECT 1 FROM files WHERE path = ?", path) is not null;

    public IEnumerable<byte[]> ReadEarlierContent(string path) => store.ReadEarlierContent(Version!, path);

    public List<string> AllFiles() => db.Texts("SELECT path FROM files");

    public List<string> FilesIn(string folder) => IndexSchema.ListFolder(db, folder);

    public TaskState? StateOf(string id) => (TaskState?)db.Integer("SELECT state FROM tasks WHERE id = ?", id);

    /// <summary>A readable task, or null.</summary>
    public TaskItem? Find(string id) => Read(Items + "WHERE id = ? AND " + Listed, id).FirstOrDefault();

    /// <summary>The number of a task, even a deleted or unreadable one.</summary>
    public int? NumberOf(string id) => (int?)db.Integer("SELECT position FROM tasks WHERE id = ? AND position < ?", id, IndexSchema.UnnumberedPosition);

    public string NameOf(string id) => Config.NameOf(id, NumberOf(id));

    public List<string> IdsWithNumber(int number) => db.Texts("SELECT id FROM tasks WHERE position = ? ORDER BY id", number);

    public List<string> IdsWithAlias(string alias) => db.Texts("SELECT task FROM aliases WHERE alias = ? ORDER BY task", alias.ToLowerInvariant());

    public List<string> IdsWithPrefix(string prefix, int limit) => db.Texts("SELECT id FROM tasks WHERE id >= ? AND id < ? ORDER BY id LIMIT ?", prefix, prefix + "{", limit);

    public List<string> IdsIn(TaskState state) => db.Texts("SELECT id FROM tasks WHERE state = ?", (int)state);

    /// <summary>What waits for the referee, oldest first.</summary>
    public List<string> UnsettledIds() => db.Texts("SELECT id FROM tasks INDEXED BY unsettled_tasks WHERE unsettled = 1 ORDER BY position, id");

    public List<string> IdsSharingNumbers() => db.Texts(
        "SELECT id FROM tasks WHERE position IN (SELECT position FROM tasks WHERE position < ? GROUP BY position HAVING count(*) > 1) ORDER BY position, id",
        IndexSchema.UnnumberedPosition);

    public List<string> LinksFrom(string id, LinkKind kind) => db.Texts("SELECT target FROM links WHERE source = ? AND kind = ?", id, (int)kind);

    public List<string> LinksTo(string id, LinkKind kind) => db.Texts("SELECT source FROM links WHERE target = ? AND kind = ?", id, (int)kind);

    /// <summary>The tasks that have any link to one.</summary>
    public List<string> LinksTo(string id) => db.Texts("SELECT DISTINCT source FROM links WHERE target = ?", id);

    /// <summary>A task's children, or the members of a milestone, and theirs, to any depth.</summary>
    /// <remarks>Most tasks have none, and for those the recursive query's scratch tables would cost more than all the rest of <c>show</c>'s reading.</remarks>
    public List<string> Descendants(string id) => LinksTo(id, LinkKind.Parent).Count + LinksTo(id, LinkKind.Milestone).Count == 0 ? [] : db.Texts(
        "WITH RECURSIVE under(id) AS (SELECT ?1 UNION SELECT source FROM under JOIN links ON target = under.id AND kind IN (1, 2)) SELECT id FROM under WHERE id != ?1", id);

    /// <summary>The tasks with a file of one kind whose bytes pass a test. It reads the files in the order they lie, without copying them.</summary>
    public HashSet<string> Scan(FileKind kind, Func<ReadOnlySpan<byte>, bool> matches)
    {
        using var ahead = new CheckedPages.ReadAhead();
        using var rows = db.Query(kind == FileKind.Task
            ? "SELECT path, content FROM files NOT INDEXED WHERE path > 'tasks/' AND path < 'tasks0'"
            : "SELECT path, content FROM files WHERE path > 'comments/' AND path < 'comments0'");
        var found = new HashSet<string>();
        while (rows.Next())
        {
            if (matches(rows.Bytes(1)) && BoardPaths.Classify(rows.Text(0)) is (var actual, { } task) && actual == kind)
            {
                found.Add(task);
            }
        }

        return found;
    }

    /// <summary>Tasks by number, then those without one by age.</summary>
    public IEnumerable<TaskItem> Tasks(bool includeClosed) => Read(includeClosed
        ? Placed + "INDEXED BY open_tasks WHERE state = 0 UNION ALL " + Placed + "INDEXED BY closed_tasks WHERE state = 1 ORDER BY position, id"
        : Items + "INDEXED BY open_tasks WHERE state = 0 ORDER BY position, id");

    /// <summary>The closed tasks by number.</summary>
    public IEnumerable<TaskItem> ClosedTasks() => Read(Items + "INDEXED BY closed_tasks WHERE state = 1 ORDER BY position, id");

    public IEnumerable<TaskItem> TasksIn(Status status) =>
        Read(Items + "INDEXED BY by_state WHERE state = ? AND status = ?", (int)(status.Category.IsClosed() ? TaskState.Closed : TaskState.Open), status.Name);

    public int Count(bool includeClosed) => (int)db.Integer("SELECT count(*) FROM tasks INDEXED BY by_state WHERE state <= ?", includeClosed)!.Value;

    /// <summary>The statuses that tasks have and the workflow lacks. It steps from one status to the next, so it doesn't slow down as the board grows.</summary>
    public IEnumerable<string> StrayStatuses() => db.Texts("""
        WITH RECURSIVE used(status) AS (
            SELECT min(status) FROM tasks WHERE state = 0
            UNION ALL SELECT (SELECT min(status) FROM tasks WHERE state = 0 AND tasks.status > used.status) FROM used WHERE used.status IS NOT NULL)
        SELECT status FROM used WHERE status IS NOT NULL
        """).Where(status => Config.Workflow.Find(status) is null);

    public int CountIn(Status status) =>
        (int)db.Integer("SELECT count(*) FROM tasks INDEXED BY by_state WHERE state = ? AND status = ?", (int)(status.Category.IsClosed() ? TaskState.Closed : TaskState.Open), status.Name)!.Value;

    public Dictionary<string, int> CountByStatus()
    {
        using var rows = db.Query("SELECT status, count(*) FROM tasks INDEXED BY by_state WHERE " + Listed + " GROUP BY state, status");
        var counts = new Dictionary<string, int>(Names.Comparer);
        while (rows.Next())
        {
            counts[rows.Text(0)] = counts.GetValueOrDefault(rows.Text(0)) + (int)rows.Integer(1);
        }

        return counts;
    }

    /// <summary>Ready tasks in pick order.</summary>
    public IEnumerable<TaskItem> Ready() => Read("SELECT summary FROM tasks INDEXED BY ready_tasks " + Pickable + " ORDER BY pick_key, id", ExpiredBefore());

    public int CountReady() => (int)db.Integer("SELECT count(*) FROM tasks INDEXED BY ready_count " + Pickable, ExpiredBefore())!.Value;

    public IEnumerable<TaskItem> Conflicted() => Read(Items + "INDEXED BY conflicted_tasks WHERE conflicts > 0 AND " + Listed + " ORDER BY position");

    private long ExpiredBefore() => Math.Max(0, (Now - Config.ClaimGrace).ToUnixTimeMilliseconds());

    private IEnumerable<TaskItem> Read(string sql, params object?[] values)
    {
        using var rows = db.Query(sql, values);
        var hasCounts = rows.Width > 1;
        while (rows.Next())
        {
            var task = codec.Decode(rows.Bytes(0));
            if (hasCounts)
            {
                (task.OpenDependencies, task.OpenChildren) = ((int)rows.Integer(1), (int)rows.Integer(2));
            }

            Readiness.Evaluate(task, Now);
            yield return task;
        }
    }
}
