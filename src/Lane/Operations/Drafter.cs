namespace Lane.Operations;

/// <summary>A finished draft, with the commit message it will have. It outlives its snapshot.</summary>
/// <param name="Parent">The version it was drafted on.</param>
/// <param name="Draft">What the operation did.</param>
/// <param name="Record">What the commit will say, or null if nothing changed.</param>
/// <param name="IsShared">Whether the board's numbers and claims are the remote's to give.</param>
internal sealed record DraftedChange(string? Parent, Draft Draft, ChangeRecord? Record, bool IsShared)
{
    /// <summary>The version that it made, once it is stored.</summary>
    public string? Commit { get; init; }

    /// <summary>Whether it counts only once the remote has accepted it.</summary>
    public bool IsGuarded => IsShared && Draft.NeedsReferee && !Draft.Options.Offline;

    /// <summary>What to tell the caller, given the board that it led to.</summary>
    public WriteResult ToResult(Snapshot board, SyncState state, IEnumerable<string> notices)
    {
        var tasks = Draft.Results.Select(pair => board.Find(pair.Key) ?? pair.Value).OfType<TaskItem>().ToList();
        return new WriteResult
        {
            Tasks = tasks,
            Detail = tasks is [var only] && board.Find(only.Id) is not null ? TaskDetails.Read(board, only.Id) : null,

            // A candidate may hold nothing but the settling of earlier writes.
            Changed = Record is not null && (Draft.Notes.Count > 0 || !Draft.NeedsReferee),
            ChangedTasks = Draft.Notes.Select(note => note.Task).ToHashSet(),
            Survivors = [.. Draft.Results.Where(pair => pair.Value is not null && board.Find(pair.Key) is not null).Select(pair => pair.Key)],
            Sync = state,
            Notices = [.. Draft.Notices, .. notices],
            Report = Draft.Report,
            Commit = Commit,
        };
    }
}

/// <summary>Runs operations on snapshots, with the checks that all of them share.</summary>
/// <param name="actor">Who is acting.</param>
/// <param name="options">How.</param>
/// <param name="isShared">Says whether a board with some header has a remote for its referee.</param>
/// <param name="boardName">Which of the repository's boards it is, or null for the default one.</param>
internal sealed class Drafter(Func<Actor> actor, WriteOptions options, Func<BoardHeader?, bool> isShared, string? boardName = null)
{
    /// <summary>Says whether new tasks get numbers on a board with some settings.</summary>
    public Func<BoardConfig, bool> GivesNumbers { get; init; } = _ => true;

    public static LaneException NoBoard(Snapshot board) => board.Header is { HasMoved: true } ? Moved() : LaneException.NotFound(
        "no_board",
        board.Version is null ? "This repository has no board." : board.Header?.Name is { } name ? $"The board '{name}' was destroyed." : "This repository's board was destroyed.",
        board.Version is null ? "Start one with 'lane init', or bring one in with 'lane import'." : "Start a new one with 'lane init', or bring a backup back with 'lane restore --yes < FILE'.");

    public static void RequireSettings(Snapshot board)
    {
        if (board.ConfigProblem is not null)
        {
            throw LaneException.Invalid("bad_config", BoardCheck.ConfigMessage(board), "Bring back the last readable settings with: lane doctor --fix");
        }
    }

    /// <summary>Drafts an operation.</summary>
    /// <param name="board">The state to run it on.</param>
    /// <param name="operation">The operation, or null to do only the referee's part.</param>
    /// <param name="asCandidate">Whether the commit will count only if the remote accepts it, so that it may give numbers and claims.</param>
    public DraftedChange Run(Snapshot board, Operation? operation, bool asCandidate)
    {
        board.Header?.RequireWritable();
        if (operation is not null)
        {
            Require(board, operation);
        }

        var draft = new Draft(board, actor(), options);
        operation?.Apply(draft);
        draft.Links.Verify();
        if (operation is not null)
        {
            options.OnDrafted?.Invoke(draft);
        }

        var shared = isShared(draft.Header);
        if (operation is not null || board.Header is not null)
        {
            if (asCandidate || !shared)
            {
                Settlement.Apply(draft, GivesNumbers(draft.Config));
            }

            draft.Header.Name = boardName;
            draft.Write(BoardPaths.Header, draft.Header.ToBytes());
        }

        return new DraftedChange(board.Version, draft, draft.Files.Count == 0 ? null : draft.ToRecord(operation?.Name ?? "publish"), shared);
    }

    private static LaneException Moved() =>
        LaneException.NotFound("no_board", "The board has moved into files beside the code.", "Get the branch that has them, such as with 'git pull'. If they were never committed: lane migrate");

    private static void Require(Snapshot board, Operation operation)
    {
        if (!board.HasBoard && !operation.CanStartBoard)
        {
            throw NoBoard(board);
        }

        if (board.HasBoard && !operation.CanRepair)
        {
            RequireSettings(board);
            _ = board.Header ?? throw LaneException.Invalid(
                "unreadable_header", $"The board's {BoardPaths.Header} is missing or can't be read.", "Bring back its last readable version with: lane doctor --fix");
        }
    }
}
