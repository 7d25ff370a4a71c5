namespace Lane.Sync;

/// <summary>Merges the trees of two commits.</summary>
internal sealed class CommitMerger(Clone clone)
{
    /// <summary>The edits that turn <paramref name="theirs"/> into the merged tree.</summary>
    /// <param name="ours">One side.</param>
    /// <param name="theirs">The other.</param>
    /// <param name="bases">Their best common ancestors. Several are first merged into one; with none, the base is empty.</param>
    public (IReadOnlyCollection<FileEdit> Edits, MergeReport Report) Merge(string ours, string theirs, IReadOnlyList<string> bases)
    {
        var store = clone.Store;
        var original = bases.Count == 0 ? null : bases.Aggregate(MergeBases);
        var merge = new TreeMerge(
            new Side(store, original, ours, bases),
            new Side(store, original, theirs, bases),
            blob => store.Repository.Objects.Read(blob.Id) ?? throw RefsStore.Missing(blob.Id),
            path => store.ReadFile(theirs, path));
        return (merge.Run(), merge.Report);
    }

    private string MergeBases(string first, string second)
    {
        var (edits, _) = Merge(first, second, clone.Repository.Objects.MergeBases(first, second));
        return clone.Store.CommitAside(clone.Refs.Scratch, [second, first], edits, clone.Housekeeping("merge", "merge base", null));
    }

    private sealed class Side(RefsStore store, string? original, string tip, IReadOnlyList<string> bases) : IMergeSide
    {
        public IReadOnlyDictionary<string, TreeChange> Changes { get; } = ByPath(store.Repository.Objects.Diff(original, tip));

        private ILookup<string, (ChangeRecord Change, TreeChange File)> History => field ??= store.ReadEdits(tip, bases).ToLookup(edit => edit.File.Path);

        public IEnumerable<string> EditedPaths => History.Select(edits => edits.Key);

        public byte[]? LastBeforeBase(string path) => original is null ? null : store.ReadEarlierContent(original, path).FirstOrDefault();

        public IEnumerable<FileEditEvent> EditsOf(string path)
        {
            foreach (var (change, file) in History[path])
            {
                yield return new FileEditEvent(new Stamp(change.Time, change.Id, change.Actor), Read(file.Old), Read(file.New));
            }
        }

        /// <summary>A tree made by hand can hold one path twice.</summary>
        private static Dictionary<string, TreeChange> ByPath(IEnumerable<TreeChange> changes) => changes.DistinctBy(change => change.Path).ToDictionary(change => change.Path);

        private byte[]? Read(Blob? blob) => blob is { IsFile: true } ? store.Repository.Objects.Read(blob.Id) : null;
    }
}
