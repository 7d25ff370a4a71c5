using Lane.Documents;
using Lane.Git;
using Lane.Operations;
using Lane.Storage;

namespace Lane.Interop.Import;

/// <summary>Reads one tracker's boards. It never changes the source, and runs nothing in it.</summary>
internal interface IBoardReader
{
    string Format { get; }

    /// <summary>The board at a repository or folder, or null if there is none of this format.</summary>
    ImportedBoard? ReadFolder(string path, BoardOptions options);

    /// <summary>The board in one file, or null if the file is not of this format.</summary>
    ImportedBoard? ReadFile(ArraySegment<byte> content);
}

/// <summary>Finds another tracker's board by its content.</summary>
internal sealed class Importer(BoardOptions options)
{
    /// <summary>What else people call some formats.</summary>
    private static readonly Dictionary<string, string> OtherNames = new(Names.Comparer)
    {
        ["lane"] = "json",
        ["jsonl"] = "json",
        ["gh"] = "github",
        ["tsv"] = "csv",
        ["jira"] = "csv",
        ["linear"] = "csv",
        ["gitlab"] = "csv",
        ["be"] = "bugs-everywhere",
        ["be-xml"] = "bugs-everywhere",
        ["ticgit-ng"] = "ticgit",
    };

    public static IReadOnlyList<string> Formats => [.. new Importer(new()).Readers(fetches: false).Select(reader => reader.Format).Order(StringComparer.Ordinal)];

    /// <summary>The only format to look for.</summary>
    public string? Format { get; init => field = value is null ? null : OtherNames.GetValueOrDefault(value.Trim()) ?? Names.Require(Formats, value, "format"); }

    /// <summary>Which column of a sheet holds what, each as <c>FIELD=COLUMN</c>.</summary>
    public IReadOnlyList<string> Map { get; init; } = [];

    public DateOrder? DateOrder { get; init; }

    /// <summary>What to tell someone who has no lane board yet, if their repository holds another. It uses no network and never fails.</summary>
    public static string? Suggestion(string directory)
    {
        try
        {
            var importer = new Importer(new()) { DateOrder = Import.DateOrder.DayFirst };
            return importer.BoardsIn(importer.TopOf(directory), fetches: false).FindAll(board => board.Tasks.Count > 0) switch
            {
                [] => null,
                [var board] => $"This repository has a board in the {board.Format} format, with {Words.Count(board.Tasks.Count, "task")}. Bring it in with: lane import",
                var several => $"This repository has boards of other trackers: {Describe(several)}. Bring one in with: lane import --format {several[0].Format}",
            };
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return null;
        }
    }

    /// <summary>The repository that holds a folder, or null if none does.</summary>
    public static GitRepository? RepositoryAround(string path, BoardOptions options)
    {
        try
        {
            return GitRepository.Open(path, options.AllowPrompts, options.Cancellation);
        }
        catch (LaneException error) when (error.Code == "no_repository")
        {
            return null;
        }
    }

    public static string RealPath(string path) => Posix.RealPath(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));

    /// <summary>The top of the repository that holds a folder.</summary>
    public string TopOf(string directory)
    {
        using var repository = GitRepository.Open(directory, options.AllowPrompts, options.Cancellation);
        return repository.WorkTree ?? repository.GitDirectory;
    }

    /// <summary>Reads a repository or a board's folder.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="mayFetch">Whether to ask its remotes if it holds no board. That runs what its settings name, so it is only for the user's own repository.</param>
    public ImportedBoard ReadFolder(string path, bool mayFetch)
    {
        path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        var found = BoardsIn(path, fetches: false);
        found = found.TrueForAll(other => other.Obstacle is not null) && mayFetch ? [.. found, .. BoardsIn(path, fetches: true)] : found;
        var board = found.FindAll(other => other.Tasks.Count > 0) switch
        {
            [] => found.Find(other => other.Obstacle is null) ?? throw (found is [var first, ..] ? first.Obstacle! : Nothing($"'{path}'")),
            [var only] => only,
            var several => throw LaneException.Invalid(
                "several_boards", $"'{path}' holds more than one board: {Describe(several)}.", $"Import one at a time, by its folder or its format: lane import --format {several[0].Format}"),
        };
        GitHistory.Fill(board, path, options);
        return WithSomething(board);
    }

    /// <summary>Reads a file, which errors call <paramref name="name"/>.</summary>
    public ImportedBoard ReadFile(ArraySegment<byte> content, string name)
    {
        if (content.AsSpan() is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..])
        {
            throw LaneException.Invalid("nothing_to_import", $"{name} is a workbook or an archive, not text.", "Save the sheet as CSV, or unpack the archive, and import that.");
        }

        // XML says which encoding it is in.
        var notice = content.AsSpan().StartsWith("<?xml"u8) ? null : InputEncoding.Check(content, "file");
        var board = Readers(fetches: false).Select(reader => SourceDates.InOneOrder(DateOrder, () => reader.ReadFile(content))).FirstOrDefault(found => found is not null)
            ?? throw (Format is null or "csv" && SheetReader.LikelyHeaders(content) is { } headers ? NoTitles(name, headers) : Nothing(name));
        board.Warnings.AddRange(notice is null ? [] : [notice]);
        return WithSomething(board);
    }

    /// <summary>An empty source is a board, but one of which nothing could be read is a failure.</summary>
    private static ImportedBoard WithSomething(ImportedBoard board) => board is { Tasks: [], Skipped: [var (source, reason), .. var others] }
        ? throw LaneException.Invalid(
            "nothing_to_import", $"No task of the {board.Format} board can be read: {source}: {reason.TrimEnd('.')}{(others.Count == 0 ? "" : $" (and {others.Count} more)")}.", "Mend that, and import again.")
        : board;

    private static string Describe(List<ImportedBoard> boards) => string.Join(", ", boards.Select(board => $"{board.Format} ({Words.Count(board.Tasks.Count, "task")})"));

    private LaneException NoTitles(string name, string[] headers)
    {
        SheetColumns.Require(headers, Map);
        return LaneException.Invalid("no_title_column", $"{name} has no column called title or summary. Its columns are: {string.Join(", ", headers)}.", "Say which one holds the titles with: --map title=COLUMN");
    }

    private LaneException Nothing(string place) => LaneException.NotFound(
        "nothing_to_import",
        $"No {(Format is null ? "" : Format + " ")}board was found in {place}.",
        $"Name a repository, a board's folder or a file of: {string.Join(", ", Formats)}. For lane's own backup, use: lane restore --yes < FILE");

    /// <summary>The readers that take almost any file come last.</summary>
    private IEnumerable<IBoardReader> Readers(bool fetches) => new IBoardReader[] { new KarrReader(fetches), new GitBugReader(fetches) }
        .Concat(fetches ? [] : [new TicGitReader(), new GitCaseReader(), new BeadsReader(), new BugsEverywhereReader(), .. FolderReaders.All, new GitHubReader(), new JsonReader(Map), new SheetReader(Map)])
        .Where(reader => Format is null || reader.Format == Format);

    /// <summary>Two readers that read the same files have found one board, and the first has it.</summary>
    private List<ImportedBoard> BoardsIn(string path, bool fetches)
    {
        var (boards, sources) = (new List<ImportedBoard>(), new HashSet<string>());
        foreach (var reader in Readers(fetches))
        {
            if (SourceDates.InOneOrder(DateOrder, () => reader.ReadFolder(path, options)) is { } board && !board.Tasks.Exists(task => sources.Contains(task.Source)))
            {
                boards.Add(board);
                sources.UnionWith(board.Tasks.Select(task => task.Source));
            }
        }

        return boards;
    }
}
