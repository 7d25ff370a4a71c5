using Lane.Documents;
using Lane.Queries;
using Lane.Storage;
using Lane.Sync;

namespace Lane.Agents.Running;

/// <summary>
/// The runs of one board in this clone, a folder each. Any process may read them. A runner locks the folder of each run
/// that it has, so the kernel tells a live run from one whose runner died.
/// </summary>
internal sealed class RunStore
{
    private readonly Board board;
    private readonly string root;

    /// <summary>Has an empty file for each run that is not settled, so that no one need read all the records to find those.</summary>
    private readonly string unsettled;

    public RunStore(Board board)
    {
        // A record names a command and processes, so it never lies where a commit could bring one in.
        var home = board.Home;
        root = home is Clone ? Path.Combine(home.Store.CacheDirectory, "runs")
            : home.Repository is { } repository ? Path.Combine(repository.GitDirectory, "lane", "runs", Ids.Derive(Path.GetRelativePath(repository.GitDirectory, home.Location)))
            : Path.Combine(UserFolders.Data, "runs", Ids.Derive(home.Location));
        (this.board, unsettled) = (board, Path.Combine(root, "unsettled"));
    }

    /// <summary>A file's text, or null if it is not there.</summary>
    public static string? ReadText(string path)
    {
        try
        {
            return File.Exists(path) ? TextDecoder.Decode(File.ReadAllBytes(path)) : null;
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    public static void RequireSupport()
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new LaneException(ErrorKind.Failed, "unsupported", "lane can run agents only on Linux.", "Use a Linux container or WSL, or have the agent take its own work with: lane pick");
        }
    }

    /// <summary>The record as it is now. If it says that it is running and no runner has it, it was interrupted.</summary>
    public static RunRecord? Current(string folder)
    {
        var record = RunRecord.Read(folder);
        if (record is not { IsRunning: true })
        {
            return record;
        }

        using var probe = FileLock.TryAcquireFolder(folder, shared: true);
        return probe is null ? record
            : RunRecord.Read(folder) is { IsRunning: true } dead ? dead with { Outcome = RunOutcome.Interrupted, Reason = "Its runner died.", Ended = dead.LastOutput }
            : RunRecord.Read(folder);
    }

    /// <summary>Asks the run's own runner to stop it.</summary>
    public static void RequestStop(RunRecord run, string reason) => File.WriteAllText(run.PathOf(RunFiles.Stop), reason);

    /// <summary>Starts a record, which is this process's until it is disposed.</summary>
    public LiveRun Begin(RunRecord record)
    {
        RequireSupport();
        Directory.CreateDirectory(unsettled);
        string id, folder;
        do
        {
            id = RunRecord.IdPrefix + Ids.Short(Ids.New());
        }
        while (Directory.Exists(folder = Path.Combine(root, id)));

        // Logs hold whatever an agent printed, and whoever can write here can type into its terminal.
        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(folder) : Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        FileLock? held;
        while ((held = FileLock.TryAcquireFolder(folder, shared: false)) is null)
        {
            Thread.Sleep(1);
        }

        var run = new LiveRun(record with { Id = id, Folder = folder, Started = Times.Now(TimeProvider.System) }, held, Path.Combine(unsettled, id), board.Home.Name);
        run.Record.Save();
        File.WriteAllBytes(Path.Combine(unsettled, id), []);
        return run;
    }

    /// <summary>Every run, oldest first.</summary>
    public List<RunRecord> List() => [.. Listed(root).Where(run => run.Name is not null)];

    /// <summary>The runs that are going on now.</summary>
    public List<RunRecord> Live() => [.. Listed(unsettled).Where(run => run.IsRunning)];

    /// <summary>Differs once a run has begun, ended, taken a task or gone idle. It reads only the live ones.</summary>
    public string Stamp() => $"{Directory.GetLastWriteTimeUtc(root).Ticks} {string.Join(' ', Live().Select(run => $"{run.Id} {run.Name} {run.IsIdle}"))}";

    /// <summary>The runs that ended without settling their claims.</summary>
    public List<RunRecord> Abandoned() => [.. Listed(unsettled).Where(run => !run.IsRunning && !IsHeld(run) && File.Exists(Path.Combine(unsettled, run.Id)))];

    /// <summary>Takes over an abandoned run. Null if another process was quicker.</summary>
    public LiveRun? Adopt(RunRecord run)
    {
        var (held, marker) = (FileLock.TryAcquireFolder(run.Folder, shared: false), Path.Combine(unsettled, run.Id));
        if (held is not null && File.Exists(marker) && RunRecord.Read(run.Folder) is { } record)
        {
            return new LiveRun(record, held, marker, board.Home.Name);
        }

        held?.Dispose();
        return null;
    }

    /// <summary>The run with exactly this id, if this clone has it.</summary>
    public RunRecord? Read(string id) => id.StartsWith(RunRecord.IdPrefix, StringComparison.Ordinal) && Ids.IsPrefix(id.AsSpan(RunRecord.IdPrefix.Length)) ? Current(Path.Combine(root, id)) : null;

    /// <summary>The run with an id, or the latest of a task or of a name.</summary>
    public RunRecord Find(string name)
    {
        var all = List();
        if (all.FindLast(run => Names.Same(run.Id, name) || (run.Task is null && Names.Same(run.Name, name))) is { } named)
        {
            return named;
        }

        const string Hint = "Runs are kept in the clone that made them. See this one's with: lane runs";
        if (name.StartsWith(RunRecord.IdPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return all.FindAll(run => run.Id.StartsWith(name, StringComparison.OrdinalIgnoreCase)) is [var only] ? only : throw LaneException.NotFound("run_not_found", $"There is no run '{name}'.", Hint);
        }

        var (task, taskName) = board.Read(snapshot => TaskNames.ResolveAny(snapshot, name) is var id ? (id, snapshot.NameOf(id)) : default);
        return all.FindLast(run => run.Task == task) ?? throw LaneException.NotFound("run_not_found", $"{taskName} has no run here.", Hint);
    }

    /// <summary>Removes the runs that ended before a time.</summary>
    public void Prune(DateTimeOffset before)
    {
        foreach (var folder in Directory.Exists(root) ? Directory.GetDirectories(root, RunRecord.IdPrefix + "*") : [])
        {
            using var held = Directory.GetLastWriteTimeUtc(folder) < before && !File.Exists(Path.Combine(unsettled, Path.GetFileName(folder))) ? FileLock.TryAcquireFolder(folder, shared: false) : null;
            if (held is not null && Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }

    private static bool IsHeld(RunRecord run)
    {
        using var probe = FileLock.TryAcquireFolder(run.Folder, shared: true);
        return probe is null;
    }

    private IEnumerable<RunRecord> Listed(string listing) => (Directory.Exists(listing) ? Directory.GetFileSystemEntries(listing, RunRecord.IdPrefix + "*") : [])
        .Select(entry => Current(Path.Combine(root, Path.GetFileName(entry)))).OfType<RunRecord>().OrderBy(run => run.Started);
}
