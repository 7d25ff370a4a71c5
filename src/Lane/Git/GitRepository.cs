namespace Lane.Git;

/// <summary>A git repository: where it is, its settings, and the ways to reach its refs and objects.</summary>
internal sealed class GitRepository : IDisposable
{
    private GitSettings? settings;
    private Thread? settingsReader;

    private GitRepository(string? workTree, string gitDirectory, bool allowPrompts, CancellationToken cancel, string? runsIn = null)
    {
        WorkTree = workTree;
        GitDirectory = gitDirectory;
        var pointer = Path.Combine(gitDirectory, "commondir");
        CommonDirectory = File.Exists(pointer) ? Path.GetFullPath(File.ReadAllText(pointer).TrimEnd('\r', '\n', '/'), gitDirectory) : gitDirectory;
        Git = new GitRunner(runsIn ?? workTree ?? gitDirectory, workTree is null ? gitDirectory : null, allowPrompts, cancel);
        Refs = new GitRefs(Git, gitDirectory, CommonDirectory);
        Objects = new GitObjects(Git);
    }

    /// <summary>The top of the work tree, or null in a bare repository.</summary>
    public string? WorkTree { get; }

    /// <summary>This worktree's own git directory.</summary>
    public string GitDirectory { get; }

    /// <summary>The git directory that all worktrees share.</summary>
    public string CommonDirectory { get; }

    /// <summary>The folder to remember the repository by: the main work tree, which outlasts linked ones, or else the git directory.</summary>
    public string Home => Posix.RealPath((GitDirectory == CommonDirectory ? WorkTree : WorkTreeOf(CommonDirectory)) ?? CommonDirectory);

    public GitRunner Git { get; }

    public GitRefs Refs { get; }

    public GitObjects Objects { get; }

    public GitSettings Settings
    {
        get
        {
            settingsReader?.Join();
            return settings ??= GitSettings.Read(Git);
        }
    }

    /// <summary>
    /// Finds the repository that holds <paramref name="directory"/> as git would, but without the cost of starting it.
    /// </summary>
    public static GitRepository Open(string directory, bool allowPrompts, CancellationToken cancel) => TryOpen(directory, allowPrompts, cancel) ?? throw NotFound(directory);

    public static LaneException NotFound(string directory) => LaneException.NotFound(
        "no_repository",
        $"'{Posix.RealPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(directory)))}' is not in a git repository.",
        "Go to one, name one with -C DIR, or start one with 'git init'. A board of files needs none: lane init --files");

    /// <summary>The same, but null if the folder is in none.</summary>
    public static GitRepository? TryOpen(string directory, bool allowPrompts, CancellationToken cancel)
    {
        var start = Path.TrimEndingDirectorySeparator(Path.GetFullPath(directory));
        if (!Directory.Exists(start))
        {
            throw LaneException.NotFound("no_directory", $"The folder '{directory}' does not exist.", "Check the path.");
        }

        var ceilings = (Environment.GetEnvironmentVariable("GIT_CEILING_DIRECTORIES") ?? "").Split(Path.PathSeparator).Select(Path.TrimEndingDirectorySeparator).ToList();
        start = Posix.RealPath(start);
        for (var folder = start; folder is not null && (folder == start || !ceilings.Contains(folder)); folder = Path.GetDirectoryName(folder))
        {
            if (GitDirectoryOf(folder) is { } gitDirectory)
            {
                return new GitRepository(folder, gitDirectory, allowPrompts, cancel);
            }

            if (IsGitDirectory(folder))
            {
                return new GitRepository(WorkTreeOf(folder), folder, allowPrompts, cancel);
            }
        }

        return null;
    }

    /// <summary>A bare repository whose git runs where another's does, so that a relative remote leads to the same place.</summary>
    public static GitRepository Beside(GitRepository other, string gitDirectory) => new(null, gitDirectory, other.Git.AllowsPrompts, other.Git.Cancellation, other.WorkTree);

    /// <summary>Whether this very folder is a work tree's top or a git directory.</summary>
    public static bool IsAt(string folder) => IsGitDirectory(folder) || GitDirectoryOf(folder) is not null;

    /// <summary>Asks git for the settings now, so that its answer is there by the time a write has opened the index.</summary>
    public void ReadSettingsAhead()
    {
        if (settingsReader is not null || settings is not null)
        {
            return;
        }

        settingsReader = new Thread(() =>
        {
            try
            {
                settings = GitSettings.Read(Git);
            }
            catch (Exception error) when (error is LaneException or IOException or OperationCanceledException)
            {
                // Whoever needs them asks again, and hears why.
            }
        });
        settingsReader.Start();
    }

    /// <summary>Has the settings read again, after a change to them.</summary>
    public void ForgetSettings()
    {
        settingsReader?.Join();
        settings = null;
    }

    public void Dispose()
    {
        settingsReader?.Join();
        Objects.Dispose();
    }

    private static string? GitDirectoryOf(string workTree)
    {
        const string Pointer = "gitdir: ";
        var path = Path.Combine(workTree, ".git");
        if (!File.Exists(path))
        {
            return IsGitDirectory(path) ? path : null;
        }

        // A linked worktree or a submodule. Going on upwards would find some other repository's board.
        var text = File.ReadAllText(path).TrimEnd('\r', '\n');
        return text.StartsWith(Pointer, StringComparison.Ordinal) && Path.GetFullPath(text[Pointer.Length..], workTree) is var target && IsGitDirectory(target)
            ? Path.TrimEndingDirectorySeparator(target)
            : throw LaneException.NotFound("no_repository", $"'{path}' doesn't lead to a git repository.", "If the repository has moved, run there: git worktree repair");
    }

    private static string? WorkTreeOf(string gitDirectory)
    {
        var backPointer = Path.Combine(gitDirectory, "gitdir");
        var dotGit = File.Exists(backPointer) ? Path.GetFullPath(File.ReadAllText(backPointer).TrimEnd('\r', '\n'), gitDirectory) : gitDirectory;
        return Path.GetFileName(dotGit) == ".git" && Path.Exists(dotGit) ? Path.GetDirectoryName(dotGit) : null;
    }

    private static bool IsGitDirectory(string path) =>
        File.Exists(Path.Combine(path, "HEAD"))
        && ((Directory.Exists(Path.Combine(path, "objects")) && Path.Exists(Path.Combine(path, "refs"))) || File.Exists(Path.Combine(path, "commondir")));
}
