namespace Lane.Files;

/// <summary>What a merge that was made without lane has left in a board's files.</summary>
internal sealed class UnfinishedMerge(Checkout checkout)
{
    private const string Hint = "Finish the merge with: lane doctor --fix";

    private FilesStore Store => checkout.Store;

    private List<UnmergedFile> Unmerged => field ??= ReadUnmerged();

    public IEnumerable<Problem> Problems()
    {
        var marked = Store.Disk.Marked().ConvertAll(file => file.Path);
        return marked.Select(path => new Problem("conflict_markers", $"{checkout.Folder.Shown(path)} has conflict markers.", $"{Hint}   If they are meant, put them in a code fence.", canFix: true))
            .Concat(Unmerged.Where(file => !marked.Contains(file.Path)).Select(file => new Problem("unmerged_file", $"{checkout.Folder.Shown(file.Path)} is not merged.", Hint, canFix: true)));
    }

    /// <summary>The operation that finishes it, or null if there is nothing to finish.</summary>
    public Operation? Plan()
    {
        Store.Refresh();
        var marked = Store.Disk.Marked();
        var sides = new Lazy<List<Dictionary<string, byte[]>>>(() => [.. checkout.Control.MergeSides().Select(Store.ReadSaved)]);
        IEnumerable<KeyValuePair<string, byte[]>> FilesOf(string id) =>
            sides.Value.Find(side => side.ContainsKey(BoardPaths.Task(id)))?.Where(file => BoardPaths.Classify(file.Key).Task == id) ?? [];
        return marked.Count + Unmerged.Count > 0 ? new FinishMerge(marked, Unmerged, FilesOf, checkout.Folder) : null;
    }

    /// <summary>Tells version control which files are settled, and the user what is left to do.</summary>
    public IEnumerable<string> MarkResolved()
    {
        var settled = Unmerged.Select(file => file.Path).Except(Store.Disk.Marked().Select(file => file.Path)).ToList();
        checkout.Control.MarkResolved(settled);
        return settled.Count == 0 ? [] : [$"The board is merged. Go on with {checkout.Control.Name} as you would after any conflict."];
    }

    /// <summary>The markers alone tell enough where the program is not installed.</summary>
    private List<UnmergedFile> ReadUnmerged()
    {
        try
        {
            return checkout.Control.Unmerged();
        }
        catch (LaneException error) when (error.Code is "no_program" or "no_git")
        {
            return [];
        }
    }
}
