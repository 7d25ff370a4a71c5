namespace Lane;

// A time here is text: a date, an instant, a distance such as -7d, or a revision. docs/history.md has the rules.
public sealed partial class Board
{
    /// <summary>What has happened, oldest first.</summary>
    /// <param name="query">Which entries.</param>
    public IReadOnlyList<LogEntry> Log(LogQuery? query = null)
    {
        var entries = Read((query ?? new()).Run, needsSettings: false);
        return query is { IncludeChanges: true } ? Guard(() => LogChanges.Add(Home.Store, Home.Index, entries)) : entries;
    }

    /// <summary>How the board differs between two points in its history.</summary>
    /// <param name="from">A revision, or a time such as <c>2027-03-01</c> or <c>-7d</c>. A day counts from its start.</param>
    /// <param name="to">The same, or null for now. A day counts to its end.</param>
    public BoardDiff Diff(string from, string? to = null) => Diff(board =>
    {
        var end = to is null ? board.Version : Moment.Parse(board, to).VersionAtEnd(board);
        return (Home.Fork(Moment.Parse(board, from).VersionAtStart(board), end), end);
    });

    /// <summary>What this clone has not published, as far as it knows. On a board that isn't shared, that is everything; on a board of files, what is not committed.</summary>
    public BoardDiff DiffUnpublished() => Diff(_ => keeper.Unpublished());

    /// <summary>One task as it was, even if it has since been deleted.</summary>
    /// <param name="task">Its number, id, unique start of an id, or alias.</param>
    /// <param name="at">A revision, a <see cref="TaskItem.Rev"/> that it once had, or a time. A day counts to its end.</param>
    public TaskDetail GetAt(string task, string at)
    {
        var past = Read(board => PastTask.Find(board, task, at), needsSettings: false);
        return Guard(() => Home.Index.ReadAt(past.Version, past.Time, past.Read));
    }

    /// <summary>What was completed, the earliest first. Tasks that were archived or deleted afterwards count, and cancelled ones don't.</summary>
    /// <param name="query">Which tasks. Its limit keeps the latest.</param>
    /// <param name="since">From the start of this time.</param>
    /// <param name="until">To the end of this time.</param>
    public IReadOnlyList<CompletedTask> Completed(TaskQuery? query = null, string? since = null, string? until = null) =>
        Read(board => Outcomes.Read(board, WithActor(query ?? new())).CompletedIn(Period.Parse(board, since, until)).TakeLast(query?.Limit ?? int.MaxValue).ToList());

    /// <summary>Counts, throughput, lead and cycle times, and the age of the work in progress.</summary>
    /// <param name="query">Which tasks.</param>
    /// <param name="since">The start of the period. Null means the last twelve weeks.</param>
    /// <param name="until">The end of the period. Null means now.</param>
    /// <param name="interval">The length of its steps. Null chooses one to suit the period.</param>
    public FlowMetrics Metrics(TaskQuery? query = null, string? since = null, string? until = null, FlowInterval? interval = null) =>
        Read(board => Flow.Measure(board, WithActor(query ?? new()), Period.Parse(board, since, until), interval));

    private BoardDiff Diff(Func<Snapshot, (string? From, string? To)> choose)
    {
        var (from, to) = Read(choose, needsSettings: false);
        return Guard(() => BoardDiff.Between(Home.Store, Home.Index, from, to));
    }
}
