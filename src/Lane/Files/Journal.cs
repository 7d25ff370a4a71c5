using System.IO.Hashing;

namespace Lane.Files;

/// <summary>
/// Every state of a board of files that this checkout has seen. It gives the index its changes, and undo and diff their
/// values. The files alone are the board: a journal that is lost is begun again from them.
/// </summary>
internal sealed class Journal(string folder) : IDisposable
{
    public const string Lost = "journal_lost";

    private const string FileName = "journal-1.db";
    private const string InTemporaryFile = "";
    private const string InMemory = ":memory:";
    private const int Fallbacks = 3;

    private const string CreateTables = DiskTable.CreateTables + """
        CREATE TABLE IF NOT EXISTS versions(seq INTEGER PRIMARY KEY, id TEXT UNIQUE, time INT, message TEXT);
        CREATE TABLE IF NOT EXISTS edits(path TEXT, seq INT, before TEXT, after TEXT, PRIMARY KEY(path, seq)) WITHOUT ROWID;
        CREATE INDEX IF NOT EXISTS by_seq ON edits(seq);
        CREATE TABLE IF NOT EXISTS blobs(name TEXT UNIQUE, content BLOB);
        PRAGMA user_version = 1;
        """;

    private string? elsewhere;
    private Sqlite? open;

    /// <summary>The newest version.</summary>
    public string? Head => Use(db => db.Texts("SELECT id FROM versions WHERE EXISTS(SELECT 1 FROM disk) ORDER BY seq DESC LIMIT 1").FirstOrDefault());

    private string FilePath => Path.Combine(folder, FileName);

    public static string NameOf(byte[] content) => XxHash128.HashToUInt128(content).ToString("x32");

    /// <summary>Runs work that starts with a look at the files, and again for each place that the journal can fall back to.</summary>
    public static T Patiently<T>(Func<T> work)
    {
        for (var faults = 0; ; faults++)
        {
            try
            {
                return work();
            }
            catch (LaneException error) when (error.Code == Lost && faults < Fallbacks)
            {
                // The next try has a new journal.
            }
        }
    }

    /// <summary>Runs some work. After a fault the journal is begun again or moved elsewhere, and the caller must look over the files afresh.</summary>
    public T Use<T>(Func<Sqlite, T> work)
    {
        try
        {
            return work(open ??= Connect());
        }
        catch (IndexException error)
        {
            Dispose();
            elsewhere = elsewhere is not null ? InMemory : error.IsDamage && TryErase() ? null : InTemporaryFile;
            throw new LaneException(ErrorKind.Failed, Lost, $"This checkout's record of the board's files was begun again: {error.Message.TrimEnd('.')}.", "Run the command again.", error);
        }
    }

    /// <summary>Makes some changes, all or none.</summary>
    public void Write(Action<Sqlite> change) => Use(db =>
    {
        try
        {
            db.Execute("BEGIN IMMEDIATE");
            change(db);
            db.Execute("COMMIT");
            return true;
        }
        finally
        {
            // A fault inside has closed it already.
            open?.RollBack();
        }
    });

    /// <summary>Gives a version its place in the order, or null if it is not one of the journal's.</summary>
    public long? PlaceOf(string version) => Use(db => db.Integer("SELECT seq FROM versions WHERE id = ?", version));

    public string? VersionBefore(long place) => Use(db => db.Texts("SELECT id FROM versions WHERE seq < ? ORDER BY seq DESC LIMIT 1", place).FirstOrDefault());

    public string? VersionAt(DateTimeOffset time) => Use(db => db.Texts("SELECT id FROM versions WHERE time <= ? ORDER BY seq DESC LIMIT 1", time.UtcTicks).FirstOrDefault());

    public List<string> VersionsStarting(string prefix) => Use(db => db.Texts("SELECT id FROM versions WHERE id >= ? AND id < ? LIMIT 2", prefix, prefix + "{"));

    /// <summary>The versions after one place and up to another, oldest first.</summary>
    public List<string> Versions(long after, long last) => Use(db => db.Texts("SELECT id FROM versions WHERE seq > ? AND seq <= ? ORDER BY seq", after, last));

    public ChangeRecord RecordOf(string version) => Use(db =>
        ChangeRecord.Parse(version, db.Texts("SELECT message FROM versions WHERE id = ?", version).FirstOrDefault() ?? throw new IndexException("A version is missing."), "", default));

    /// <summary>The name of what a file held at some place.</summary>
    public string? ContentAt(string path, long place) =>
        Use(db => db.Texts("SELECT after FROM edits WHERE path = ? AND seq <= ? ORDER BY seq DESC LIMIT 1", path, place) is [{ Length: > 0 } name] ? name : null);

    /// <summary>The names of all that a file has held up to some place, newest first.</summary>
    public List<string> ContentsOf(string path, long place) => Use(db => db.Texts("SELECT after FROM edits WHERE path = ? AND seq <= ? AND after IS NOT NULL ORDER BY seq DESC", path, place));

    public byte[] Content(string name) => Use(db =>
    {
        using var rows = db.Query("SELECT content FROM blobs WHERE name = ?", name);
        return rows.Next() ? rows.Bytes(0).ToArray() : throw new IndexException("A file's content is missing.");
    });

    public long SizeOf(string name) => Use(db => db.Integer("SELECT length(content) FROM blobs WHERE name = ?", name) ?? 0);

    /// <summary>Each edit after one place and up to another, oldest first.</summary>
    public List<(string Version, FileChange File)> Edits(long after, long last) => Use(db =>
    {
        using var rows = db.Query("SELECT id, path, before, after FROM edits JOIN versions USING(seq) WHERE seq > ? AND seq <= ? ORDER BY seq, path", after, last);
        var edits = new List<(string, FileChange)>();
        while (rows.Next())
        {
            edits.Add((rows.Text(0), new FileChange(rows.Text(1), rows.IsNull(2) ? null : rows.Text(2), rows.IsNull(3) ? null : rows.Text(3))));
        }

        return edits;
    });

    /// <summary>Inside a write: keeps some content, and returns its name.</summary>
    public string Keep(byte[] content) => Use(db =>
    {
        var name = NameOf(content);
        db.Execute("INSERT OR IGNORE INTO blobs VALUES(?, ?)", name, content);
        return name;
    });

    /// <summary>Inside a write: adds a version, unless no file differs. Its id is the change's.</summary>
    /// <param name="contents">The name of each file's new content, or null if it is gone.</param>
    /// <param name="describe">Says what the change was, given the edits that it made.</param>
    public void Add(IReadOnlyDictionary<string, string?> contents, Func<List<FileChange>, ChangeRecord> describe) => Use(db =>
    {
        var edits = contents.Select(file => new FileChange(file.Key, ContentAt(file.Key, long.MaxValue), file.Value)).Where(file => file.Before != file.After).ToList();
        if (edits.Count > 0)
        {
            var change = describe(edits);
            db.Execute("INSERT INTO versions VALUES(NULL, ?, ?, ?)", change.Id, change.Time.UtcTicks, change.ToMessage());
            var place = db.LastRow;
            edits.ForEach(file => db.Execute("INSERT INTO edits VALUES(?, ?, ?, ?)", file.Path, place, file.Before, file.After));
        }

        return true;
    });

    public void Dispose()
    {
        open?.Dispose();
        open = null;
    }

    private bool TryErase()
    {
        try
        {
            File.Delete(FilePath + "-journal");
            File.Delete(FilePath);
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    private Sqlite Connect()
    {
        try
        {
            Directory.CreateDirectory(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            elsewhere ??= InTemporaryFile;
        }

        var db = open = new Sqlite(elsewhere ?? FilePath);
        if (elsewhere == InTemporaryFile)
        {
            db.TryCopyFrom(FilePath);
        }

        db.Execute("PRAGMA synchronous = NORMAL");
        if (db.Integer("PRAGMA user_version") == 0)
        {
            db.Script($"BEGIN IMMEDIATE; {CreateTables} COMMIT;");
        }

        return db;
    }
}
