namespace Lane.Sync;

/// <summary>
/// The bare repository in the user's data folder that holds the personal boards. They are named boards, so each can be
/// synced to any repository without meeting that one's own board.
/// </summary>
internal static class PersonalRepository
{
    public const string FirstBoard = "personal";

    public static string Folder => Path.Combine(UserFolders.Data, "personal.git");

    public static GitRepository Open(BoardOptions options)
    {
        try
        {
            if (!Directory.Exists(Folder))
            {
                Create(options.Cancellation);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw LaneException.FromSystem(error);
        }

        // A home folder may itself be a repository, and the search for one goes upwards.
        return GitRepository.IsAt(Folder)
            ? GitRepository.Open(Folder, options.AllowPrompts, options.Cancellation)
            : throw LaneException.NotFound("no_repository", $"'{Folder}' is not a git repository.", "Move it away, and lane will start a new one there.");
    }

    /// <summary>The remote that leads to a URL or a folder. One is added if none does, unless that is only being tried.</summary>
    public static string RemoteFor(Clone clone, string given, bool dryRun)
    {
        var (repository, settings) = (clone.Repository, clone.Repository.Settings);
        if (settings.Remotes.Contains(given))
        {
            return given;
        }

        var url = Directory.Exists(given) ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(given)) : given;
        if (settings.Remotes.FirstOrDefault(name => settings[$"remote.{name}.url"] == url) is { } known)
        {
            return known;
        }

        // A mistyped address is not kept.
        _ = clone.GitRemote(url).List("HEAD");
        if (dryRun)
        {
            return url;
        }

        var added = Enumerable.Range(2, settings.Remotes.Count).Select(number => $"origin{number}").Prepend("origin").First(name => !settings.Remotes.Contains(name));
        repository.Git.Run(["remote", "add", "--", added, url]).OrThrow();
        repository.ForgetSettings();
        return added;
    }

    /// <summary>It is made beside its place and moved in, so that a kill or a second lane never finds half a repository.</summary>
    private static void Create(CancellationToken cancel)
    {
        using var turn = FileLock.Acquire(Folder + ".lock", cancel);
        if (Directory.Exists(Folder))
        {
            return;
        }

        var draft = Folder + ".new";
        if (Directory.Exists(draft))
        {
            Directory.Delete(draft, recursive: true);
        }

        _ = OperatingSystem.IsWindows() ? Directory.CreateDirectory(draft) : Directory.CreateDirectory(draft, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        new GitRunner(draft, null, allowPrompts: false, cancel).Run(["init", "--quiet", "--bare", "--template="]).OrThrow();
        Directory.Move(draft, Folder);
    }
}
