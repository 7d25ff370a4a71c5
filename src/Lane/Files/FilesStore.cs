namespace Lane.Files;

/// <summary>The board as files in the work tree. A version is one of the journal's, or a revision of the code.</summary>
internal sealed partial class FilesStore(BoardFolder folder, VersionControl control, BoardOptions options) : IBoardStore, IDisposable
{
    /// <summary>A command makes several calls within this time, and needs only one look at the files.</summary>
    private static readonly TimeSpan OneCommand = TimeSpan.FromMilliseconds(250);

    private long? firstLook;
    private bool isLocked;

    public BoardFolder Folder => folder;

    public string CacheDirectory { get; } = control.CacheFolder();

    public DiskTable Disk => field ??= new DiskTable(Journal);

    private Journal Journal => field ??= new Journal(CacheDirectory);

    private PendingWrite Pending => field ??= new PendingWrite(folder);

    public string? ReadVersion() => folder.Exists ? Journal.Head : null;

    public string NameOf(string path) => folder.Shown(Disk.For(path)?.Path ?? path);

    /// <summary>Takes in what was changed without lane.</summary>
    public void Refresh()
    {
        if (!folder.Exists || (options.IsBrief && firstLook is { } first && TimeProvider.System.GetElapsedTime(first) < OneCommand && Journal.Head is not null))
        {
            return;
        }

        var version = Journal.Head;
        var survey = new Survey(folder, Journal);
        if (survey.FoundChanges || Pending.Exists)
        {
            // It may be another lane, halfway through a write.
            Lock(mustRecover: false).Dispose();
        }
        else if (survey.FoundStamps && !isLocked)
        {
            using var turn = FileLock.TryAcquireFolder(folder.Root, shared: false);
            if (turn is not null && Journal.Head == version)
            {
                survey.Record(Times.Now(options.Clock));
            }
        }

        firstLook ??= TimeProvider.System.GetTimestamp();
    }

    /// <summary>Waits for the turn to write, and then takes in what has changed.</summary>
    public IDisposable LockForWrite() => Lock(mustRecover: true);

    public string? TryCommit(string? parent, IReadOnlyDictionary<string, byte[]?> files, ChangeRecord change)
    {
        var log = LogOf(change, files).ToList();
        var places = files.Select(file => (file.Key, file.Value)).Concat(log.Concat(Pinned(files)).Select(file => (file.Path, (byte[]?)file.Content))).ToList();
        if (log.Count > 0 && $"{control.Mark} {log[^1].Path}" is var open && open != Disk.OpenLog)
        {
            Disk.OpenLog = open;
        }

        return TryWrite(places, change) ? change.Id : null;
    }

    /// <summary>Makes the folder hold what a revision has, byte for byte. Returns whether it held anything else.</summary>
    public bool Reset(IReadOnlyDictionary<string, byte[]> saved, Func<List<FileChange>, ChangeRecord> describe)
    {
        using var turn = LockForWrite();
        var known = Disk.All().ToDictionary(file => file.Path, file => file.Saved);
        var writes = known.Keys.Union(saved.Keys).Select(path => (Path: path, Had: known.GetValueOrDefault(path), Content: saved.GetValueOrDefault(path)))
            .Where(file => file.Had != (file.Content is null ? null : Journal.NameOf(file.Content))).ToList();
        if (writes.Count > 0)
        {
            Pending.Write(writes);
            new Survey(folder, Journal).Record(Times.Now(options.Clock), describe);
        }

        return writes.Count > 0;
    }

    /// <summary>Removes the board's folder, but for hidden files that are not lane's.</summary>
    public void Remove(ChangeRecord change)
    {
        using var turn = LockForWrite();
        Reset(new Dictionary<string, byte[]>(), _ => change);
        foreach (var name in GitControl.OwnFiles.Keys)
        {
            File.Delete(folder.Full(name));
        }

        Pending.RemoveEmptyFolders(BoardFolder.Tasks + "/");
    }

    public void Dispose() => Journal.Dispose();

    /// <summary>A read goes on where it lacks the right to finish another's change.</summary>
    private Turn Lock(bool mustRecover)
    {
        if (new FileInfo(folder.Root).LinkTarget is not null)
        {
            throw LaneException.Invalid("bad_link", $"'{folder.Root}' is a link, and lane doesn't write through one.", "Remove the link, and run the command again.");
        }

        var turn = new Turn(this, isLocked ? null : FileLock.AcquireFolder(Directory.CreateDirectory(folder.Root).FullName, Path.Combine(CacheDirectory, "write.lock"), options.Cancellation));
        isLocked = true;
        try
        {
            try
            {
                Pending.Recover();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException && !mustRecover)
            {
                options.OnNotice?.Invoke($"A change to the board was cut short, and can't be finished from here: {error.Message}");
            }

            CatchUp();
            firstLook ??= TimeProvider.System.GetTimestamp();
            return turn;
        }
        catch
        {
            turn.Dispose();
            throw;
        }
    }

    private bool CatchUp()
    {
        var survey = new Survey(folder, Journal);
        if (survey.FoundChanges || survey.FoundStamps)
        {
            survey.Record(Times.Now(options.Clock));
        }

        return survey.FoundChanges;
    }

    /// <summary>The tasks that a change refers to and whose files state no id. They get theirs written in, or a new name would orphan what refers to them.</summary>
    private IEnumerable<(string Path, byte[] Content)> Pinned(IReadOnlyDictionary<string, byte[]?> files)
    {
        var nameless = Disk.Loose().Where(file => !files.ContainsKey(file.StandsFor) && (file.StatedId is null || BoardPaths.Task(file.StatedId) != file.StandsFor)).Select(file => file.StandsFor).ToHashSet();
        return nameless.Count == 0 ? [] : files.Where(file => file.Value is not null)
            .SelectMany(file => BoardPaths.Classify(file.Key) switch
            {
                (FileKind.Task, { } id) => TaskDocument.TryParse(id, file.Value)?.Targets.Where(target => Ids.IsId(target)) ?? [],
                (FileKind.Comment or FileKind.Attachment, { } id) => [id],
                _ => [],
            })
            .Select(BoardPaths.Task).Where(nameless.Remove).Select(place => (place, Journal.Content(Journal.ContentAt(place, long.MaxValue)!)!));
    }

    private IEnumerable<(string Path, byte[] Content)> LogOf(ChangeRecord change, IReadOnlyDictionary<string, byte[]?> files) =>
        change.Notes.Count == 0 ? []
        : Disk.OpenLog?.Split(' ') is [var mark, var path] && mark == control.Mark && !files.ContainsKey(path)
            && Journal.ContentAt(path, long.MaxValue) is { } name && Journal.SizeOf(name) < LogFiles.Full && change.Notes.Count < 100
            ? LogFiles.Split(path, HistoryDocument.Lines(Journal.Content(name)).Concat(LogFiles.Lines(change)))
            : LogFiles.Split(LogFiles.PathFor(change), LogFiles.Lines(change));

    /// <summary>False if an editor, which takes no lock, has saved one of the files since they were looked over.</summary>
    private bool TryWrite(List<(string Place, byte[]? Content)> files, ChangeRecord change)
    {
        var writes = new List<(string Path, string? Had, byte[]? Content)>();
        foreach (var (place, content) in files)
        {
            var known = Disk.For(place);
            var saved = known is null ? null : Survey.Read(folder, known.Path);
            if (known is not null && (saved is null || Journal.NameOf(saved) != known.Saved))
            {
                Journal.Write(_ => Disk.Doubt(known));
                CatchUp();
                return false;
            }

            if (content is not null && (!BoardPaths.IsSafe(place) || FolderScan.IsHidden(place)))
            {
                throw LaneException.Invalid("bad_path", $"A board of files can't hold '{place}'.", "Give the file a name that doesn't start with a dot, or leave it out.");
            }

            writes.Add((known?.Path ?? place, known?.Saved, content is not null && HandWriting.IsText(place) ? HandWriting.Dress(content, saved) : content));
        }

        Pending.Write(writes);
        try
        {
            new Survey(folder, Journal, [.. writes.Select(file => DiskTable.FolderOf(file.Path)).Distinct()]).Record(change.Time, _ => change);
        }
        catch (LaneException error) when (error.Code == Journal.Lost)
        {
            // The change is made, and must not be made again.
            Journal.Patiently(CatchUp);
        }

        return true;
    }

    private sealed class Turn(FilesStore store, FileLock? held) : IDisposable
    {
        public void Dispose()
        {
            if (held is null)
            {
                return;
            }

            // Taking the lock makes the folder, and a board may then not begin, or end.
            using (held)
            {
                store.isLocked = false;
                if (Directory.Exists(store.Folder.Root) && !Directory.EnumerateFileSystemEntries(store.Folder.Root).Any())
                {
                    Directory.Delete(store.Folder.Root);
                }
            }
        }
    }
}
