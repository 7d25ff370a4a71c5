namespace Lane.Files;

internal sealed partial class FilesStore
{
    private const int ShortestName = 6;

    /// <summary>The revisions of the code that have been read: the name of each file's content, by its path in the board's tree.</summary>
    private readonly Dictionary<string, Dictionary<string, string>> revisions = [];
    private readonly Dictionary<string, byte[]> revisionContents = [];

    public bool HasVersion(string version) => Journal.PlaceOf(version) is not null;

    public IEnumerable<StoredFile> ReadChanges(string? from, string to, Func<string, bool> wantsContent, int limit) => Differences(from, to).Select(file =>
        new StoredFile(file.Path, file.After is not null, file.After is not null && wantsContent(file.Path) && Content(file.After) is { } content ? content.Length > limit ? content[..limit] : content : null));

    public byte[]? ReadFile(string version, string path) => Content(Journal.PlaceOf(version) is { } place ? Journal.ContentAt(path, place) : TreeOf(version).GetValueOrDefault(path));

    public IEnumerable<long> ReadSizes(string version, IReadOnlyList<string> paths) =>
        paths.Select(path => Journal.PlaceOf(version) is { } place ? Journal.SizeOf(Journal.ContentAt(path, place) ?? "") : ReadFile(version, path)?.Length ?? 0);

    public IEnumerable<byte[]> ReadEarlierContent(string version, string path) => Journal.ContentsOf(path, Journal.PlaceOf(version) ?? 0).Select(Journal.Content)
        .Concat(control.EarlierContent(Disk.For(path)?.Path ?? path).Select(saved => LooseTasks.AsBoardReads(Journal, path, path, HandWriting.Clean(saved), null)));

    /// <summary>Only edits by hand. The log of lane's own changes is in the board's files.</summary>
    public IEnumerable<(string Version, ChangeRecord Change, bool IsGone)> ReadHistory(string? from, string to) =>
        Journal.Versions(from is null ? 0 : Journal.PlaceOf(from) ?? 0, Journal.PlaceOf(to) ?? 0).Select(version => (version, RecordOf(version), false)).Where(entry => entry.Item2.IsByHand);

    /// <summary>A change that was made on another branch, or discarded, has taken its log entry along and is left out.</summary>
    public IEnumerable<(string Version, ChangeRecord Change)> ReadHistoryBackwards(string version)
    {
        bool IsHere(string change) => Journal.PlaceOf(change) is { } place && Journal.Edits(place - 1, place).Find(edit => LogFiles.IsOne(edit.File.Path) && edit.File.After is not null).File is var log
            && (log is null || ReadFile(version, log.Path).AsSpan().IndexOf(Encoding.UTF8.GetBytes(change)) >= 0 || Journal.Content(log.After!).AsSpan().IndexOf(Encoding.UTF8.GetBytes(change)) < 0);
        return Journal.PlaceOf(version) is { } last
            ? Journal.Versions(0, last).AsEnumerable().Reverse().Where(IsHere).Select(change => (change, RecordOf(change)))
            : [(version, new ChangeRecord(version, "", "", default, "", []))];
    }

    public Revision? FindRevision(string name)
    {
        var (start, back) = (name.TrimEnd('~', '^'), name.Length - name.TrimEnd('~', '^').Length);
        if (start.Length < ShortestName || Journal.VersionsStarting(start) is not [var found])
        {
            return name is "" or ['-', ..] || name.Any(char.IsControl) ? null : control.Find(name);
        }

        string? version = found;
        for (; back > 0 && version is not null; back--)
        {
            version = Journal.VersionBefore(Journal.PlaceOf(version)!.Value);
        }

        return version is null ? null : new Revision(version, RecordOf(version).Time);
    }

    public string? VersionAt(string version, DateTimeOffset time) => Journal.VersionAt(time) ?? control.At(time);

    public IEnumerable<FileChange> Compare(string? from, string to) => Differences(from, to).Where(file => !LogFiles.IsOne(file.Path));

    public IEnumerable<(string Version, FileChange File)> ReadEditsOf(IEnumerable<string> versions, IReadOnlyList<string> paths) =>
        versions.SelectMany(version => Journal.PlaceOf(version) is { } place ? EditsIn(place - 1, place, paths) : []);

    public IEnumerable<(string Version, ChangeRecord Change, FileChange File)> ReadEditsSince(string version, string? since, IReadOnlyList<string> paths) =>
        from edits in WithoutDetours(EditsIn(since is null ? 0 : Journal.PlaceOf(since) ?? 0, Journal.PlaceOf(version) ?? 0, paths)).GroupBy(edit => edit.Version).Reverse()
        let change = RecordOf(edits.Key)
        from edit in edits
        select (edits.Key, change, edit.File);

    public (byte[]? Before, byte[]? After) ReadContent(FileChange file) => (Content(file.Before), Content(file.After));

    public (byte[]? Before, byte[]? After) ReadAround(string version, string path) =>
        Journal.PlaceOf(version) is { } place ? (Content(Journal.ContentAt(path, place - 1)), Content(Journal.ContentAt(path, place))) : default;

    /// <summary>A revision's files that belong to the board, as they were saved.</summary>
    public Dictionary<string, byte[]> ReadSaved(string revision) =>
        control.ReadTree(revision).Where(file => BoardPaths.IsSafe(file.Path) && !FolderScan.IsHidden(file.Path)).ToDictionary(file => file.Path, file => file.Content);

    private ChangeRecord RecordOf(string version) => Journal.RecordOf(version) is var change && change.IsByHand ? change with { Notes = [new(null, "edit", "by hand")] } : change;

    /// <summary>Leaves out what happened to a file between leaving a branch and coming back to it.</summary>
    private IEnumerable<(string Version, FileChange File)> WithoutDetours(IEnumerable<(string Version, FileChange File)> edits) => edits.Index().GroupBy(edit => edit.Item.File.Path).SelectMany(file =>
    {
        var kept = new List<(int Index, (string Version, FileChange File) Item)>();
        foreach (var edit in file)
        {
            var left = kept.FindIndex(earlier => earlier.Item.File.Before == edit.Item.File.After);
            kept = left >= 0 && RecordOf(edit.Item.Version).Operation == Survey.Checkout ? kept[..left] : [.. kept, edit];
        }

        return kept;
    }).OrderBy(edit => edit.Index).Select(edit => edit.Item);

    private byte[]? Content(string? name) => name is null ? null : revisionContents.GetValueOrDefault(name) ?? Journal.Content(name);

    /// <summary>The log's own files are no part of what a change did.</summary>
    private IEnumerable<(string Version, FileChange File)> EditsIn(long after, long last, IReadOnlyList<string> paths) => Journal.Edits(after, last)
        .Where(edit => !LogFiles.IsOne(edit.File.Path) && (paths.Count == 0 || paths.Any(path => edit.File.Path.StartsWith(path, StringComparison.Ordinal))));

    private IEnumerable<FileChange> Differences(string? from, string to)
    {
        if (((from is null ? 0 : Journal.PlaceOf(from)), Journal.PlaceOf(to)) is ({ } start, { } end))
        {
            return Journal.Edits(Math.Min(start, end), Math.Max(start, end)).GroupBy(edit => edit.File.Path, edit => edit.File)
                .Select(edits => start <= end ? new FileChange(edits.Key, edits.First().Before, edits.Last().After) : new FileChange(edits.Key, edits.Last().After, edits.First().Before))
                .Where(file => file.Before != file.After);
        }

        var (before, after) = (from is null ? [] : TreeOf(from), TreeOf(to));
        return before.Keys.Union(after.Keys).Select(path => new FileChange(path, before.GetValueOrDefault(path), after.GetValueOrDefault(path))).Where(file => file.Before != file.After);
    }

    private Dictionary<string, string> TreeOf(string version)
    {
        if (Journal.PlaceOf(version) is not null)
        {
            return Differences(null, version).ToDictionary(file => file.Path, file => file.After!);
        }

        if (!revisions.TryGetValue(version, out var tree))
        {
            var saved = ReadSaved(version);
            var places = LooseTasks.Place(
                saved.Where(file => HandWriting.IsLooseTask(file.Key)).Select(file => (file.Key, HandWriting.StatedId(HandWriting.Clean(file.Value)), Disk.At(file.Key)?.StandsFor)), saved.ContainsKey);
            tree = revisions[version] = [];
            foreach (var (path, content) in saved)
            {
                var place = places.GetValueOrDefault(path, path);
                var read = HandWriting.IsText(path) ? LooseTasks.AsBoardReads(Journal, path, place, HandWriting.Clean(content), null) : content;
                revisionContents[tree[place] = Journal.NameOf(read)] = read;
            }
        }

        return tree;
    }
}
