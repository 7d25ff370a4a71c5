namespace Lane.Documents;

/// <summary>A template's file, with the paths of those that it attaches.</summary>
internal sealed class TemplateDocument(string name, byte[] content, IReadOnlyList<string> files, bool isBuiltIn = false)
{
    public const string DefaultName = "default";
    public const string Description = "description";

    /// <summary>What the issue templates of forges call the description.</summary>
    public const string About = "about";

    public static readonly string[] Order = [Description, .. TaskValues.Keys];

    private readonly Dictionary<string, byte[]> contents = [];

    public string Name => name;

    public Document Document => field ??= Parse();

    public IReadOnlyList<string> Files => files;

    /// <summary>The board's template of a name, or else the built-in one.</summary>
    public static TemplateDocument? Find(string name, Func<string, byte[]?> read, Func<string, List<string>> list) =>
        !TaskValues.IsName(name) ? null
        : read(BoardPaths.Template(name)) is { } own ? new(name, own, list(BoardPaths.TemplateFiles(name)).FindAll(path => BoardPaths.Classify(path).Kind == FileKind.TemplateFile))
        : BuiltInTemplates.Find(name) is { } text ? new(name, Encoding.UTF8.GetBytes(text), [], isBuiltIn: true)
        : null;

    public TaskChanges Values(BoardConfig config, DateTimeOffset now, TimeZoneInfo? zone = null)
    {
        var document = Document;
        var values = Blaming(() => TaskValues.Read(document, now, zone));

        // A built-in template must suit a board with its own list of types.
        return isBuiltIn && config.Types.Count > 0 && Names.IndexOf(config.Types, values.Type ?? "") < 0 ? values with { Type = null } : values;
    }

    /// <summary>One of its files. The tasks of a batch share one copy.</summary>
    public byte[] ReadFile(string path, Func<string, byte[]?> read) => contents.TryGetValue(path, out var known) ? known : contents[path] = read(path) ?? throw RefsStore.Missing(path);

    /// <summary>Throws what would stop a task from being made of it.</summary>
    public void Check(Snapshot board, Actor actor)
    {
        var values = Values(board.Config, board.Now);
        Blaming(() => (TaskValues.Try(board, actor, values), files.Select(path => AttachmentNames.Require(Path.GetFileName(path))).ToList()));
    }

    public TaskTemplate ToTemplate() => new(name)
    {
        Description = FrontMatter.TryParse(content, Order)?.Fields is { } fields ? fields[Description].Display ?? fields[About].Display : null,
        IsBuiltIn = isBuiltIn,
        Text = TextDecoder.Decode(content),
        Files = [.. files.Select(path => Path.GetFileName(path)).Order(StringComparer.Ordinal)],
    };

    private T Blaming<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (LaneException error)
        {
            throw error.At($"Template '{name}'");
        }
    }

    private Document Parse()
    {
        try
        {
            return Document.Parse(content, Order);
        }
        catch (DocumentException error)
        {
            throw LaneException.Invalid(
                "bad_template", $"The template '{name}' can't be read: {error.Message}.", $"Mend the lines between the two '---' lines, and store it with: lane template save {name} FILE");
        }
    }
}
