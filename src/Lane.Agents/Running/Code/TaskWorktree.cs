using Lane.Git;

namespace Lane.Agents.Running;

/// <summary>One task's worktree and branch.</summary>
internal sealed class TaskWorktree(GitRepository repository, string gitDirectory, string folder, string task, string branch, string baseBranch)
{
    /// <summary>lane merges a commit by its id, so its own conflict markers can't be mistaken for a file's text.</summary>
    private const string ConflictMarker = "^>>>>>>> [0-9a-f]{40}";

    /// <summary>The files in conflict that have no markers to show it, as the agent was given them.</summary>
    private Dictionary<string, string> unmarked = [];

    public string Folder => folder;

    /// <summary>The task's id.</summary>
    public string Task => task;

    public string Branch => branch;

    /// <summary>The branch that it was started from.</summary>
    public string Base => baseBranch;

    public CodeGit Git { get; } = new(repository, folder);

    /// <summary>Whether its first checkout was finished.</summary>
    public bool HasFiles => File.Exists(Path.Combine(gitDirectory, "index"));

    /// <summary>There while the worktree is off its branch to try a merge. All the work is committed by then.</summary>
    private string TrialNote => Path.Combine(gitDirectory, "lane-merging");

    public bool IsMerging => File.Exists(Path.Combine(gitDirectory, "MERGE_HEAD"));

    /// <summary>Makes it ready for an agent, with what earlier runs left in it.</summary>
    /// <param name="tip">The newest commit of the base branch.</param>
    /// <param name="merges">Whether its work is to be merged, so that it should take in the base even where that conflicts.</param>
    /// <param name="run">The run's id.</param>
    /// <returns>What the agent should be told of it.</returns>
    public string? Prepare(string tip, bool merges, string run)
    {
        // Whatever an agent or a git was doing when it was killed.
        foreach (var (directory, name) in new[] { (gitDirectory, "index"), (gitDirectory, "HEAD"), (repository.CommonDirectory, $"refs/heads/{branch}") })
        {
            AbandonedLock.OnRef(directory, name).Outwait();
        }

        var isNew = !HasFiles;
        if (isNew || File.Exists(TrialNote))
        {
            ReturnToBranch();
        }

        if (isNew && repository.Refs.Read($"refs/heads/{branch}") == tip)
        {
            return null;
        }

        // A second try at a conflict that the agent left unresolved is better made from the start.
        if (merges && Unresolved(tip).Length > 0 && CommitAll("Keep unfinished work") is null)
        {
            Git.Run("branch", "--no-track", $"{branch}-{run}");
            Git.Run("reset", "--quiet", "--hard", tip);
            return $"Earlier work on this task conflicted with {baseBranch}, so you start afresh. That work is on the branch {branch}-{run}.";
        }

        _ = IsMerging || Git.TryCommitting("merge", "--quiet", "--no-edit", "--no-autostash", merges ? "--ff" : "--ff-only", "-m", $"Merge {baseBranch} into {branch}", tip).Succeeded;
        var conflicts = Git.Conflicted;
        var marked = conflicts.Length == 0 ? [] : Git.Try("grep", "--name-only", "-z", "-I", "-E", ConflictMarker).Text.Split('\0');
        unmarked = conflicts.Except(marked).ToDictionary(file => file, StateOf);
        return conflicts.Length > 0
            ? $"Earlier work on this task is here, and {baseBranch} is being merged into it. First resolve the conflicts in: {string.Join(", ", conflicts)}{(unmarked.Count > 0 ? ". To keep a file as it is, git add it." : "")}"
            : Git.CountAhead("HEAD", tip) > 0 || Git.Uncommitted > 0 ? "Earlier work on this task is here. Carry on from it." : null;
    }

    /// <summary>The conflicts, such as in a binary or a deleted file, that the agent neither edited nor marked as resolved.</summary>
    public string[] Untouched() => unmarked.Count == 0 ? [] : Array.FindAll(Git.Conflicted, file => unmarked.GetValueOrDefault(file) == StateOf(file));

    /// <summary>Commits what the agent left uncommitted, as a sandbox may force it to. Returns why that failed, or null.</summary>
    public string? CommitAll(string message)
    {
        if (Git.Branch != branch && !(Git.Head is { } head && Git.Contains(head, $"refs/heads/{branch}") && Git.Try("checkout", "--quiet", "-B", branch).Succeeded))
        {
            return $"The agent left its branch, {branch}.";
        }

        if (!IsMerging && Git.Uncommitted == 0)
        {
            return null;
        }

        // Git would commit only a pointer to it, which no other clone could follow.
        if (Array.Find(Git.Names("ls-files", "-z", "--others", "--exclude-standard"), name => name.EndsWith('/')) is { } nested)
        {
            return $"The agent's changes could not be committed: {nested} is a git repository of its own. Remove its .git, or add it as a submodule.";
        }

        if (Git.Names("status", "--porcelain=v2", "-z", "--ignore-submodules=none").Select(entry => entry.Split(' ', 9)).FirstOrDefault(entry => entry is ["1", _, ['S', _, 'M', _] or ['S', _, _, 'U'], ..]) is { } submodule)
        {
            return $"The agent's changes could not be committed: some are in the submodule {submodule[^1]}, and lane commits nothing there.";
        }

        var result = Git.Try("add", "--all") is { Succeeded: false } refusal ? refusal : Git.TryCommitting("commit", "--quiet", "-m", message);
        return result.Succeeded ? null : $"The agent's changes could not be committed: {result.Reason}.";
    }

    /// <summary>Puts a folder back as a commit has it. False if it was so already.</summary>
    public bool Revert(string path, string commit)
    {
        var spec = $":(literal){path}";
        Git.Try("add", "--all", "--", spec);
        return Git.Names("diff", "--cached", "--name-only", "-z", commit, "--", spec).Length > 0 && Git.Run("restore", $"--source={commit}", "--staged", "--worktree", "--", spec).Succeeded;
    }

    /// <summary>The files in which the branch has committed lane's conflict markers.</summary>
    public string[] Unresolved(string tip) => Git.Names("diff", "--name-only", "-z", "--no-ext-diff", $"-G{ConflictMarker}", $"{tip}...HEAD", "--");

    /// <summary>Leaves the branch and merges it into a commit. Call <see cref="ReturnToBranch"/> afterwards, whatever came of it.</summary>
    public GitResult TryMergeInto(string tip, string message)
    {
        File.WriteAllBytes(TrialNote, []);
        Git.Run("checkout", "--quiet", "--force", "--detach", tip);
        return Git.TryCommitting("merge", "--quiet", "--no-ff", "--no-edit", "--no-log", "--commit", "--no-squash", "-m", message, $"refs/heads/{branch}");
    }

    public void ReturnToBranch()
    {
        Git.Run("checkout", "--quiet", "--force", "--ignore-other-worktrees", branch, "--");
        File.Delete(TrialNote);
    }

    private string StateOf(string file) => new FileInfo(Path.Combine(folder, file)) is { Exists: true } info ? $"{info.Length} {info.LastWriteTimeUtc.Ticks}" : "";
}
