using Lane.Git;
using Lane.Storage;
using Lane.Sync;

namespace Lane.Agents.Running;

/// <summary>What a worktree holds that nothing else does.</summary>
/// <param name="Uncommitted">How many files are changed or new.</param>
/// <param name="Unmerged">How many commits its base branch lacks.</param>
/// <param name="Run">The run that is using it.</param>
internal sealed record WorktreeState(int Uncommitted, int Unmerged, RunRecord? Run)
{
    /// <summary>Why it should be kept, or null if nothing would be lost with it that the user hasn't given up.</summary>
    public string? Obstacle(bool force) => Run is not null ? $"{Run.Id} is using it"
        : force ? null
        : (Uncommitted, Unmerged) switch
        {
            (0, 0) => null,
            (_, 0) => $"it has {Words.Count(Uncommitted, "uncommitted file")}",
            (0, _) => $"it has {Words.Count(Unmerged, "unmerged commit")}",
            _ => $"it has {Words.Count(Uncommitted, "uncommitted file")} and {Words.Count(Unmerged, "unmerged commit")}",
        };
}

/// <summary>The worktrees that lane has made for a board's tasks. Each has a note in its git directory, so git forgets the two together.</summary>
internal sealed class Worktrees(Board board)
{
    private const string Note = "lane-task";

    private readonly GitRepository repository = board.Home.RequireRepository("A worktree");

    /// <summary>Beside the repository, since build tools and searches would go through anything inside it, and agents keep out of .git.</summary>
    public string Root => Path.GetFullPath(
        repository.Settings["lane.worktrees"] is { Length: > 0 } chosen
            ? chosen is ['~', '/', .. var rest] ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), rest) : chosen
            : repository.Home + ".worktrees",
        repository.Home);

    private CodeGit Home => field ??= new CodeGit(repository, repository.Home);

    /// <summary>Git trips over a worktree that is half made or half removed, so those steps and whatever lists worktrees take turns.</summary>
    public static FileLock Lock(GitRepository repository) => FileLock.Acquire(Path.Combine(repository.CommonDirectory, "lane", "worktrees.lock"), CancellationToken.None);

    /// <summary>The folder that has a branch checked out, if any has.</summary>
    public static string? FolderOn(GitRepository repository, string branch)
    {
        using var turn = Lock(repository);
        return repository.Git.Run(["worktree", "list", "--porcelain", "-z"]).OrThrow().Text.Split("\0\0").Select(entry => entry.Split('\0'))
            .FirstOrDefault(lines => lines.Contains($"branch refs/heads/{branch}"))?[0]["worktree ".Length..];
    }

    public List<TaskWorktree> List()
    {
        var folder = Path.Combine(repository.CommonDirectory, "worktrees");
        return [.. (Directory.Exists(folder) ? Directory.GetDirectories(folder) : []).Select(Read).OfType<TaskWorktree>().OrderBy(tree => tree.Folder, StringComparer.Ordinal)];
    }

    public TaskWorktree? Find(string task) => List().Find(tree => tree.Task == task);

    /// <summary>The task's worktree, which is made if it has none. A branch that the task already has is carried on.</summary>
    /// <exception cref="LaneException">Refused, if the branch is checked out somewhere else.</exception>
    public TaskWorktree Open(TaskItem task, string baseBranch, string tip)
    {
        var known = Find(task.Id);
        if (known is not null && Directory.Exists(known.Folder))
        {
            return known;
        }

        var branch = known?.Branch ?? TaskBranch.NameFor(task, board.Home.Name);
        var folder = known?.Folder ?? Path.Combine(Root, branch[(branch.IndexOf('/') + 1)..].Replace('/', '-'));
        if (known is not null)
        {
            Steadily(() => Home.Run("worktree", "remove", "--force", folder));
        }

        // A kill can leave one that has no note yet, and no files.
        if (FolderOn(repository, branch) is not { } holder)
        {
            Add(IsEmpty(folder, but: null) ? folder : folder += $"-{Ids.Short(Ids.New())}", branch, tip);
        }
        else if (holder != Posix.RealPath(folder) || !IsEmpty(folder, but: ".git"))
        {
            throw LaneException.Refused("branch_in_use", $"The task's branch {branch} is checked out in {holder}.", "Switch to another branch there.");
        }

        using var made = GitRepository.Open(folder, allowPrompts: false, CancellationToken.None);
        File.Delete(Path.Combine(made.GitDirectory, "locked"));
        File.WriteAllLines(Path.Combine(made.GitDirectory, Note), [task.Id, branch, baseBranch, board.Home.Name ?? ""]);
        return new TaskWorktree(repository, made.GitDirectory, made.WorkTree!, task.Id, branch, baseBranch);
    }

    /// <summary>What would be lost with a worktree.</summary>
    /// <param name="tree">The worktree.</param>
    /// <param name="ownRun">A run that doesn't count as using it.</param>
    public WorktreeState StateOf(TaskWorktree tree, string? ownRun = null)
    {
        var isThere = Directory.Exists(tree.Folder);
        var bases = repository.Settings.Remotes.Select(remote => $"refs/remotes/{remote}/{tree.Base}").Append($"refs/heads/{tree.Base}").Select(repository.Refs.Read).OfType<string>().Distinct().ToList();
        int Unmerged(string commit) => Home.CountAhead(commit, bases) is > 0 and var count && !bases.Exists(tip => AddsNothing(commit, tip)) ? count : 0;
        var heads = new[] { repository.Refs.Read($"refs/heads/{tree.Branch}"), isThere ? tree.Git.Head : null }.OfType<string>().Distinct();
        return new(isThere && tree.HasFiles ? tree.Git.Uncommitted : 0, heads.Select(Unmerged).DefaultIfEmpty().Max(), new RunStore(board).Live().Find(run => run.Task == tree.Task && run.Id != ownRun));
    }

    /// <summary>Removes a worktree, and its branch if that is merged. Returns why it was kept, or null.</summary>
    /// <param name="tree">The worktree.</param>
    /// <param name="force">Whether to give up its uncommitted work. Unmerged commits stay on the branch, and a run's worktree stays whatever is asked.</param>
    /// <param name="ownRun">A run that doesn't count as using it.</param>
    public string? Remove(TaskWorktree tree, bool force = false, string? ownRun = null)
    {
        var state = StateOf(tree, ownRun);
        if (state.Obstacle(force) is { } obstacle)
        {
            return obstacle;
        }

        // Commits that were made off the branch would go with the worktree.
        var branch = $"refs/heads/{tree.Branch}";
        if (state.Unmerged > 0 && Directory.Exists(tree.Folder) && tree.Git is { Branch: null, Head: { } head } && repository.Refs.Read(branch) is var tip && (tip is null || !Home.Contains(tip, head)))
        {
            var keeper = tip is null || Home.Contains(head, tip) ? tree.Branch : $"{tree.Branch}-{LogEntry.Short(head)}";
            Home.Run("branch", "--force", "--no-track", keeper, head);
            board.Notice($"The commits on its detached HEAD are now on the branch {keeper}.");
        }

        return Steadily(() =>
        {
            if (Home.Try(["worktree", "remove", .. force || !tree.HasFiles ? ["--force"] : Array.Empty<string>(), tree.Folder]) is { Succeeded: false } refusal)
            {
                return refusal.Reason;
            }

            _ = state.Unmerged == 0 && Home.Try("branch", "--quiet", "-D", tree.Branch).Succeeded;
            if (repository.Settings["lane.worktrees"] is null && Directory.Exists(Root) && IsEmpty(Root, but: null))
            {
                Directory.Delete(Root);
            }

            return null;
        });
    }

    private static bool IsEmpty(string folder, string? but) =>
        !Path.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).All(entry => Path.GetFileName(entry) == but));

    /// <summary>Whether a commit's changes are in a branch already, as after a squash or a rebase. Git before 2.38 can't say.</summary>
    private bool AddsNothing(string commit, string tip) =>
        Home.Try("merge-tree", "--write-tree", tip, commit) is { Succeeded: true, Text: var merged } && merged == Home.Run("rev-parse", tip + "^{tree}").Text;

    private void Add(string folder, string branch, string tip)
    {
        // The files come later, outside the locks: there may be many, and a hook of the user's may call lane.
        var name = $"refs/heads/{branch}";
        var result = Steadily(() => repository.Refs.PastStaleLock(name, () => repository.Refs.Read(name) is null
            ? Home.Try("worktree", "add", "--quiet", "--no-checkout", "--no-track", "-b", branch, "--", folder, tip)
            : Home.Try("worktree", "add", "--quiet", "--no-checkout", "--", folder, branch)));
        if (!result.Succeeded)
        {
            var hint = repository.Refs.Read("refs/heads/lane") is null ? "To have them in another folder: git config lane.worktrees DIR" : "A branch named lane is in the way of lane/...: git branch -m lane NAME";
            throw new LaneException(ErrorKind.Failed, "worktree_failed", $"No worktree could be made at {folder}: {result.Reason}.", hint);
        }
    }

    /// <summary>The board's own fetches look at every worktree too.</summary>
    private T Steadily<T>(Func<T> step)
    {
        using var turn = Lock(repository);
        using var network = (board.Home as Clone)?.LockForPublish();
        return step();
    }

    private TaskWorktree? Read(string gitDirectory) =>
        RunStore.ReadText(Path.Combine(gitDirectory, Note))?.Split('\n') is [var task, var branch, var baseBranch, var boardName, ..] && boardName == (board.Home.Name ?? "")
        && RunStore.ReadText(Path.Combine(gitDirectory, "gitdir")) is { } pointer
            ? new(repository, gitDirectory, Path.GetDirectoryName(Path.GetFullPath(pointer.TrimEnd('\r', '\n'), gitDirectory))!, task, branch, baseBranch)
            : null;
}
