namespace Lane.Agents.Running;

/// <summary>
/// Merges a task's branch into the base branch. The merge is made and verified in the task's own worktree, and the base
/// moves only by a fast-forward to that very commit.
/// </summary>
/// <param name="target">The base branch.</param>
/// <param name="tree">The worktree, with all its work committed.</param>
/// <param name="verify">Checks the worktree's files. Null means that they pass.</param>
/// <param name="interruption">Says why to give up, if there is a reason. Given true, it asks the remote first.</param>
internal sealed class Landing(BaseBranch target, TaskWorktree tree, Func<Ending?> verify, Func<bool, Ending?> interruption)
{
    private const int MostRaces = 20;

    /// <summary>The merge, once the base branch has it. It stays null if there was nothing to merge.</summary>
    public string? Commit { get; private set; }

    /// <summary>Null if the work is in the base branch now.</summary>
    public Ending? Run(string message)
    {
        Ending? cut = null;
        using var turn = target.TakeTurn(() => (cut = interruption(false)) is not null);
        for (var race = 0; turn is not null && race < MostRaces; race++)
        {
            var (began, tip) = (TimeProvider.System.GetTimestamp(), target.Tip(merges: true));
            try
            {
                if (Merge(tip, message) is { } failure)
                {
                    return failure;
                }

                var merged = tree.Git.Head!;
                if ((verify() ?? interruption(true)) is { } refusal)
                {
                    return refusal;
                }

                if (merged == tip || target.TryAdvance(tree.Git, tip, merged))
                {
                    Commit = merged == tip ? null : merged;
                    target.Follow();
                    return null;
                }
            }
            finally
            {
                tree.ReturnToBranch();
            }

            // Two clones that retry at once would meet again.
            Thread.Sleep(TimeSpan.FromSeconds(Math.Min(2, TimeProvider.System.GetElapsedTime(began).TotalSeconds) * Random.Shared.NextDouble() * Math.Min(1, race / 2.0)));
        }

        return cut ?? new(RunOutcome.MergeConflict, $"{target.Name} moved on {MostRaces} times while the merge was being checked.");
    }

    public static Ending Conflict(string what, string[] files) =>
        new(RunOutcome.MergeConflict, $"{what} in {string.Join(", ", files.Take(10))}{(files.Length > 10 ? $" and {files.Length - 10} more" : "")}.");

    private Ending? Merge(string tip, string message) =>
        tree.Unresolved(tip) is { Length: > 0 } marked ? Conflict("Conflict markers are left", marked)
        : tree.TryMergeInto(tip, message) is not { Succeeded: false } result ? null
        : tree.Git.Conflicted is { Length: > 0 } files ? Conflict($"The work conflicts with {target.Name}", files)
        : new(RunOutcome.Failed, $"The work could not be merged into {target.Name}: {result.Reason}.");
}
