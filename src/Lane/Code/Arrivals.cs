namespace Lane.Code;

/// <summary>A reason to close a task.</summary>
/// <param name="Name">The task, as <see cref="TaskMentions"/> spells it.</param>
/// <param name="Commit">The commit that finished the work.</param>
/// <param name="Branch">The task's branch that it brought in, if that is the reason.</param>
internal sealed record Closing(string Name, CodeCommit Commit, string? Branch = null);

/// <summary>Works out which tasks are finished by the commits that have reached the default branch.</summary>
/// <param name="git">The repository.</param>
/// <param name="main">The default branch.</param>
/// <param name="arrived">The commits that are new to it, newest first.</param>
/// <param name="isTask">Whether a name is, or may after a fetch be, a task's.</param>
internal sealed class Arrivals(GitRunner git, BranchTip main, IReadOnlyList<CodeCommit> arrived, Func<string, bool> isTask)
{
    /// <summary>The most commits whose changes are compared with a branch's, and the most entries of a reflog that are read.</summary>
    private const int MostCompared = 200;

    private const string RevertMark = "This reverts commit ";

    /// <summary>Without context, a change reads the same on top of other work.</summary>
    private static readonly string[] Diff = ["diff-tree", "-p", "-U0", "--full-index", "--no-renames"];

    private readonly Dictionary<string, CodeCommit> byId = arrived.ToDictionary(commit => commit.Id);
    private readonly ILookup<(DateTimeOffset, string, string), CodeCommit> byOrigin = arrived.ToLookup(commit => commit.Origin);

    private Dictionary<string, string> Patches => field ??= PatchIds(
        [.. Diff, "--stdin"], string.Concat(arrived.Where(commit => commit.Parents.Count == 1).Take(MostCompared).Select(commit => commit.Id + "\n")));

    /// <summary>The reasons, oldest first. <paramref name="branches"/> are those of tasks that are still open.</summary>
    public List<Closing> Find(IEnumerable<BranchTip> branches)
    {
        var reverted = new HashSet<string>();
        foreach (var commit in arrived.Where(commit => !reverted.Contains(commit.Id)))
        {
            reverted.UnionWith(commit.Message.Split(RevertMark).Skip(1).Select(rest => string.Concat(rest.TakeWhile(char.IsAsciiHexDigitLower))));
        }

        var found = arrived.Reverse().SelectMany(Stated).Concat(MergedByName()).ToList();
        foreach (var branch in branches.Where(branch => !found.Exists(closing => TaskBranch.NamesIn(branch.Name).Contains(closing.Name))))
        {
            found.AddRange(Brought(branch) is { } commit ? Of(branch.Name, commit) : []);
        }

        return [.. found.Where(closing => !reverted.Contains(closing.Commit.Id)).DistinctBy(closing => (closing.Name, closing.Commit.Id))];
    }

    private IEnumerable<Closing> Of(string branch, CodeCommit commit) => TaskBranch.NamesIn(branch).Where(isTask).Take(1).Select(name => new Closing(name, commit, branch));

    /// <summary>What a commit's message says. A revert only quotes the subject of what it takes back.</summary>
    private IEnumerable<Closing> Stated(CodeCommit commit) => commit.IsOfBoard ? [] :
    [
        .. TaskMentions.In(commit.Message.StartsWith("Revert \"", StringComparison.Ordinal) ? commit.Message[commit.Subject.Length..] : commit.Message, isTask)
            .Where(mention => mention.Closes).Select(mention => new Closing(mention.Name, commit)),
        .. commit.IsMerge ? TaskBranch.MergedBy(commit.Subject).SelectMany(branch => Of(branch, commit)) : [],
    ];

    /// <summary>A fast-forward leaves no commit, but the reflog says what was asked for: "merge lane/L-42-x: Fast-forward".</summary>
    private IEnumerable<Closing> MergedByName() =>
        from entry in Reflog(main).Where(entry => byId.ContainsKey(entry.Id)).Reverse()
        let words = entry.Action[..Math.Max(0, entry.Action.LastIndexOf(": ", StringComparison.Ordinal))].Split(' ').Where(word => !word.StartsWith('-')).ToArray()
        from branch in words switch { ["merge", .. var names] => names, ["pull", _, .. var names] => names, _ => [] }
        from closing in Of(branch, entry)
        select closing;

    /// <summary>The commit that brought in all of a branch's work, as it was, rebased or squashed. Null if none did.</summary>
    private CodeCommit? Brought(BranchTip branch)
    {
        // A branch that was only cut from the newer commits looks just like one that they came from, but for its reflog.
        IEnumerable<CodeCommit> MadeOnIt() => Reflog(branch).Where(entry => entry.Action.StartsWith("commit", StringComparison.Ordinal) || entry.Action.StartsWith("cherry-pick", StringComparison.Ordinal));
        if (byId.TryGetValue(branch.Commit, out var tip))
        {
            return branch.IsLocal && MadeOnIt().Any(commit => byOrigin.Contains(commit.Origin)) ? tip : null;
        }

        var own = CodeCommit.Walk(git, [branch.Commit, "^" + main.Commit], "--no-merges", $"--max-count={MostCompared}").ToList();
        if (own.Count == 0 || own[0].Committed > arrived.Max(commit => commit.Committed))
        {
            return null;
        }

        var isRebased = byOrigin.Contains(own[0].Origin)
            && git.Run(["rev-list", "--cherry-pick", "--right-only", "--no-merges", $"{main.Commit}...{branch.Commit}", "--"]) is { Succeeded: true, Text: "" };
        var commit = isRebased ? byOrigin[own[0].Origin].First()
            : PatchIds([.. Diff, "--merge-base", main.Commit, branch.Commit], "").Keys.FirstOrDefault() is { } whole && Patches.TryGetValue(whole, out var squash) ? byId.GetValueOrDefault(squash)
            : null;
        return commit is not null && (!branch.IsLocal || MadeOnIt().Any()) ? commit : null;
    }

    private List<CodeCommit> Reflog(BranchTip branch) => [.. CodeCommit.Walk(git, [branch.Ref], "--walk-reflogs", $"--max-count={MostCompared}")];

    /// <summary>The commits in a diff by their patch ids. Empty if it fails, as it does for files that a partial clone lacks.</summary>
    private Dictionary<string, string> PatchIds(string[] diff, string input)
    {
        using var child = git.Start(diff);
        child.Input.Write(Encoding.ASCII.GetBytes(input));
        child.CloseInput();
        var ids = git.Run(["patch-id", "--stable"], child.Output.CopyTo);
        return !ids.Succeeded || child.WaitForExit() != 0 ? [] : ids.Lines.Select(line => line.Split(' ')).DistinctBy(pair => pair[0]).ToDictionary(pair => pair[0], pair => pair[1]);
    }
}
