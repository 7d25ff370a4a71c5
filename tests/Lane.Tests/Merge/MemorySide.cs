using System.Text;
using Lane.Git;
using Lane.Merge;

namespace Lane.Tests.Merge;

/// <summary>One side of a merge, with its history, held in memory. A blob's id is its text.</summary>
internal sealed class MemorySide(string actor, IReadOnlyDictionary<string, string> original) : IMergeSide
{
    private readonly Dictionary<string, string> files = new(original);
    private readonly List<(string Path, FileEditEvent Edit)> history = [];

    public static DateTimeOffset Start { get; } = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);

    /// <summary>What files held before they were removed, ahead of the base.</summary>
    public Dictionary<string, string> Earlier { get; init; } = [];

    public IReadOnlyDictionary<string, TreeChange> Changes => files.Keys.Union(original.Keys)
        .Select(path => new TreeChange(path, BlobOf(original.GetValueOrDefault(path)), BlobOf(files.GetValueOrDefault(path))))
        .Where(change => change.Old != change.New)
        .ToDictionary(change => change.Path);

    public IEnumerable<string> EditedPaths => history.Select(edit => edit.Path).Distinct();

    public string? this[string path] => files.GetValueOrDefault(path);

    public static byte[]? Bytes(string? text) => text is null ? null : Encoding.UTF8.GetBytes(text);

    /// <summary>Merges both ways, requires the same bytes, and returns the merged tree.</summary>
    public static (SortedDictionary<string, string> Files, MergeReport Report) Merge(MemorySide a, MemorySide b)
    {
        var (one, other) = (a.MergeInto(b), b.MergeInto(a));
        Assert.Equal(one.Files.Keys, other.Files.Keys);
        Assert.All(one.Files, file => Assert.Equal(file.Value, other.Files[file.Key]));
        return one;
    }

    /// <summary>Writes or removes a file, so many minutes after <see cref="Start"/>. The edits of one minute are one operation.</summary>
    public MemorySide Set(int minute, string path, string? text)
    {
        history.Insert(0, (path, new(new Stamp(Start.AddMinutes(minute), $"{actor}{minute:000}", actor), Bytes(this[path]), Bytes(text))));
        _ = text is null ? files.Remove(path) : (files[path] = text) is null;
        return this;
    }

    public IEnumerable<FileEditEvent> EditsOf(string path) => history.Where(edit => edit.Path == path).Select(edit => edit.Edit);

    public byte[]? LastBeforeBase(string path) => Bytes(Earlier.GetValueOrDefault(path));

    private static Blob? BlobOf(string? text) => text is null ? null : new Blob(text, Blob.FileMode);

    private (SortedDictionary<string, string> Files, MergeReport Report) MergeInto(MemorySide theirs)
    {
        var merge = new TreeMerge(this, theirs, blob => Bytes(blob.Id)!, path => Bytes(theirs[path]));
        var result = new SortedDictionary<string, string>(theirs.files, StringComparer.Ordinal);
        foreach (var edit in merge.Run())
        {
            result.Remove(edit.Path);
            if (!edit.Removes)
            {
                result[edit.Path] = edit.Blob?.Id ?? Encoding.UTF8.GetString(edit.Content!);
            }
        }

        return (result, merge.Report);
    }
}
