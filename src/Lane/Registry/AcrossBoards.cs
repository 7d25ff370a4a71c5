namespace Lane.Registry;

/// <summary>What one board of several answered, or why it couldn't.</summary>
internal sealed record BoardAnswer<T>(KnownBoard Board, T? Value, LaneException? Error, IReadOnlyList<string> Notices)
    where T : class
{
    /// <summary>How long ago its remote last answered, if that is long past.</summary>
    public TimeSpan? Staleness { get; init; }
}

/// <summary>A board's tasks in figures. All but <paramref name="Closed"/> count tasks that are not closed.</summary>
internal sealed record BoardSummary(string Title, int Open, int Active, int Ready, int Blocked, int Overdue, int Closed, SyncState Sync);

/// <summary>Asks several boards the same thing. One that fails is reported, and stops no other.</summary>
internal sealed class AcrossBoards(IReadOnlyList<KnownBoard> boards, BoardOptions options)
{
    public List<BoardAnswer<BoardSummary>> Summarize() => Ask(board =>
    {
        var sync = board.GetSyncState();
        return board.Read(snapshot =>
        {
            var today = When.DayOf(snapshot.Now);
            var (open, active, ready, blocked, overdue) = (0, 0, 0, 0, 0);
            foreach (var task in snapshot.Tasks(includeClosed: false))
            {
                open++;
                active += task.Category is Category.Active or Category.Review ? 1 : 0;
                ready += task.IsReady ? 1 : 0;
                blocked += task.IsBlocked ? 1 : 0;
                overdue += task.IsOverdue(today) ? 1 : 0;
            }

            return new BoardSummary(snapshot.Config.Name, open, active, ready, blocked, overdue, snapshot.Count(includeClosed: true) - open, sync);
        });
    });

    /// <summary>Syncs each board that is shared. It shares none that isn't.</summary>
    public List<BoardAnswer<SyncResult>> Sync(bool dryRun) => Ask(board => board.GetSyncState() == SyncState.Local ? new SyncResult() : board.Sync(new SyncOptions { DryRun = dryRun }));

    public List<BoardAnswer<T>> Ask<T>(Func<Board, T> question)
        where T : class => [.. boards.Select(known =>
    {
        var notices = new List<string>();
        try
        {
            using var board = known.Open(options with { OnNotice = notices.Add, WarnsIfStale = false });
            return new BoardAnswer<T>(known, question(board), null, notices) { Staleness = board.Staleness };
        }
        catch (Exception error) when (error is LaneException or IOException or UnauthorizedAccessException)
        {
            return new BoardAnswer<T>(known, null, error as LaneException ?? LaneException.FromSystem(error), notices);
        }
    })];
}
