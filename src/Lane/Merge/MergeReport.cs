namespace Lane.Merge;

/// <summary>What a merge did that people should hear of.</summary>
internal sealed class MergeReport
{
    /// <summary>New conflicts, by task (null for the settings) and field.</summary>
    public List<(string? Task, string Field)> Conflicts { get; } = [];

    /// <summary>Provisional claims that yielded.</summary>
    public List<(string Task, string Holder)> LostClaims { get; } = [];

    /// <summary>Where the losing versions of files that could not be merged were put.</summary>
    public List<string> LostFiles { get; } = [];

    /// <summary>The tasks that the unpublished side changed, where the merged whole may break a rule.</summary>
    public List<string> Changed { get; } = [];

    /// <summary>The sentences to show, given the board as merged.</summary>
    public IEnumerable<string> Describe(Snapshot board, BoardRefs refs)
    {
        foreach (var (task, field) in Conflicts)
        {
            var name = task is null ? "The board's settings" : board.NameOf(task);
            yield return field switch
            {
                TaskKeys.Deleted => $"{name} was deleted on one side and changed on the other, so it stays. See: lane conflicts",
                TaskKeys.Number => $"A number was given twice while the remote had lost its board; the earlier stands, and {name} changed its number. See: lane conflicts",
                TaskKeys.Claim => $"{name} was claimed twice while the remote had lost its board; the earlier claim stands. See: lane conflicts",
                _ => $"{name}: {field} was changed on both sides, and the value that lost is kept. See: lane conflicts",
            };
        }

        foreach (var (task, holder) in LostClaims)
        {
            yield return $"{holder}'s provisional claim on {board.NameOf(task)} yielded: someone else claimed it first.";
        }

        foreach (var path in LostFiles)
        {
            yield return $"A file could not be merged, and the version that lost is kept. Read it with: git show {refs.Board}:{path}";
        }

        foreach (var problem in BoardCheck.Cycles(board, Changed).Concat(BoardCheck.UnknownStatuses(board)).Concat(BoardCheck.FullColumns(board)))
        {
            yield return $"{problem.Message} {problem.Hint}";
        }
    }
}
