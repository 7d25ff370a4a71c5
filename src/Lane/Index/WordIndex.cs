namespace Lane.Indexing;

/// <summary>A piece of a task's text: its title, its labels, its body or one comment.</summary>
internal sealed record Passage(SearchField Field, string? Comment, string Text);

/// <summary>The full text of the tasks. It catches up only when someone searches, so that no other command pays for it.</summary>
/// <remarks>
/// FTS5 gets words that are already plain, and keeps no copy of them. <c>passages</c> has the text as written, for
/// snippets. <c>spellings</c> has every word that was ever indexed, since listing FTS5's own reads the whole index.
/// </remarks>
internal static class WordIndex
{
    public const string CreateTables = """
        DROP TABLE IF EXISTS words; DROP TABLE IF EXISTS stale_words; DROP TABLE IF EXISTS passages; DROP TABLE IF EXISTS spellings;
        CREATE VIRTUAL TABLE words USING fts5(title, labels, body, comments, content = '', tokenize = 'ascii');
        CREATE TABLE stale_words(row INTEGER PRIMARY KEY);
        CREATE TABLE passages(row INT, field INT, comment TEXT, text TEXT);
        CREATE INDEX by_row ON passages(row);
        CREATE TABLE spellings(length INT, word TEXT, PRIMARY KEY(length, word)) WITHOUT ROWID;
        """;

    public static void MarkStale(Sqlite db, long? row) => db.Execute("INSERT OR IGNORE INTO stale_words SELECT ?1 WHERE ?1 IS NOT NULL", row);

    public static bool IsCurrent(Sqlite db) => db.Integer("SELECT 1 FROM stale_words LIMIT 1") is null;

    public static void CatchUp(Sqlite db)
    {
        // FTS5 flushes whenever deletes and inserts alternate or rows go backwards, so each has a pass of its own, in order.
        foreach (var row in Rows(db.Query("SELECT row FROM stale_words WHERE row IN (SELECT row FROM passages) ORDER BY row")))
        {
            db.Execute("INSERT INTO words(words, rowid, title, labels, body, comments) VALUES('delete', ?, ?, ?, ?, ?)", [row, .. Columns(Read(db, row))]);
        }

        db.Execute("DELETE FROM passages WHERE row IN stale_words");
        var spellings = new HashSet<string>();
        using (var rows = db.Query("SELECT row, id FROM stale_words CROSS JOIN tasks ON tasks.rowid = row WHERE state < 2 ORDER BY row"))
        {
            while (rows.Next())
            {
                var (row, passages) = (rows.Integer(0), PassagesOf(db, rows.Text(1)));
                passages.ForEach(passage => db.Execute("INSERT INTO passages VALUES(?, ?, ?, ?)", row, (int)passage.Field, passage.Comment, passage.Text));
                var columns = Columns(passages);
                db.Execute("INSERT INTO words(rowid, title, labels, body, comments) VALUES(?, ?, ?, ?, ?)", [row, .. columns]);
                Array.ForEach(columns, column => Collect(column, spellings));
            }
        }

        foreach (var word in spellings)
        {
            db.Execute("INSERT OR IGNORE INTO spellings VALUES(?, ?)", word.Length, word);
        }

        db.Execute("DELETE FROM stale_words");
    }

    /// <summary>The rows that match, best first by BM25. A word in the title counts most.</summary>
    public static List<long> Search(Sqlite db, string query) =>
        Rows(db.Query("SELECT words.rowid FROM words CROSS JOIN tasks ON tasks.rowid = words.rowid WHERE words MATCH ? ORDER BY bm25(words, 8, 4, 1, 1), position, id", query));

    /// <summary>The rows whose text holds exactly these characters, by number.</summary>
    public static List<long> Containing(Sqlite db, string text) =>
        Rows(db.Query("SELECT rowid FROM tasks WHERE rowid IN (SELECT row FROM passages WHERE instr(text, ?)) ORDER BY position, id", text));

    public static int Count(Sqlite db, string query) => (int)db.Integer("SELECT count(*) FROM words WHERE words MATCH ?", query)!.Value;

    /// <summary>The words within some lengths. No task may have one any more.</summary>
    public static List<string> Spellings(Sqlite db, int shortest, int longest) => db.Texts("SELECT word FROM spellings WHERE length BETWEEN ? AND ?", shortest, longest);

    public static List<Passage> Read(Sqlite db, long row)
    {
        using var rows = db.Query("SELECT field, comment, text FROM passages WHERE row = ? ORDER BY rowid", row);
        var passages = new List<Passage>();
        while (rows.Next())
        {
            passages.Add(new Passage((SearchField)rows.Integer(0), rows.IsNull(1) ? null : rows.Text(1), rows.Text(2)));
        }

        return passages;
    }

    /// <summary>The title is there even if it is empty, so a row is in the index exactly when it has passages.</summary>
    private static List<Passage> PassagesOf(Sqlite db, string id)
    {
        var task = TaskDocument.TryParse(id, IndexSchema.ReadFile(db, BoardPaths.Task(id))) ?? throw new IndexException($"The task {id} is listed but not stored.");
        var comments = IndexSchema.ListFolder(db, BoardPaths.Comments(id))
            .Select(path => IndexSchema.ReadFile(db, path) is { } content ? CommentDocument.Read(path, content) : null)
            .OfType<Comment>()
            .OrderBy(comment => comment.Created.UtcTicks)
            .Select(comment => new Passage(SearchField.Comment, comment.Id, comment.Body));
        Passage[] rest = [new(SearchField.Labels, null, string.Join(", ", task.Labels)), new(SearchField.Body, null, task.Body), .. comments];
        return [new(SearchField.Title, null, task.Title), .. rest.Where(passage => passage.Text.Length > 0)];
    }

    private static string[] Columns(List<Passage> passages) => Array.ConvertAll(
        [SearchField.Title, SearchField.Labels, SearchField.Body, SearchField.Comment],
        field => string.Join('·', passages.Where(passage => passage.Field == field).Select(passage => SearchText.Fold(passage.Text))));

    private static void Collect(string column, HashSet<string> spellings)
    {
        var known = spellings.GetAlternateLookup<ReadOnlySpan<char>>();
        foreach (var range in column.AsSpan().Split(' '))
        {
            if (Typos.CouldBeMeant(column.AsSpan(range)))
            {
                known.Add(column.AsSpan(range));
            }
        }
    }

    private static List<long> Rows(Sqlite.Rows query)
    {
        using var rows = query;
        var found = new List<long>();
        while (rows.Next())
        {
            found.Add(rows.Integer(0));
        }

        return found;
    }
}
