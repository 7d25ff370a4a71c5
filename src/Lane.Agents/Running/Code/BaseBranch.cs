using Lane.Git;
using Lane.Storage;
using Lane.Sync;

namespace Lane.Agents.Running;

/// <summary>
/// The branch that tasks start from and are merged into. On a shared board the remote's copy is the one that counts, so
/// that every clone starts from what any of them has merged. One instance serves one thread.
/// </summary>
internal sealed class BaseBranch
{
    private const int Tries = 3;

    /// <summary>A pre-push hook may run the tests and say nothing meanwhile.</summary>
    private static readonly TimeSpan PushSilence = TimeSpan.FromMinutes(30);
    private static readonly TimeSpan FetchSilence = TimeSpan.FromMinutes(2);

    private readonly Board board;
    private readonly GitRepository repository;
    private readonly CodeGit home;

    public BaseBranch(Board board, string name)
    {
        (this.board, Name, repository) = (board, name, board.Home.RequireRepository("A worktree"));
        home = new CodeGit(repository, repository.WorkTree ?? repository.GitDirectory);

        // A named board's remote may be a private one that is not meant to have the code.
        var (settings, isShared) = (repository.Settings, board.GetSyncState() != SyncState.Local);
        Remote = !isShared ? null : new[] { settings[$"branch.{name}.remote"], board.Home is Clone { Name: null } clone ? clone.RemoteName : null, "origin" }.FirstOrDefault(settings.Remotes.Contains!);
    }

    public string Name { get; }

    /// <summary>Where merges are pushed, or null if they stay in this clone.</summary>
    public string? Remote { get; }

    private string LocalRef => $"refs/heads/{Name}";

    private string TrackingRef => $"refs/remotes/{Remote}/{Name}";

    private string? Local => repository.Refs.Read(LocalRef);

    /// <summary>The name that was asked for, else the board's <c>run.base</c>, else the branch that is checked out.</summary>
    public static string Choose(Board board, string? asked)
    {
        var repository = board.Home.RequireRepository("A worktree");
        var name = asked ?? board.Trusted("run", "base") ?? new CodeGit(repository, repository.WorkTree ?? repository.GitDirectory).Branch
            ?? throw LaneException.NotFound("no_branch", "No branch is checked out, so there is none to start from.", "Name one with --base BRANCH.");
        return name is not ['-', ..] && repository.Refs.IsValidName($"refs/heads/{name}") ? name : throw LaneException.Invalid("no_branch", $"'{name}' can't be a branch's name.", "See the branches with: git branch");
    }

    /// <summary>Fails now if no task could start from it, or if merging would leave out or publish commits of the user's.</summary>
    public void RequireUsable(bool merges)
    {
        var tip = Tip(merges);
        if (merges && Local is { } local && !home.Contains(tip, local))
        {
            throw LaneException.Refused(
                "unpushed_commits",
                $"{Name} has {Words.Count(home.CountAhead(local, tip), "commit")} that {Remote} lacks, and --merge works on the branch there.",
                $"Push first, with: git push {Shell.Quote(Remote!)} {Shell.Quote(Name)}");
        }
    }

    /// <summary>The newest commit. For a merge that is the remote's; otherwise this clone's, unless the remote is simply ahead.</summary>
    public string Tip(bool merges)
    {
        string? theirs = null;
        try
        {
            theirs = Fetch();
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Remote && !merges)
        {
            board.Notice($"{error.Message} Work starts from this clone's {Name}.");
        }

        var local = Local;
        return (theirs is not null && (merges || local is null || home.Contains(theirs, local)) ? theirs : local) ?? throw LaneException.NotFound(
            "no_branch", $"The branch '{Name}' has no commit to start a worktree from.", "Make a first commit, or name another branch with --base BRANCH.");
    }

    /// <summary>Waits for this clone's turn to merge. Null if <paramref name="givesUp"/> said so first.</summary>
    public FileLock? TakeTurn(Func<bool> givesUp)
    {
        FileLock? turn;
        while ((turn = FileLock.TryAcquire(Path.Combine(repository.CommonDirectory, "lane", "merge.lock"))) is null && !givesUp())
        {
            Thread.Sleep(20);
        }

        return turn;
    }

    /// <summary>Moves the branch on to a commit that was made on <paramref name="tip"/>. False if someone else moved it first.</summary>
    public bool TryAdvance(CodeGit from, string tip, string commit)
    {
        if (Remote is null)
        {
            return Local == tip && (MoveLocal(tip, commit) is not { } reason || (Local == tip ? throw CantMove(reason) : false));
        }

        // A pre-push hook should see the merged files, but a remote's relative path leads nowhere from there.
        var url = repository.Settings[$"remote.{Remote}.pushurl"] ?? repository.Settings[$"remote.{Remote}.url"] ?? "";
        from = Path.IsPathRooted(url) || !Path.Exists(Path.Combine(home.Directory, url)) ? from : home;
        for (var attempt = 1; ; attempt++)
        {
            var push = from.TryRemote(PushSilence, "-c", $"remote.{Remote}.mirror=false", "push", "--progress", "--no-follow-tags", "--", Remote, $"{commit}:{LocalRef}");

            // A push that was killed can leave a remote in a folder locked, and the board's own way of pushing gets past that.
            if (push.Succeeded || (push.Mentions(".lock': File exists") && new GitRemote(repository, Remote, FetchSilence).Push(commit, LocalRef, tip).Outcome == PushOutcome.Accepted))
            {
                return true;
            }

            // A push with no answer may still have landed.
            if (Fetch() is { } now && now != tip)
            {
                return home.Contains(now, commit);
            }

            if (attempt == Tries)
            {
                var said = push.Error.Split('\n').FirstOrDefault(line => line.Contains("rejected]", StringComparison.Ordinal))?.Split("rejected]")[1].Split(Name, 2)[^1].Trim(' ', '(', ')') ?? push.Reason;
                throw new LaneException(ErrorKind.Remote, "merge_denied", $"{Name} could not be pushed to '{Remote}' ({said}).", "If the branch is protected, leave out --merge, or name another with --base BRANCH.");
            }
        }
    }

    /// <summary>Brings this clone's branch up to the remote's as last fetched, if that is a fast-forward. Call it with the turn held.</summary>
    public void Follow()
    {
        if (Remote is not null && (Local, repository.Refs.Read(TrackingRef)) is ({ } local, { } theirs) && local != theirs && home.Contains(theirs, local) && MoveLocal(local, theirs) is { } reason)
        {
            board.Notice($"The merged work is on {Remote}/{Name}, but this clone's {Name} could not follow: {reason}. When you are ready: git pull");
        }
    }

    /// <summary>The commit, and the run, that last merged a task's work.</summary>
    public (string Commit, string Run)? LastMerge(string tip, TaskItem task)
    {
        var since = (task.Started ?? task.Created).AddDays(-1);
        var found = home.Run("log", "-1", "--no-show-signature", "--merges", $"--since={Times.Show(since)}", "--fixed-strings", $"--grep=Lane-Task: {task.Id}", "--format=%H %(trailers:key=Lane-Run,valueonly)", tip, "--");
        return found.Text.Trim().Split(' ') is [var commit, var run] ? (commit, run) : null;
    }

    private string? Fetch()
    {
        for (var attempt = 1; Remote is not null; attempt++)
        {
            GitResult result;
            using (Worktrees.Lock(repository))
            {
                result = repository.Refs.PastStaleLock(TrackingRef, () => home.TryRemote(
                    FetchSilence, "fetch", "--progress", "--no-tags", "--no-prune", "--no-write-fetch-head", "--no-recurse-submodules", "--refmap=", "--", Remote, $"+{LocalRef}:{TrackingRef}"));
            }

            if (result.Succeeded || result.Mentions("couldn't find remote ref"))
            {
                return result.Succeeded ? repository.Refs.Read(TrackingRef) : null;
            }

            Thread.Sleep(attempt < Tries ? 200 * attempt : throw GitRemote.Unreachable(Remote, result.Reason));
        }

        return null;
    }

    /// <summary>Fast-forwards the branch, with the files of whichever worktree has it checked out. Returns why not, if git refused.</summary>
    private string? MoveLocal(string from, string to)
    {
        GitResult Move() => Worktrees.FolderOn(repository, Name) is { } folder
            ? new CodeGit(repository, folder).Try("merge", "--quiet", "--ff-only", "--no-autostash", "--no-overwrite-ignore", to)
            : home.Try("update-ref", "-m", "lane run", LocalRef, to, from);

        // An editor, or a board of files that commits itself, holds the index for a moment now and then.
        var result = Move();
        for (var attempt = 1; attempt <= Tries && result.Mentions(".lock': File exists"); attempt++)
        {
            Thread.Sleep(200 * attempt);
            result = Move();
        }

        var files = result.Error.Split('\n').Where(line => line.StartsWith('\t')).Select(line => line.Trim()).Take(5);
        return result.Succeeded ? null : $"{result.Reason} {string.Join(", ", files)}".TrimEnd();
    }

    private LaneException CantMove(string reason) =>
        new(ErrorKind.Failed, "merge_failed", $"{Name} could not be moved on: {reason}.", "Commit or stash your own changes, then run it again. The task's work is kept on its branch.");
}
