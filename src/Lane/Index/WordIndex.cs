namespace Lane.Indexing;

/// <summary>The full text of the tasks. It catches up only when someone searches, so that no other command pays for it.</summary>
internal static class WordIndex
{
    public const string CreateTables = """
        DROP TABLE IF EXISTS words; DROP TABLE IF EXISTS stale_words;
        CREATE VIRTUAL TABLE words USING fts5(title, labels, body, tokenize = 'unicode61 remove_diacritics 2');
        CREATE TABLE stale_words(row INTEGER PRIMARY KEY);
        """;

    public static void MarkStale(Sqlite db, long? row) => db.Execute("INSERT OR IGNORE INTO stale_words SELECT ?1 WHERE ?1 IS NOT NULL", row);

    public static bool IsCurrent(Sqlite db) => db.Integer("SELECT 1 FROM stale_words LIMIT 1") is null;

    public static void CatchUp(Sqlite db)
    {
        // FTS5 flushes whenever deletes and inserts alternate or rows go backwards, so each has a pass of its own, in order.
        db.Execute("DELETE FROM words WHERE rowid IN stale_words");
        using (var rows = db.Query("SELECT row, id FROM stale_words CROSS JOIN tasks ON tasks.rowid = row WHERE state < 2 ORDER BY row"))
        {
            while (rows.Next())
            {
                var id = rows.Text(1);
                var task = TaskDocument.TryParse(id, IndexSchema.ReadFile(db, BoardPaths.Task(id))) ?? throw new IndexException($"The task {id} is listed but not stored.");
                var comments = IndexSchema.ListFolder(db, BoardPaths.Comments(id)).Select(path => IndexSchema.ReadFile(db, path) is { } content ? CommentDocument.Read(path, content).Body : "");
                db.Execute(
                    "INSERT INTO words(rowid, title, labels, body) VALUES(?, ?, ?, ?)",
                    rows.Integer(0), SearchText.Prepare(task.Title), SearchText.Prepare(string.Join(' ', task.Labels)), SearchText.Prepare(string.Join('\n', [task.Body, .. comments])));
            }
        }

        db.Execute("DELETE FROM stale_words");
    }

    /// <summary>The rows that match, best first. A word in the title counts most.</summary>
    public static List<long> Search(Sqlite db, string query)
    {
        using var rows = db.Query("SELECT words.rowid FROM words CROSS JOIN tasks ON tasks.rowid = words.rowid WHERE words MATCH ? ORDER BY bm25(words, 8, 4, 1), position, id", query);
        var found = new List<long>();
        while (rows.Next())
        {
            found.Add(rows.Integer(0));
        }

        return found;
    }
}
