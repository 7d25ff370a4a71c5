using System.Runtime.InteropServices;
using SQLitePCL;

namespace Lane.Indexing;

/// <summary>A connection to SQLite that keeps its prepared statements and hands out blobs without copying them.</summary>
internal sealed unsafe partial class Sqlite : IDisposable
{
    public const string Library = "e_sqlite3";

    private const int BusyMilliseconds = 60_000;

    private readonly sqlite3 connection;
    private readonly Dictionary<string, sqlite3_stmt> statements = [];

    static Sqlite() => Batteries_V2.Init();

    /// <summary>Opens a file, read-only if it can't be written. An empty path makes a private database in a temporary file.</summary>
    public Sqlite(string path)
    {
        var isFile = Path.IsPathRooted(path);
        var code = raw.sqlite3_open_v2(path, out connection, raw.SQLITE_OPEN_READWRITE | raw.SQLITE_OPEN_CREATE | raw.SQLITE_OPEN_NOMUTEX, isFile ? CheckedPages.Name : null);
        if (code != raw.SQLITE_OK)
        {
            connection.Dispose();
            throw new IndexException(code, $"The index '{path}' can't be opened.");
        }

        raw.sqlite3_busy_timeout(connection, BusyMilliseconds);
        if (isFile)
        {
            CheckedPages.Prepare(connection);
        }
    }

    public long LastRow => raw.sqlite3_last_insert_rowid(connection);

    public void Script(string sql) => Check(raw.sqlite3_exec(connection, sql));

    public void Execute(string sql, params ReadOnlySpan<object?> values)
    {
        using var rows = Query(sql, values);
        rows.Next();
    }

    public long? Integer(string sql, params ReadOnlySpan<object?> values)
    {
        using var rows = Query(sql, values);
        return rows.Next() && !rows.IsNull(0) ? rows.Integer(0) : null;
    }

    public List<string> Texts(string sql, params ReadOnlySpan<object?> values)
    {
        using var rows = Query(sql, values);
        var texts = new List<string>();
        while (rows.Next())
        {
            texts.Add(rows.Text(0));
        }

        return texts;
    }

    /// <summary>Starts a query. The same text can't be started again until these rows are disposed.</summary>
    public Rows Query(string sql, params ReadOnlySpan<object?> values)
    {
        if (!statements.TryGetValue(sql, out var statement))
        {
            Check(raw.sqlite3_prepare_v2(connection, sql, out statement));
            statements[sql] = statement;
        }

        for (var i = 0; i < values.Length; i++)
        {
            Check(values[i] switch
            {
                null => raw.sqlite3_bind_null(statement, i + 1),
                string text => raw.sqlite3_bind_text(statement, i + 1, text),
                byte[] bytes => raw.sqlite3_bind_blob(statement, i + 1, bytes),
                long number => raw.sqlite3_bind_int64(statement, i + 1, number),
                int number => raw.sqlite3_bind_int64(statement, i + 1, number),
                bool flag => raw.sqlite3_bind_int64(statement, i + 1, flag ? 1 : 0),
                var other => throw new ArgumentException($"SQLite has no type for {other.GetType()}.", nameof(values)),
            });
        }

        return new Rows(this, statement);
    }

    /// <summary>Fills this database with another's content, or leaves it as it is if that can't be read.</summary>
    public void TryCopyFrom(string path)
    {
        var code = raw.sqlite3_open_v2(path, out var source, raw.SQLITE_OPEN_READONLY, CheckedPages.Name);
        using (source)
        {
            using var copy = code == raw.SQLITE_OK ? raw.sqlite3_backup_init(connection, "main", source, "main") : null;
            _ = copy is { IsInvalid: false } ? raw.sqlite3_backup_step(copy, -1) : 0;
        }
    }

    /// <summary>Ends any open transaction without keeping its changes.</summary>
    public void RollBack()
    {
        if (raw.sqlite3_get_autocommit(connection) == 0)
        {
            Execute("ROLLBACK");
        }
    }

    public void Dispose()
    {
        foreach (var statement in statements.Values)
        {
            statement.Dispose();
        }

        connection.Dispose();
    }

    private void Check(int code)
    {
        if (code is not (raw.SQLITE_OK or raw.SQLITE_ROW or raw.SQLITE_DONE))
        {
            throw new IndexException(raw.sqlite3_extended_errcode(connection), raw.sqlite3_errmsg(connection).utf8_to_string());
        }
    }

    // These run for every row or value, where the wrapper's counting of handles would cost more than the call.
    [LibraryImport(Library, EntryPoint = "sqlite3_step")]
    private static partial int Step(nint statement);

    [LibraryImport(Library, EntryPoint = "sqlite3_column_type")]
    [SuppressGCTransition]
    private static partial int ColumnType(nint statement, int column);

    [LibraryImport(Library, EntryPoint = "sqlite3_column_int64")]
    [SuppressGCTransition]
    private static partial long ColumnInteger(nint statement, int column);

    [LibraryImport(Library, EntryPoint = "sqlite3_column_blob")]
    private static partial byte* ColumnBlob(nint statement, int column);

    [LibraryImport(Library, EntryPoint = "sqlite3_column_bytes")]
    private static partial int ColumnLength(nint statement, int column);

    /// <summary>A cursor over a query's rows.</summary>
    public readonly struct Rows(Sqlite owner, sqlite3_stmt statement) : IDisposable
    {
        /// <summary>How many columns a row has.</summary>
        public int Width => raw.sqlite3_column_count(statement);

        private nint Handle => statement.IsClosed ? throw new ObjectDisposedException(nameof(Sqlite)) : statement.DangerousGetHandle();

        public bool Next()
        {
            var code = Step(Handle);
            owner.Check(code);
            return code == raw.SQLITE_ROW;
        }

        public bool IsNull(int column) => ColumnType(Handle, column) == raw.SQLITE_NULL;

        public long Integer(int column) => ColumnInteger(Handle, column);

        public string Text(int column) => Encoding.UTF8.GetString(Bytes(column));

        /// <summary>Valid until the next row.</summary>
        public ReadOnlySpan<byte> Bytes(int column) => new(ColumnBlob(Handle, column), ColumnLength(Handle, column));

        public void Dispose() => raw.sqlite3_reset(statement);
    }
}
