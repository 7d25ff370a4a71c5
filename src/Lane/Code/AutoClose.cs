namespace Lane.Code;

/// <summary>
/// Closes tasks as their work reaches the default branch. A mark in the clone says how far the branch has been read, so a move that
/// ran no hook is caught at the next one.
/// </summary>
internal sealed class AutoClose(Board board)
{
    private const int MostRead = 10_000;

    /// <summary>The mark of a repository whose default branch has yet to begin.</summary>
    private const string Beginning = "none";

    /// <summary>After the remote has failed, so long passes before a commit elsewhere waits for it again.</summary>
    private static readonly TimeSpan Respite = TimeSpan.FromMinutes(5);

    private readonly GitRepository repository = board.Home.RequireRepository("Closing by commits");

    private string MarkPath => Path.Combine(repository.CommonDirectory, "lane", board.Home.Name is { } name ? $"arrived-{name}" : "arrived");

    /// <summary>The name of the branch that is watched, or null if it can't be told.</summary>
    public string? Branch => BranchTips.Read(repository).DefaultBranch(board.Read(CodeSettings.Of));

    /// <summary>Counts from now on, unless it is counting already.</summary>
    public void Begin()
    {
        if (!File.Exists(MarkPath))
        {
            var branch = Branch;
            Mark(BranchTips.Read(repository).All.FirstOrDefault(tip => tip.Name == branch)?.Commit ?? Beginning);
        }
    }

    public void End()
    {
        if (File.Exists(MarkPath))
        {
            File.Delete(MarkPath);
        }
    }

    /// <summary>Closes what has arrived since the mark, or since a commit. Null if that is nothing.</summary>
    /// <param name="options">How to write.</param>
    /// <param name="since">A commit to read from in place of the mark.</param>
    /// <param name="isInHook">Whether git is waiting, so that the work is left to another lane that is at it, or for later.</param>
    public WriteResult? Run(WriteOptions options, string? since, bool isInHook) => board.Guard(() =>
    {
        using var turn = isInHook ? FileLock.TryAcquire(MarkPath + ".lock") : FileLock.Acquire(MarkPath + ".lock", board.Home.Options.Cancellation);
        var (settings, tips) = (board.Read(CodeSettings.Of), BranchTips.Read(repository));
        var main = tips.Local(tips.DefaultBranch(settings));

        // A board of files is part of whichever branch is checked out.
        if (turn is null || main is null || (board.Home is Checkout && GitHead.Branch(repository) != main.Name))
        {
            return isInHook ? null : throw NotHere(tips.DefaultBranch(settings));
        }

        var mark = File.Exists(MarkPath) ? File.ReadAllText(MarkPath).Split(' ', StringSplitOptions.TrimEntries) : [""];
        var hasJustFailed = mark is [_, var tried] && tried == main.Commit && DateTime.UtcNow - File.GetLastWriteTimeUtc(MarkPath) < Respite;
        if (since is null && (mark[0] == main.Commit || (isInHook && hasJustFailed)))
        {
            return null;
        }

        // Hooks that came with the code have no mark at first, and a marked commit may have been rebased away and collected.
        var from = since ?? (mark[0] == Beginning || (GitRefs.IsObjectId(mark[0]) && repository.Objects.Read(mark[0]) is not null) ? mark[0] : GitHead.Resolve(repository, main.Ref + "@{1}") ?? main.Commit);
        var closings = settings.AutoCloses || !isInHook ? Find(tips, main, from) : [];
        if (!options.DryRun && since is null && closings.Count > 0)
        {
            Mark($"{from} {main.Commit}");
        }

        var result = closings.Count == 0 ? null : board.Apply(new CloseByCommits(closings, main.Name), options);
        if (!options.DryRun && since is null)
        {
            Mark(main.Commit);
        }

        return result;
    });

    private static LaneException NotHere(string? branch) => branch is null
        ? LaneException.NotFound("no_default_branch", "lane can't tell which branch is the default one.", "Name it with: lane config set code.default_branch NAME")
        : LaneException.NotFound("no_default_branch", $"The default branch '{branch}' is not checked out here.", $"Get it with 'git switch {Shell.Quote(branch)}', or name another with: lane config set code.default_branch NAME");

    private List<Closing> Find(BranchTips tips, BranchTip main, string from)
    {
        var arrived = CodeCommit.Walk(repository.Git, from == Beginning ? [main.Commit] : [main.Commit, "^" + from], $"--max-count={MostRead}").ToList();
        if (arrived.Count == 0)
        {
            return [];
        }

        // A number that this clone lacks may be a task that it has yet to fetch.
        var known = new Dictionary<string, bool>();
        bool IsTask(string name) => known.TryGetValue(name, out var isTask) ? isTask
            : known[name] = board.Read(snapshot => TaskMentions.NumberIn(snapshot, name) is not null || TaskMentions.Resolve(snapshot, name) is not null);
        var open = board.Read(snapshot => tips.All.Where(tip => tip.Name != main.Name && TaskBranch.TaskOf(snapshot, tip.Name) is { } id && snapshot.StateOf(id) == TaskState.Open).ToList());
        var closings = new Arrivals(repository.Git, main, arrived, IsTask).Find(open);

        // What is known to be settled needs no word with the remote.
        return board.Read(snapshot => closings.FindAll(closing => TaskMentions.Resolve(snapshot, closing.Name) is not { } id || !(snapshot.Find(id)!.Closed >= closing.Commit.Time)));
    }

    private void Mark(string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(MarkPath)!);
        File.WriteAllText(MarkPath + ".new", text);
        File.Move(MarkPath + ".new", MarkPath, overwrite: true);
    }
}
