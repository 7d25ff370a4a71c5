namespace Lane.Indexing;

// The parts of the index that catch up only when they are asked for: the full text, the log and how tasks ended.
internal sealed partial class Snapshot
{
    /// <summary>For reading history. What is in this version is quicker to read from the snapshot itself.</summary>
    public IBoardStore Store => store;

    private Sqlite Words => WordIndex.IsCurrent(db) ? db : throw new IndexBehindException(WordIndex.CatchUp);

    /// <summary>The rows of the tasks that match a full-text query, best first.</summary>
    public List<long> Search(string query) => WordIndex.Search(Words, query);

    public List<long> RowsContaining(string text) => WordIndex.Containing(Words, text);

    public int CountMatches(string query) => WordIndex.Count(Words, query);

    public List<string> Spellings(int shortest, int longest) => WordIndex.Spellings(Words, shortest, longest);

    /// <summary>The text of a task that a search found, its title first.</summary>
    public List<Passage> PassagesAt(long row) => WordIndex.Read(db, row) is { Count: > 0 } passages ? passages : throw new IndexException("The full-text index lacks a task.");

    public TaskItem AtRow(long row) => Read(Items + "WHERE rowid = ?", row).FirstOrDefault() ?? throw new IndexException("The full-text index names a missing task.");

    /// <summary>The log, newest first.</summary>
    public IEnumerable<LogEntry> History(string? task, Period period) =>
        HistoryIndex.IsCurrent(db) ? HistoryIndex.Read(db, task, period) : throw new IndexBehindException(index => HistoryIndex.CatchUp(index, store));

    public Dictionary<string, IReadOnlyList<FieldChange>> KnownChanges(string task) => ChangeIndex.Read(db, task);

    /// <summary>What is left of the deleted tasks: their ids and numbers.</summary>
    public List<TaskItem> Tombstones() => [.. Read(Items + "INDEXED BY by_state WHERE state = ?", (int)TaskState.Deleted)];

    /// <summary>How each of some archived or deleted tasks ended, by its id.</summary>
    public Dictionary<string, Ending> EndingsOf(IReadOnlyList<TaskItem> tasks)
    {
        var known = tasks.Count == 0 ? [] : EndingIndex.Read(db, codec);
        return tasks.Where(task => known.GetValueOrDefault(task.Id)?.Rev != task.Rev).ToList() is { Count: > 0 } missing
            ? throw new IndexBehindException(index => new EndingIndex(index, store, Config).Add(missing))
            : known;
    }

    /// <summary>This version at another moment, which decides what has expired.</summary>
    public Snapshot At(DateTimeOffset time) => new(db, store, Version, time);
}
