namespace Lane.Files;

/// <summary>lane's merge, for version control that merges one file at a time. A task's <c>updated</c> says which side is the later.</summary>
internal static class FileMerge
{
    /// <summary>Merges three versions of a file, which is at <paramref name="path"/> in a board's folder.</summary>
    /// <returns>The merged file, or null if only <c>doctor</c> can do it, as when the version that lost needs a file of its own.</returns>
    public static byte[]? Saved(string path, byte[] original, byte[] ours, byte[] theirs, byte[]? config)
    {
        byte[][] sides = Array.ConvertAll([original, ours, theirs], HandWriting.Clean);
        var isAddedTwice = original.Length == 0 && HandWriting.IsTask(path);
        if (!HandWriting.IsText(path) || !isAddedTwice && !Array.Exists(sides, side => HandWriting.HasFrontMatter(side)) && path.EndsWith(".md", StringComparison.OrdinalIgnoreCase))
        {
            // What has no fields is merged by line, and stays as plain as it was.
            var (a, b) = FileVersion.Ordered(new(sides[1], []), new(sides[2], []));
            var text = TextMerge.Merge(TextDecoder.Decode(sides[0]), TextDecoder.Decode(a.Content), TextDecoder.Decode(b.Content), out var overlapped);
            if (!overlapped || !HandWriting.IsTask(path))
            {
                return overlapped ? null : HandWriting.Dress(Encoding.UTF8.GetBytes(text), ours);
            }
        }

        var place = !HandWriting.IsLooseTask(path) ? path : BoardPaths.Task(sides.Select(HandWriting.StatedId).FirstOrDefault(id => id is not null) ?? HandWriting.IdFor(path));
        return !AreDifferentTasks(sides) && Edits(path, place, sides[0], sides[1], sides[2], config) is [(_, { } merged)] ? HandWriting.Dress(merged, ours) : null;
    }

    /// <summary>Git takes a task that one branch deleted for the earlier name of a like one that the branch added.</summary>
    public static bool AreDifferentTasks(IEnumerable<byte[]> sides) => sides.Select(HandWriting.StatedId).OfType<string>().Distinct().Count() > 1;

    /// <summary>The files that a merge leaves in the board's tree, the merged one first.</summary>
    public static List<(string Path, byte[]? Content)> Edits(string path, string place, byte[] original, byte[] ours, byte[] theirs, byte[]? config)
    {
        var contents = Array.ConvertAll([original, ours, theirs], side => side.Length > 0 && BoardPaths.Classify(place) is (FileKind.Task, { } id) ? HandWriting.Complete(id, path, side, () => null) : side);
        if (original.Length == 0 && BoardPaths.Classify(place) is (FileKind.Task, { } task) && HandWriting.IsLooseTask(path))
        {
            // Two people gave their own files one name, so neither is the other's earlier version.
            contents[0] = new TaskDocument(task).ToBytes();
        }

        byte[] Read(Blob blob) => Array.Find(contents, content => Journal.NameOf(content) == blob.Id)!;
        var edits = new TreeMerge(new Side(place, contents[0], contents[1]), new Side(place, contents[0], contents[2]), Read, other => other == BoardPaths.Config ? config : null).Run()
            .Select(edit => (edit.Path, Content: edit.Blob is null ? edit.Content : Read(edit.Blob))).ToList();
        return [(place, edits.Exists(edit => edit.Path == place) ? edits.Find(edit => edit.Path == place).Content : contents[2]), .. edits.Where(edit => edit.Path != place)];
    }

    private sealed class Side(string place, byte[] original, byte[] content) : IMergeSide
    {
        public IReadOnlyDictionary<string, TreeChange> Changes { get; } = new Dictionary<string, TreeChange>
        {
            [place] = new(place, original.Length == 0 ? null : new Blob(Journal.NameOf(original), Blob.FileMode), new Blob(Journal.NameOf(content), Blob.FileMode)),
        };

        public bool HasReferee => false;

        public IEnumerable<string> EditedPaths => [place];

        public byte[]? LastBeforeBase(string path) => null;

        public IEnumerable<FileEditEvent> EditsOf(string path)
        {
            var fields = FrontMatter.TryParse(content, [])?.Fields;
            var time = fields?[TaskKeys.Updated].Instant ?? fields?[CommentDocument.Edited].Instant ?? DateTimeOffset.UnixEpoch;
            return path == place ? [new(new Stamp(time, Journal.NameOf(content), null), original.Length == 0 ? null : original, content)] : [];
        }
    }
}
