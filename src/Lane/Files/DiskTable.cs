namespace Lane.Files;

/// <summary>A file of the board's folder, as it was last read.</summary>
/// <param name="Path">Where it is in the folder.</param>
/// <param name="Stamp">What its folder then said of it.</param>
/// <param name="Saved">The name of its bytes.</param>
/// <param name="StandsFor">Its path in the board's tree, which differs for a task that was named by hand.</param>
internal sealed record DiskFile(string Path, long Stamp, string Saved, string StandsFor)
{
    /// <summary>For a task that was named by hand: the id in it.</summary>
    public string? StatedId { get; init; }

    public bool HasMarkers { get; init; }
}

/// <summary>The journal's part that says what the folder held when it was last read.</summary>
internal sealed class DiskTable(Journal journal)
{
    public const string CreateTables = """
        CREATE TABLE IF NOT EXISTS folders(path TEXT PRIMARY KEY, stamp INT) WITHOUT ROWID;
        CREATE TABLE IF NOT EXISTS disk(path TEXT PRIMARY KEY, folder TEXT, stamp INT, saved TEXT, stands_for TEXT, stated TEXT, marked INT) WITHOUT ROWID;
        CREATE TABLE IF NOT EXISTS meta(key TEXT PRIMARY KEY, value TEXT) WITHOUT ROWID;
        CREATE INDEX IF NOT EXISTS by_folder ON disk(folder);
        CREATE INDEX IF NOT EXISTS loose ON disk(stands_for) WHERE stands_for != path;
        CREATE INDEX IF NOT EXISTS marked ON disk(path) WHERE marked = 1;
        """;

    /// <summary>The log file that this checkout adds to, after the mark that version control had when it was begun.</summary>
    public string? OpenLog
    {
        get => journal.Use(db => IndexSchema.ReadMeta(db, "log"));
        set => Execute("INSERT OR REPLACE INTO meta VALUES('log', ?)", value);
    }

    public static string FolderOf(string path) => path[..(path.LastIndexOf('/') + 1)];

    public Dictionary<string, long> Folders() => journal.Use(db =>
    {
        using var rows = db.Query("SELECT path, stamp FROM folders");
        var stamps = new Dictionary<string, long>();
        while (rows.Next())
        {
            stamps[rows.Text(0)] = rows.Integer(1);
        }

        return stamps;
    });

    public List<DiskFile> All() => Read("");

    public List<DiskFile> In(string folder) => Read("INDEXED BY by_folder WHERE folder = ?", folder);

    public List<DiskFile> Loose() => Read("INDEXED BY loose WHERE stands_for != path");

    public List<DiskFile> Marked() => Read("INDEXED BY marked WHERE marked = 1");

    public DiskFile? At(string path) => Read("WHERE path = ?", path).FirstOrDefault();

    /// <summary>The file that stands for a path in the board's tree.</summary>
    public DiskFile? For(string path) => At(path) is { } file && file.StandsFor == path ? file : Read("INDEXED BY loose WHERE stands_for = ? AND stands_for != path", path).FirstOrDefault();

    public void Put(DiskFile file) => Execute(
        "INSERT OR REPLACE INTO disk VALUES(?, ?, ?, ?, ?, ?, ?)", file.Path, FolderOf(file.Path), file.Stamp, file.Saved, file.StandsFor, file.StatedId, file.HasMarkers);

    public void Remove(string path) => Execute("DELETE FROM disk WHERE path = ?", path);

    /// <summary>Has the next look read a file again, whatever its stamp.</summary>
    public void Doubt(DiskFile file)
    {
        Put(file with { Stamp = FolderScan.Unsure });
        SetFolder(FolderOf(file.Path), FolderScan.Unsure);
    }

    /// <summary>A null stamp says that the folder has no files.</summary>
    public void SetFolder(string folder, long? stamp)
    {
        Execute("DELETE FROM folders WHERE path = ?", folder);
        if (stamp is not null)
        {
            Execute("INSERT INTO folders VALUES(?, ?)", folder, stamp);
        }
    }

    private void Execute(string sql, params object?[] values) => journal.Use(db =>
    {
        db.Execute(sql, values);
        return true;
    });

    private List<DiskFile> Read(string condition, params object?[] values) => journal.Use(db =>
    {
        using var rows = db.Query("SELECT path, stamp, saved, stands_for, stated, marked FROM disk " + condition, values);
        var files = new List<DiskFile>();
        while (rows.Next())
        {
            files.Add(new(rows.Text(0), rows.Integer(1), rows.Text(2), rows.Text(3)) { StatedId = rows.IsNull(4) ? null : rows.Text(4), HasMarkers = rows.Integer(5) == 1 });
        }

        return files;
    });
}
