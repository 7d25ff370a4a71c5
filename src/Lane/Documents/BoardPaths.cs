namespace Lane.Documents;

/// <summary>What a file in the board's tree is.</summary>
internal enum FileKind
{
    Unknown,
    Header,
    Config,
    Task,
    Tombstone,
    Comment,
    Attachment,

    /// <summary>Log entries imported from another tracker, or those of a board of files.</summary>
    History,

    /// <summary>A task as it was last imported: the base for the next import's merge.</summary>
    Source,

    /// <summary>The losing version of a file that could not be merged.</summary>
    Lost,

    Template,

    /// <summary>A file that a template attaches to each task made from it.</summary>
    TemplateFile,

    Recurrence,
}

/// <summary>Where things live in the board's tree. docs/format.md describes each file.</summary>
internal static class BoardPaths
{
    public const string Header = "board.yml";
    public const string Config = "config.yml";
    public const string BoardHistory = "history/board.jsonl";
    public const string LostFolder = "lost/";
    public const string Templates = "templates/";
    public const string Recurrences = "recurrences/";

    public static string Task(string id) => $"tasks/{Shard(id)}.md";

    public static string Tombstone(string id) => $"deleted/{Shard(id)}.md";

    public static string Comments(string task) => $"comments/{Shard(task)}/";

    public static string Comment(string task, string comment) => $"{Comments(task)}{comment}.md";

    public static string Attachments(string task) => $"attachments/{Shard(task)}/";

    /// <summary>The content's hash is a folder, so that two clones that attach different files of one name don't collide.</summary>
    public static string Attachment(string task, string name, ReadOnlySpan<byte> content) => $"{Attachments(task)}{Ids.Revision(content)}/{name}";

    public static string History(string? id) => id is null ? BoardHistory : $"history/{Shard(id)}.jsonl";

    public static string Source(string id) => $"sources/{Shard(id)}.md";

    public static string Lost(string path, ReadOnlySpan<byte> content) => $"{LostFolder}{path}.{Ids.Revision(content)}";

    public static string TemplateFolder(string name) => $"{Templates}{name}/";

    public static string Template(string name) => $"{TemplateFolder(name)}template.md";

    public static string TemplateFiles(string name) => $"{TemplateFolder(name)}files/";

    public static string Recurrence(string name) => $"{Recurrences}{name}.md";

    /// <summary>The name of the template or the recurrence that a path belongs to.</summary>
    public static string NameIn(string path) => path.Split('/') is [_, var file] ? file[..^".md".Length] : path.Split('/')[1];

    /// <summary>The kind of file at a path, and the task it belongs to.</summary>
    public static (FileKind Kind, string? Task) Classify(string path)
    {
        var parts = path.Split('/');
        if (parts is not [var folder, [var first], [var second], { Length: >= Ids.Length } name, ..]
            || name[..Ids.Length] is var id && (!Ids.IsId(id) || id[0] != first || id[1] != second))
        {
            return (path switch { Header => FileKind.Header, Config => FileKind.Config, BoardHistory => FileKind.History, _ => Unowned(parts) }, null);
        }

        var kind = (folder, name[Ids.Length..], parts.Length) switch
        {
            ("tasks", ".md", 4) => FileKind.Task,
            ("deleted", ".md", 4) => FileKind.Tombstone,
            ("sources", ".md", 4) => FileKind.Source,
            ("history", ".jsonl", 4) => FileKind.History,
            ("comments", "", 5) when path.EndsWith(".md", StringComparison.Ordinal) => FileKind.Comment,
            ("attachments", "", >= 5) => FileKind.Attachment,
            _ => Unowned(parts),
        };
        return (kind, kind is FileKind.Unknown or FileKind.Lost or FileKind.TemplateFile ? null : name[..Ids.Length]);
    }

    /// <summary>Whether a path stays inside the tree on every system, and git accepts it.</summary>
    public static bool IsSafe(string path) =>
        path.Length <= 1024 && !path.Any(c => char.IsControl(c) || c is '\\' or '\ufffd')
        && path.Split('/').All(part => part.TrimEnd(' ', '.').ToLowerInvariant() is not ("" or ".git" or "git~1" or ".gitmodules"));

    private static FileKind Unowned(string[] parts) => parts switch
    {
        ["lost", _, ..] => FileKind.Lost,
        ["history", "log", _, [_, .., '.', 'j', 's', 'o', 'n', 'l']] => FileKind.History,
        ["templates", _, "template.md"] => FileKind.Template,
        ["templates", _, "files", _] => FileKind.TemplateFile,
        ["recurrences", [_, .., '.', 'm', 'd']] => FileKind.Recurrence,
        _ => FileKind.Unknown,
    };

    private static string Shard(string id) => $"{id[0]}/{id[1]}/{id}";
}
