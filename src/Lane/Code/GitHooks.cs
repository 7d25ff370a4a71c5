namespace Lane.Code;

/// <summary>How far one of git's hooks calls lane.</summary>
internal enum HookState
{
    Missing,
    Installed,

    /// <summary>It has lane's lines, but as another version or for another board wrote them, or it may not be run.</summary>
    Outdated,

    /// <summary>There is a hook that lane can neither add to nor rename.</summary>
    Foreign,
}

/// <summary>Adds lane to a repository's hooks and takes it out again. What a hook did before, it does afterwards.</summary>
internal sealed class GitHooks
{
    public const string Check = "pre-commit";
    public const string Message = "commit-msg";

    /// <summary>Those that git runs once a branch has moved.</summary>
    public static readonly string[] AfterMoves = ["post-commit", "post-merge", "post-rewrite", "post-applypatch"];

    public static readonly string[] All = [Check, Message, .. AfterMoves];

    private const UnixFileMode Runnable = (UnixFileMode)0b111_101_101;

    private readonly GitRepository repository;
    private readonly string options;

    public GitHooks(BoardHome home)
    {
        repository = home.Options.IsPersonal
            ? throw LaneException.Usage("A personal board belongs to no project, so it has no hooks.", "Run the command in a project, without --personal.")
            : home.RequireRepository("A hook");
        var top = repository.WorkTree ?? throw LaneException.NotFound("no_work_tree", "This is a bare repository, in which no one commits.", "Install the hooks in a clone.");
        var below = Path.GetRelativePath(top, home is Checkout ? home.Location : top);
        options = (below == "." ? "" : $"-C {Shell.Quote("./" + below)} ") + (home.Name is null ? "" : $"--board {Shell.Quote(home.Name)} ");
        var chosen = repository.Git.Run(["config", "--type=path", "core.hooksPath"]);
        Folder = chosen.Succeeded ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(chosen.Text.Length == 0 ? "/" : chosen.Text, top)) : Path.Combine(repository.CommonDirectory, "hooks");
    }

    /// <summary>Where git looks for this worktree's hooks.</summary>
    public string Folder { get; }

    /// <summary>Whether the folder is outside the git directory, so that it may be committed or serve other repositories.</summary>
    public bool IsElsewhere => !Posix.RealPath(Folder).StartsWith(Posix.RealPath(repository.CommonDirectory) + Path.DirectorySeparatorChar, StringComparison.Ordinal);

    /// <summary>Says where the program is, for a git that is started without lane on its PATH, as by an editor.</summary>
    private string ProgramNote => Path.Combine(repository.CommonDirectory, "lane", "program");

    /// <summary>The command that a hook which lane can't change should run.</summary>
    public string CommandFor(string hook) => $"lane {options}{HookScript.Call(hook)}";

    public HookState StateOf(string hook) => Read(hook) switch
    {
        null => HookState.Missing,
        var script when HookScript.Find(script) is { } block => script[block] == Block(hook) && IsRunnable(PathOf(hook)) ? HookState.Installed : HookState.Outdated,
        var script when script.Contains($" hook run {hook}", StringComparison.Ordinal) && IsRunnable(PathOf(hook)) => HookState.Installed,
        var script => CanAddTo(hook, script) || (!Exists(KeptPath(hook)) && (!IsRunnable(PathOf(hook)) || HookScript.CanBeRenamed(script))) ? HookState.Missing : HookState.Foreign,
    };

    public bool HasLines(string hook) => Read(hook) is { } script && HookScript.Find(script) is not null;

    /// <summary>Whether an earlier hook was set aside, and is called by lane's.</summary>
    public bool HasKept(string hook) => Exists(KeptPath(hook));

    /// <summary>Refuses if git has been told to run no hooks.</summary>
    public void RequireFolder()
    {
        if ((Path.Exists(Folder) && !Directory.Exists(Folder)) || Path.GetDirectoryName(Folder) is null)
        {
            throw LaneException.Invalid("hooks_off", $"Git looks for hooks in '{Folder}', where none can be put.", "See who set that with: git config --show-origin core.hooksPath");
        }
    }

    public void Install(string hook)
    {
        if (StateOf(hook) is HookState.Installed or HookState.Foreign)
        {
            return;
        }

        Directory.CreateDirectory(Folder);
        var (path, script) = (PathOf(hook), Read(hook));
        if (script is not null && (HookScript.Find(script) is not null || CanAddTo(hook, script)))
        {
            Write(Posix.RealPath(path), HookScript.With(script, Block(hook)));
            return;
        }

        if (Exists(path))
        {
            Rename(path, KeptPath(hook));
        }

        Write(path, HookScript.Shebang + Block(hook));
    }

    /// <summary>Takes lane's lines out, and puts back what was set aside. A call that someone wrote by hand stays.</summary>
    public void Uninstall(string hook)
    {
        if (Read(hook) is not { } script || HookScript.Find(script) is null)
        {
            return;
        }

        var (path, rest) = (PathOf(hook), HookScript.Without(script));
        if (rest != HookScript.Shebang || new FileInfo(path).LinkTarget is not null)
        {
            Write(Posix.RealPath(path), rest);
            return;
        }

        File.Delete(path);
        if (HasKept(hook))
        {
            Rename(KeptPath(hook), path);
        }
    }

    /// <summary>Records where lane is, or with null forgets it.</summary>
    public void NoteProgram(string? program)
    {
        if (program is not null)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(ProgramNote)!);
            File.WriteAllText(ProgramNote, program + "\n");
        }
        else if (File.Exists(ProgramNote))
        {
            File.Delete(ProgramNote);
        }
    }

    private static bool Exists(string path) => Path.Exists(path) || new FileInfo(path).LinkTarget is not null;

    private static bool IsRunnable(string path) => OperatingSystem.IsWindows() || File.GetUnixFileMode(path).HasFlag(UnixFileMode.UserExecute);

    /// <summary>This renames a link itself, wherever it leads.</summary>
    private static void Rename(string from, string to) => Directory.Move(from, to);

    /// <summary>A shell that is running the script keeps reading the old file.</summary>
    private static void Write(string path, string script)
    {
        var draft = path + ".lane-new";
        File.WriteAllBytes(draft, Encoding.Latin1.GetBytes(script));
        if (!OperatingSystem.IsWindows())
        {
            File.SetUnixFileMode(draft, File.Exists(path) ? File.GetUnixFileMode(path) | UnixFileMode.UserExecute : Runnable);
        }

        File.Move(draft, path, overwrite: true);
    }

    /// <summary>A link leads to a file that is someone else's, and a script that may not be run has been turned off.</summary>
    private bool CanAddTo(string hook, string script) => HookScript.IsShell(script) && new FileInfo(PathOf(hook)).LinkTarget is null && IsRunnable(PathOf(hook));

    private string Block(string hook) => Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(HookScript.Block(hook, options, HasKept(hook))));

    private string PathOf(string hook) => Path.Combine(Folder, hook);

    private string KeptPath(string hook) => PathOf(hook) + HookScript.KeptSuffix;

    private string? Read(string hook) => Posix.RealPath(PathOf(hook)) is var path && File.Exists(path) && new FileInfo(path).LinkTarget is null ? Encoding.Latin1.GetString(File.ReadAllBytes(path)) : null;
}
