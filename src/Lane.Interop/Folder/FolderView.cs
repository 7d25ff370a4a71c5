using Lane.Interop.Canvas;
using Lane.Operations;
using Lane.Queries;
using Lane.Storage;

namespace Lane.Interop.Folder;

/// <summary>What a view holds after it was brought up to date.</summary>
/// <param name="Total">How many tasks it shows.</param>
/// <param name="Written">How many files were written.</param>
/// <param name="Removed">How many were removed.</param>
/// <param name="Kept">The files that were left alone, because they have edits that the board lacks.</param>
internal sealed record ViewReport(int Total, int Written, int Removed, IReadOnlyList<string> Kept)
{
    /// <summary>What its canvas holds, if it has one that can be read.</summary>
    public CanvasReport? Canvas { get; init; }

    /// <summary>Why its canvas can't be read.</summary>
    public LaneException? CanvasFault { get; init; }
}

/// <summary>What was taken from a view, and what was not.</summary>
/// <param name="Result">The change.</param>
/// <param name="Refused">The files that were not taken.</param>
/// <param name="Missing">The files that are gone, and whose tasks stay.</param>
/// <param name="Deleted">The ids of the tasks that were deleted.</param>
internal sealed record AbsorbReport(WriteResult Result, IReadOnlyList<(string File, LaneException Error)> Refused, IReadOnlyList<string> Missing, IReadOnlyList<string> Deleted)
{
    public CanvasReport? Canvas { get; init; }
}

/// <summary>A board as a folder for each status and a file for each task, which can be edited and taken back. docs/folder-view.md describes it.</summary>
internal sealed class FolderView(Board board, string root)
{
    /// <summary>Writes the board's tasks into the folder.</summary>
    /// <param name="query">Which tasks to show from now on: empty text for all, and null for the same as before.</param>
    /// <param name="isDryRun">Whether only to count.</param>
    /// <param name="addsCanvas">Whether the view gets a canvas, if it has none.</param>
    /// <param name="arrange">The direction in which to lay the canvas out afresh, if that is wanted.</param>
    public ViewReport Materialize(string? query, bool isDryRun, bool addsCanvas = false, CanvasLayout? arrange = null)
    {
        var id = board.Read(snapshot => snapshot.Header?.Id ?? "");
        board.Read(snapshot => Filter(snapshot, query));
        if (ViewState.Read(root) is null)
        {
            if (board.Home is Files.Checkout { Folder: var own } && (Path.GetFullPath(root) + Path.DirectorySeparatorChar).Contains($"{Path.DirectorySeparatorChar}{own.Name}{Path.DirectorySeparatorChar}", StringComparison.Ordinal))
            {
                throw LaneException.Invalid("bad_path", $"'{root}' is inside {own.Name}, where each of its files would be a task of its own.", "Choose a folder outside it, such as: lane materialize board");
            }

            RequireEmpty();
            if (isDryRun)
            {
                return Refresh(new ViewState { Board = id, Query = query }, [], [], restores: true, isDryRun, new(CanvasView.Open(root, board, addsCanvas), null, arrange));
            }

            Directory.CreateDirectory(root);
        }

        using var turn = Lock(isDryRun);
        var state = ViewState.Read(root) ?? Begin(id);
        RequireOwn(state);
        state.Query = query is null ? state.Query : query.Trim().Length == 0 ? null : query;
        var files = ViewFiles.Scan(root, state);
        var reading = board.Read(snapshot => new ViewReader(snapshot, state, files));
        var canvas = CanvasView.Open(root, board, addsCanvas);
        HashSet<string> kept = [.. reading.Deeds.Concat(canvas?.Deeds ?? []).Select(deed => deed.File), .. reading.Refused.Select(refusal => refusal.File)];
        return Refresh(state, files, kept, restores: true, isDryRun, new(canvas, null, arrange)) with { CanvasFault = canvas?.Fault };
    }

    /// <summary>Takes the view's edits, moves and new files into the board as one change, but for those that a rule refuses, and then brings the view up to date.</summary>
    public AbsorbReport Absorb(WriteOptions options, bool deletesMissing)
    {
        _ = ViewState.Read(root) ?? throw LaneException.NotFound("no_view", $"'{root}' is not a view of a board.", $"Make it one with: lane materialize {Shell.Quote(root)}");
        using var turn = Lock(options.DryRun);
        var state = ViewState.Read(root)!;
        RequireOwn(state);
        var files = ViewFiles.Scan(root, state);
        var reading = board.Read(snapshot => new ViewReader(snapshot, state, files));
        var canvas = CanvasView.Open(root, board);
        reading.Refused.AddRange(canvas?.Fault is { } fault ? [(CanvasView.FileName, fault)] : []);
        var (result, outcome) = Apply([.. reading.Deeds, .. canvas?.Deeds ?? [], .. deletesMissing ? reading.Missing : []], options);
        List<(string File, LaneException Error)> refused = [.. reading.Refused.Concat(outcome.Refused).OrderBy(refusal => refusal.File, StringComparer.Ordinal)];
        var made = outcome.Taken.Where(deed => deed.IsHandMade).ToDictionary(deed => deed.File, deed => deed.Id);
        state.Token = made.Count > 0 ? Ids.New() : state.Token;
        foreach (var (file, id) in made)
        {
            state.Origins[file] = (id, board.Read(snapshot => snapshot.Find(id)?.Rev ?? ""));
        }

        // An empty file is one that an editor has only begun.
        var kept = refused.Select(refusal => refusal.File).Concat(files.Where(file => file is { Content: [], Id: null }).Select(file => file.Path)).ToHashSet();
        var view = Refresh(state, files.ConvertAll(file => made.TryGetValue(file.Path, out var id) ? file with { Id = id } : file), kept, restores: false, options.DryRun, new(canvas, outcome, null));
        return new(result, refused, deletesMissing ? [] : [.. reading.Missing.Select(deed => deed.File)], [.. outcome.Taken.Where(deed => deed.IsDeletion).Select(deed => deed.Id)]) { Canvas = view.Canvas };
    }

    /// <summary>A trial finds what is refused. The rest is then written strictly, so that a newer state on the remote can still refuse it.</summary>
    private (WriteResult, AbsorbFiles.Outcome) Apply(List<FileDeed> deeds, WriteOptions options)
    {
        const int Tries = 3;
        for (var tries = 1; ; tries++)
        {
            var trial = board.Apply(new AbsorbFiles(deeds, passesOver: true), options with { DryRun = true });
            var outcome = (AbsorbFiles.Outcome)trial.Report!;
            if (tries == 1 && outcome.Refused.Count > 0 && options is { Offline: false, DryRun: false } && TryPull())
            {
                continue;
            }

            try
            {
                return (options.DryRun ? trial : outcome.Taken.Count == 0 ? new WriteResult { Sync = board.GetSyncState() } : board.Apply(new AbsorbFiles(outcome.Taken, passesOver: false), options), outcome);
            }
            catch (LaneException error) when (error.MayBeStale && tries < Tries)
            {
                // That attempt has fetched, so the next trial sees what stood in the way.
            }
        }
    }

    /// <summary>Fetches what is new on a shared board. False if there is nothing, or the remote can't be reached.</summary>
    public bool TryPull()
    {
        try
        {
            return board.GetSyncState() != SyncState.Local && board.Sync(new SyncOptions { Direction = SyncDirection.Pull }).Pulled;
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Remote)
        {
            return false;
        }
    }

    private ViewReport Refresh(ViewState state, List<ViewFile> files, HashSet<string> kept, bool restores, bool isDryRun, Drawing drawing)
    {
        // If the index fails midway this runs again, which is harmless: a file that was already replaced is no longer as it was scanned.
        var writer = new ViewWriter(root, state, isDryRun);
        board.Read(snapshot =>
        {
            writer.Write(snapshot, Filter(snapshot, state.Query), files, kept, restores);
            return true;
        });
        if (!isDryRun)
        {
            state.Save(root);
        }

        var drawn = drawing.Canvas is not { } canvas ? null
            : board.Read(snapshot => canvas.Draw(snapshot, TaskLists.Matching(snapshot, Filter(snapshot, state.Query)), state, drawing.Absorbed, drawing.Arrange, isDryRun));
        return new(writer.Total, writer.Written, writer.Removed, [.. kept.Order(StringComparer.Ordinal)]) { Canvas = drawn };
    }

    private TaskFilter Filter(Indexing.Snapshot snapshot, string? query) =>
        new(snapshot, new TaskQuery { Text = query, IncludeClosed = string.IsNullOrWhiteSpace(query), Me = () => board.Home.ActorFor(new()).Name });

    /// <summary>A script must not wait, since the lane that runs it may be the one that holds the lock.</summary>
    private FileLock? Lock(bool isDryRun)
    {
        var path = Path.Combine(root, ViewState.FileName + ".lock");
        return isDryRun ? null
            : Environment.GetEnvironmentVariable("LANE_SCRIPT") is not { Length: > 0 } ? FileLock.Acquire(path, board.Home.Options.Cancellation)
            : FileLock.TryAcquire(path) ?? throw LaneException.Refused(
                "view_busy", $"'{root}' is in use, perhaps by the lane that runs this script.", "That lane brings the view up to date when it ends, so the script need not.");
    }

    private ViewState Begin(string id)
    {
        var state = new ViewState { Board = id };
        ViewFiles.Replace(root, ".gitignore", [.. "# A view of a lane board, which is kept in git's refs.\n*\n"u8]);
        state.Save(root);
        return state;
    }

    /// <summary>A folder of other things must not be hidden from git, nor its files taken for tasks.</summary>
    private void RequireEmpty()
    {
        var isBegun = File.Exists(Path.Combine(root, ViewState.FileName + ".lock"));
        if (File.Exists(root) || (Directory.Exists(root) && !isBegun && Directory.EnumerateFileSystemEntries(root).Any(entry => Path.GetFileName(entry) != ObsidianVault.SettingsFolder)))
        {
            throw LaneException.Invalid("not_empty", $"'{root}' {(File.Exists(root) ? "is a file" : "has other things in it")}, and is not a view of a board.", "Name a new or empty folder.");
        }
    }

    private void RequireOwn(ViewState state)
    {
        if (state.Board != board.Read(snapshot => snapshot.Header?.Id ?? ""))
        {
            throw LaneException.Refused("different_board", $"'{root}' is a view of a different board.", "Run the command for that board, or name another folder.");
        }
    }

    /// <summary>The view's canvas, if any, with what became of its edits and the layout that was asked for.</summary>
    private sealed record Drawing(CanvasView? Canvas, AbsorbFiles.Outcome? Absorbed, CanvasLayout? Arrange);
}
