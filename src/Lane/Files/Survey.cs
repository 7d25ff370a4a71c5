namespace Lane.Files;

/// <summary>One look over a board's folder, which finds what was changed there without lane and tells the journal.</summary>
internal sealed class Survey
{
    /// <summary>What the journal calls a change that version control made.</summary>
    public const string Checkout = "checkout";

    private readonly BoardFolder folder;
    private readonly Journal journal;
    private readonly DiskTable disk;
    private readonly Dictionary<string, long?> restamped = [];
    private readonly List<DiskFile> touched = [];
    private readonly List<DiskFile> gone = [];
    private readonly List<(string Path, ListedFile Listed)> changed = [];
    private readonly Dictionary<string, string?> contents = [];

    /// <summary>Looks, and changes nothing.</summary>
    public Survey(BoardFolder folder, Journal journal)
    {
        (this.folder, this.journal, disk) = (folder, journal, new DiskTable(journal));
        var scan = new FolderScan(folder.Root);
        var (known, found) = (disk.Folders(), folder.Exists ? scan.Folders() : []);
        foreach (var (path, stamp) in found.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            if (!known.Remove(path, out var old) || old != stamp)
            {
                restamped[path] = stamp;
            }

            if (old != stamp || stamp == FolderScan.Unsure)
            {
                Compare(path, scan.Files(path));
            }
        }

        foreach (var path in known.Keys)
        {
            restamped[path] = null;
            Compare(path, []);
        }
    }

    /// <summary>Looks at some folders only, which have just been written to.</summary>
    public Survey(BoardFolder folder, Journal journal, IReadOnlyList<string> written)
    {
        (this.folder, this.journal, disk) = (folder, journal, new DiskTable(journal));
        var scan = new FolderScan(folder.Root);
        foreach (var path in written)
        {
            restamped[path] = FolderScan.Unsure;
            Compare(path, scan.Files(path));
        }
    }

    /// <summary>Whether any file was added, changed or removed.</summary>
    public bool FoundChanges => changed.Count + gone.Count > 0;

    /// <summary>Whether the next look would be quicker if this one were recorded.</summary>
    public bool FoundStamps => restamped.Count + touched.Count > 0;

    /// <summary>A file's bytes, cut where they are too many to be used. Null if it has gone.</summary>
    public static byte[]? Read(BoardFolder folder, string path)
    {
        try
        {
            using var file = File.OpenHandle(folder.Full(path), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            var content = new byte[Math.Min(RandomAccess.GetLength(file), HandWriting.IsText(path) ? Limits.DocumentBytes + 1 : Limits.FileBytes)];
            return RandomAccess.Read(file, content, 0) is var count && count == content.Length ? content : content[..count];
        }
        catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>Records what was found, as one version. The caller holds the write lock, and has since before the look.</summary>
    public void Record(DateTimeOffset now, Func<List<FileChange>, ChangeRecord>? describe = null) => journal.Write(_ =>
    {
        var isFirst = journal.Head is null;
        touched.ForEach(disk.Put);
        foreach (var (path, stamp) in restamped)
        {
            disk.SetFolder(path, stamp);
        }

        foreach (var file in gone)
        {
            disk.Remove(file.Path);
            contents[file.StandsFor] = null;
        }

        foreach (var (path, listed) in changed.Where(file => !HandWriting.IsLooseTask(file.Path)))
        {
            Take(path, path, listed.Stamp, listed.Modified);
        }

        if (FoundChanges)
        {
            TakeLooseTasks();
        }

        // What comes with its own log entries is a checkout's or a merge's doing.
        journal.Add(contents, edits => describe is not null ? describe(edits)
            : isFirst || edits.Exists(file => LogFiles.IsOne(file.Path)) ? new(Ids.NewLong(), Checkout, "someone", now, Checkout, [])
            : new(Ids.NewLong(), "", "someone", now, "changed by hand", []));
    });

    private void Compare(string path, List<ListedFile> files)
    {
        var known = disk.In(path).ToDictionary(file => file.Path);
        foreach (var listed in files)
        {
            var name = path + listed.Name;
            if (!BoardPaths.IsSafe(name) || (listed.Size > Limits.FileBytes && !HandWriting.IsText(name)))
            {
                continue;
            }

            if (!known.Remove(name, out var old))
            {
                changed.Add((name, listed));
            }
            else if (old.Stamp != listed.Stamp || listed.Stamp == FolderScan.Unsure)
            {
                if (Read(folder, name) is not { } saved || Journal.NameOf(saved) != old.Saved)
                {
                    changed.Add((name, listed));
                }
                else if (old.Stamp != listed.Stamp)
                {
                    touched.Add(old with { Stamp = listed.Stamp });
                }
            }
        }

        gone.AddRange(known.Values);
    }

    /// <summary>Any change may give or take an id that one of these states, so they are all placed anew.</summary>
    private void TakeLooseTasks()
    {
        var (old, fresh) = (disk.Loose().ToDictionary(file => file.Path), changed.Where(file => HandWriting.IsLooseTask(file.Path)).ToDictionary());
        string? Stated(string path) => !fresh.ContainsKey(path) ? old[path].StatedId : Read(folder, path) is { } saved ? HandWriting.StatedId(HandWriting.Clean(saved)) : null;
        var places = LooseTasks.Place(old.Keys.Union(fresh.Keys).Select(path => (path, Stated(path), old.GetValueOrDefault(path)?.StandsFor)), path => disk.At(path) is not null);
        var moved = places.Where(place => fresh.ContainsKey(place.Key) || old[place.Key].StandsFor != place.Value).ToList();
        foreach (var file in moved.Select(place => old.GetValueOrDefault(place.Key)).OfType<DiskFile>().Where(file => disk.At(file.StandsFor) is null))
        {
            contents[file.StandsFor] = null;
        }

        foreach (var (path, place) in moved)
        {
            Take(path, place, fresh.GetValueOrDefault(path).Stamp, File.GetLastWriteTimeUtc(folder.Full(path)));
        }
    }

    private void Take(string path, string place, long stamp, DateTimeOffset modified)
    {
        if (Read(folder, path) is not { } saved)
        {
            disk.Remove(path);
            disk.SetFolder(DiskTable.FolderOf(path), FolderScan.Unsure);
            contents[place] = null;
            return;
        }

        var clean = HandWriting.IsText(path) ? HandWriting.Clean(saved) : saved;
        contents[place] = journal.Keep(LooseTasks.AsBoardReads(journal, path, place, clean, modified));
        disk.Put(new(path, stamp, Journal.NameOf(saved), place)
        {
            StatedId = path == place ? null : HandWriting.StatedId(clean),
            HasMarkers = HandWriting.IsText(path) && ConflictMarkers.AreIn(clean),
        });
    }
}
