namespace Lane.Indexing;

/// <summary>Applies changed files to the index, inside the caller's transaction.</summary>
internal sealed class IndexWriter(Sqlite db, IBoardStore store)
{
    /// <summary>Past this many tasks, recounting every task's links at once is quicker than following each.</summary>
    private const int RecountAllAbove = 2_000;

    private const string Recount = """
        UPDATE tasks SET (waits, children) = (
            (SELECT count(*) FROM links JOIN tasks AS other ON other.id = target WHERE source = tasks.id AND kind = 0 AND other.state IN (0, 2)),
            (SELECT count(DISTINCT source) FROM links JOIN tasks AS other ON other.id = source WHERE target = tasks.id AND kind IN (1, 2) AND other.state = 0))
        """;

    private readonly HashSet<string> affected = [];
    private bool recountsAll;

    public void Apply(IEnumerable<StoredFile> files, string version)
    {
        var touched = new HashSet<string>();
        foreach (var file in files)
        {
            var (kind, task) = BoardPaths.Classify(file.Path);
            Store(file);
            if (kind == FileKind.History)
            {
                HistoryIndex.ReplaceFile(db, store, file.Path, task, file.Content);
            }
            else if (kind is FileKind.Task or FileKind.Tombstone or FileKind.Comment)
            {
                touched.Add(task!);
            }
        }

        var config = ConfigDocument.Read(IndexSchema.ReadFile(db, BoardPaths.Config), out _);
        if (IndexSchema.Fingerprint(config) is var fingerprint && fingerprint != IndexSchema.ReadMeta(db, "fingerprint"))
        {
            touched.UnionWith(db.Texts("SELECT id FROM tasks"));
            IndexSchema.WriteMeta(db, "fingerprint", fingerprint);
        }

        recountsAll = touched.Count > RecountAllAbove;
        foreach (var id in touched)
        {
            Derive(id, config);
        }

        if (recountsAll)
        {
            db.Execute(Recount + " WHERE waits + children > 0 OR id IN (SELECT source FROM links UNION SELECT target FROM links)");
        }

        foreach (var id in affected)
        {
            db.Execute(Recount + " WHERE id = ?", id);
        }

        IndexSchema.WriteMeta(db, "version", version);
    }

    private void Store(StoredFile file)
    {
        if (!file.Exists)
        {
            db.Execute("DELETE FROM files WHERE path = ?", file.Path);
            return;
        }

        var content = IndexSchema.KeepsContent(file.Path) ? file.Content : null;
        db.Execute(
            "INSERT INTO files VALUES(?1, ?2, ?3) ON CONFLICT(path) DO UPDATE SET hash = ?2, content = ?3",
            file.Path, content is null ? null : (long)Ids.Hash(content), content);
    }

    /// <summary>Brings everything known about one task into line with its files.</summary>
    private void Derive(string id, BoardConfig config)
    {
        var row = db.Integer("SELECT rowid FROM tasks WHERE id = ?", id);
        if (row is not null)
        {
            NoteNeighbours(id);
            db.Execute("DELETE FROM links WHERE source = ?", id);
            db.Execute("DELETE FROM aliases WHERE task = ?", id);
        }

        var live = IndexSchema.ReadFile(db, BoardPaths.Task(id));
        if ((live ?? IndexSchema.ReadFile(db, BoardPaths.Tombstone(id))) is not { } content)
        {
            db.Execute("DELETE FROM tasks WHERE rowid = ?", row);
            WordIndex.MarkStale(db, row);
            return;
        }

        var document = TaskDocument.TryParse(id, content);
        var task = (document ?? new TaskDocument(id) { Number = TaskDocument.SalvageNumber(content) }).ToItem(config, content);
        var state = live is null ? TaskState.Deleted : document is null ? TaskState.Unreadable : task.Category.IsClosed() ? TaskState.Closed : TaskState.Open;
        var isListed = state is TaskState.Open or TaskState.Closed;
        var readyAt = isListed ? Readiness.ReadyAt(task) : null;
        db.Execute(
            "INSERT OR REPLACE INTO tasks(rowid, id, position, state, status, unsettled, conflicts, waits, children, ready_at, pick_key, summary) VALUES(?, ?, ?, ?, ?, ?, ?, 0, 0, ?, ?, ?)",
            row, id, task.Number ?? IndexSchema.UnnumberedPosition + Math.Max(0, task.Created.ToUnixTimeMilliseconds()), (int)state, task.Status,
            isListed ? document!.IsUnsettled : document?.RequestedNumber is not null, task.ConflictCount,
            readyAt, readyAt is null ? null : Readiness.PickKey(task), SummaryCodec.Encode(task));
        WordIndex.MarkStale(db, row ?? db.LastRow);
        foreach (var alias in document?.Aliases ?? [])
        {
            db.Execute("INSERT OR IGNORE INTO aliases VALUES(?, ?)", id, alias.ToLowerInvariant());
        }

        AddLinks(id, LinkKind.DependsOn, task.DependsOn);
        AddLinks(id, LinkKind.Parent, task.Parent is null ? [] : [task.Parent]);
        AddLinks(id, LinkKind.Milestone, task.Milestone is null ? [] : [task.Milestone]);
        AddLinks(id, LinkKind.Other, [.. task.Links.Select(link => link.Target)]);
        NoteNeighbours(id);
    }

    private void AddLinks(string id, LinkKind kind, IReadOnlyList<string> targets)
    {
        foreach (var target in targets)
        {
            db.Execute("INSERT OR IGNORE INTO links VALUES(?, ?, ?)", id, (int)kind, target);
        }
    }

    /// <summary>The tasks whose counts may change with this one: itself, its parent, its milestone and those that depend on it.</summary>
    private void NoteNeighbours(string id)
    {
        if (!recountsAll)
        {
            affected.Add(id);
            affected.UnionWith(db.Texts("SELECT target FROM links WHERE source = ?1 AND kind IN (1, 2) UNION ALL SELECT source FROM links WHERE target = ?1 AND kind = 0", id));
        }
    }
}
