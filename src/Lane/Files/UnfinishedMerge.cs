namespace Lane.Files;

/// <summary>What a merge that was made without lane has left in a board's files.</summary>
internal sealed class UnfinishedMerge(Checkout checkout)
{
    private const string Hint = "Finish the merge with: lane doctor --fix";

    private FilesStore Store => checkout.Store;

    private List<UnmergedFile> Unmerged => field ??= Ask(checkout.Control.Unmerged);

    public IEnumerable<Problem> Problems()
    {
        var marked = Store.Disk.Marked().ConvertAll(file => file.Path);
        return marked.Select(path => new Problem("conflict_markers", $"{checkout.Folder.Shown(path)} has conflict markers.", $"{Hint}   If they are meant, put them in a code fence.", canFix: true))
            .Concat(Unmerged.Select(file => file.Path).Concat(Ask(checkout.Control.Clashes)).Except(marked).Select(path => new Problem("unmerged_file", $"{checkout.Folder.Shown(path)} is not merged.", Hint, canFix: true)));
    }

    /// <summary>The operation that finishes it, or null if there is nothing to finish.</summary>
    public Operation? Plan(bool isDryRun)
    {
        using (isDryRun ? null : Store.LockForWrite())
        {
            var kept = isDryRun ? [] : Ask(checkout.Control.KeepBothSides);
            Unmerged.AddRange(kept.Select(path => new UnmergedFile(path, null, [], null)));
        }

        // Taking the turn looks the files over.
        (isDryRun ? null : Store.LockForWrite())?.Dispose();
        Store.Refresh();
        var marked = Store.Disk.Marked();
        var sides = new Lazy<List<Dictionary<string, byte[]>>>(() => [.. checkout.Control.MergeSides().Select(Store.ReadSaved)]);
        Dictionary<string, byte[]> SideWith(string id) => sides.Value.Find(side => side.ContainsKey(BoardPaths.Task(id))) ?? [];
        return marked.Count + Unmerged.Count > 0 ? new FinishMerge(marked, Unmerged, SideWith, checkout.Folder) : null;
    }

    /// <summary>Tells version control which files are settled, and the user what is left to do.</summary>
    public IEnumerable<string> MarkResolved()
    {
        var settled = Unmerged.Select(file => file.Path).Except(Store.Disk.Marked().Select(file => file.Path)).ToList();
        checkout.Control.MarkResolved(settled);
        return settled.Count == 0 ? [] : [$"The board is merged. Go on with {checkout.Control.Name} as you would after any conflict."];
    }

    /// <summary>The markers alone tell enough where the program is not installed.</summary>
    private static List<T> Ask<T>(Func<List<T>> question)
    {
        try
        {
            return question();
        }
        catch (LaneException error) when (error.Code is "no_program" or "no_git")
        {
            return [];
        }
    }
}
