namespace Lane.Files;

/// <summary>The folder that holds a board of files: <c>.lane</c>, or <c>.lane.NAME</c> for a named board.</summary>
/// <param name="Project">The folder that it is in.</param>
/// <param name="BoardName">Null for the default board.</param>
internal sealed record BoardFolder(string Project, string? BoardName)
{
    public const string Tasks = "tasks";

    private const string DefaultName = ".lane";

    public string Name => BoardName is null ? DefaultName : $"{DefaultName}.{BoardName}";

    public string Root => Path.Join(Project, Name);

    /// <summary>A link is not followed: one that came with a checkout could aim lane's writes anywhere.</summary>
    public bool Exists => Directory.Exists(Root) && new DirectoryInfo(Root).LinkTarget is null
        && (File.Exists(Full(BoardPaths.Header)) || File.Exists(Full(BoardPaths.Config)) || Directory.Exists(Full(PendingWrite.Folder)) || HasTasks);

    /// <summary>What else is in the folder, such as a file manager's own files, stays when a board leaves, and is no board.</summary>
    private bool HasTasks => Directory.Exists(Full(Tasks)) && Directory.EnumerateFiles(
        Full(Tasks), "*.md", new EnumerationOptions { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive, AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint }).Any();

    /// <summary>The nearest board at or above a folder. The search ends at the top of a checkout.</summary>
    public static BoardFolder? Find(string directory, string? boardName) => Upwards(directory).Select(folder => new BoardFolder(folder, boardName)).FirstOrDefault(folder => folder.Exists);

    /// <summary>Where a new board goes: the top of the checkout, or this very folder if it is in none.</summary>
    public static BoardFolder ForNew(string directory, string? boardName) => new(TopOf(directory) ?? directory, boardName);

    /// <summary>The boards at or above a folder.</summary>
    public static IEnumerable<BoardFolder> Around(string directory) => (
        from folder in Upwards(directory)
        from path in Directory.EnumerateDirectories(folder, DefaultName + "*", new EnumerationOptions { AttributesToSkip = 0 }).Order(StringComparer.Ordinal)
        let name = Path.GetFileName(path)
        where IsName(name)
        select new BoardFolder(folder, name == DefaultName ? null : name[(DefaultName.Length + 1)..])).Where(folder => folder.Exists).DistinctBy(folder => folder.BoardName);

    public static bool IsName(string name) => name == DefaultName || (name.StartsWith(DefaultName + ".", StringComparison.Ordinal) && BoardRefs.IsName(name[(DefaultName.Length + 1)..]));

    /// <summary>The top of the checkout that a folder is in, under any version control.</summary>
    public static string? TopOf(string directory) => Upwards(directory).Last() is var last && IsTop(last) ? last : null;

    public string Full(string path) => Path.Join(Project, Name, path);

    /// <summary>A file's path as people know it.</summary>
    public string Shown(string path) => $"{Name}/{path}";

    private static bool IsTop(string folder) => Path.Exists(Path.Join(folder, ".git")) || Directory.Exists(Path.Join(folder, ".hg")) || Directory.Exists(Path.Join(folder, ".svn"));

    private static IEnumerable<string> Upwards(string directory)
    {
        for (var folder = directory; folder is not null; folder = IsTop(folder) ? null : Path.GetDirectoryName(folder))
        {
            yield return folder;
        }
    }
}
