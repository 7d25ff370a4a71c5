namespace Lane.Indexing;

// The parts of the index that catch up only when they are asked for: the full text and the log.
internal sealed partial class Snapshot
{
    /// <summary>The rows of the tasks that match a full-text query, best first.</summary>
    public List<long> Search(string query) => WordIndex.IsCurrent(db) ? WordIndex.Search(db, query) : throw new IndexBehindException(WordIndex.CatchUp);

    public TaskItem AtRow(long row) => Read(Items + "WHERE rowid = ?", row).FirstOrDefault() ?? throw new IndexException("The full-text index names a missing task.");

    public IEnumerable<LogEntry> History(string? task) =>
        HistoryIndex.IsCurrent(db) ? HistoryIndex.Read(db, task) : throw new IndexBehindException(index => HistoryIndex.CatchUp(index, store));
}
