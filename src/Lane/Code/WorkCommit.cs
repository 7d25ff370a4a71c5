namespace Lane.Code;

/// <summary>A file that differs from the last commit.</summary>
/// <param name="State">Its two letters in <c>git status --short</c>.</param>
/// <param name="Path">From the top of the work tree.</param>
internal sealed record ChangedFile(string State, string Path)
{
    public bool IsNew => State == "??";

    public bool IsStaged => State[0] is not (' ' or '?');
}

/// <summary>Commits the work on a task that has just been closed, through the user's own git and hooks.</summary>
internal sealed class WorkCommit(Board board)
{
    private readonly GitRepository repository = board.Home.RequireRepository("Committing");

    /// <summary>Whether a commit now would be part of something else that git is doing.</summary>
    public bool IsGitBusy => GitHead.IsMerging(repository) || GitHead.IsReplaying(repository) || GitHead.IsBisecting(repository);

    private UserGit Git => new(repository);

    /// <summary>What has changed, but for a board's own files.</summary>
    public List<ChangedFile> Changes() => [.. Status().Where(file => BoardFiles.Of(board.Home)?.Holds(file.Path) != true)];

    public void Stage(IEnumerable<ChangedFile> files)
    {
        foreach (var some in files.Where(file => file.State[1] != ' ').Chunk(200))
        {
            Require(Git.Run(["--literal-pathspecs", "add", "--all", "--", .. some.Select(file => file.Path)]));
        }
    }

    /// <summary>Has git ask the person about each change to a file that it knows.</summary>
    public void StageByAsking() => Git.Converse(["add", "--patch", "--", ".", .. BoardFiles.Of(board.Home) is { } folder ? [$":(exclude,literal){folder.Path}"] : Array.Empty<string>()]);

    /// <summary>Commits what is staged, and a board of files' changes, whose log and links go with the task's. Returns the commit, or null if there was nothing.</summary>
    public string? Commit(TaskItem task)
    {
        if (BoardFiles.Of(board.Home) is { } folder)
        {
            Stage(Status().Where(file => folder.Holds(file.Path)));
        }

        if (!Status().Exists(file => file.IsStaged))
        {
            return null;
        }

        var message = new CommitMessage(Encoding.UTF8.GetBytes(string.IsNullOrWhiteSpace(task.Title) ? task.Name : ChangeRecord.OneLine(task.Title, Limits.TitleCharacters)), comment: null);
        message.Tag(TaskMentions.NameFor(task, board.Home.Name), board.Read(CodeSettings.Of).Tag);
        Require(Git.Run("commit", "--quiet", "--cleanup=whitespace", $"--message={Encoding.UTF8.GetString(message.ToBytes())}"));
        return GitHead.Commit(repository);
    }

    private static GitResult Require(GitResult result) => result.Succeeded ? result
        : throw new LaneException(ErrorKind.Failed, "commit_failed", $"git {result.Command} failed: {UserGit.Complaint(result)}.", "Mend that, and commit with: git commit");

    private List<ChangedFile> Status() =>
    [
        .. Require(Git.Run("--no-optional-locks", "status", "--porcelain", "-z", "--no-renames", "--untracked-files=all")).Text
            .Split('\0', StringSplitOptions.RemoveEmptyEntries).Select(entry => new ChangedFile(entry[..2], entry[3..])),
    ];
}
