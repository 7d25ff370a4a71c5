using Lane.Documents;
using Lane.Indexing;
using Lane.Queries;

namespace Lane.Interop.Export;

/// <summary>A task with all that belongs to it. Its comments and attachments are read only if a format asks for them.</summary>
internal sealed class ExportedTask(Snapshot board, TaskItem item)
{
    public TaskItem Item => item;

    public TaskDocument Document => field ??= TaskDocument.Parse(item.Id, board.ReadFile(BoardPaths.Task(item.Id)));

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<(Comment Comment, byte[] File)> Comments => field ??=
    [
        .. board.FilesIn(BoardPaths.Comments(item.Id))
            .Where(path => BoardPaths.Classify(path).Kind == FileKind.Comment)
            .Select(path => board.ReadFile(path) is var file ? (Comment: CommentDocument.Read(path, file ?? []), File: file ?? []) : default)
            .OrderBy(comment => comment.Comment.Created.UtcTicks),
    ];

    public TaskDetail Detail => TaskDetails.Read(board, item.Id);

    /// <summary>Newest first.</summary>
    public IEnumerable<LogEntry> Log => board.History(item.Id, Period.Always);

    public IEnumerable<string> AttachmentNames => AttachmentPaths.Select(path => Path.GetFileName(path));

    public IEnumerable<(string Name, byte[] Content)> Attachments => AttachmentPaths.Select(path => (Path.GetFileName(path), board.ReadFile(path) ?? []));

    private IEnumerable<string> AttachmentPaths => board.FilesIn(BoardPaths.Attachments(item.Id)).Where(BoardPaths.IsSafe);

    public byte[] Read(Attachment file) => board.ReadFile(file.Path) ?? [];

    /// <summary>What people call another task: its number, or else its id.</summary>
    public string HandleOf(string id) => board.NumberOf(id)?.ToString() ?? id;

    public string NameOf(string id) => board.NameOf(id);

    /// <summary>Its values for people, leaving out those that say nothing.</summary>
    public IEnumerable<(string Name, string Value)> Facts() => new (string Name, string? Value)[]
        {
            ("Status", item.Status), ("Priority", item.Priority), ("Type", item.Type == BoardConfig.DefaultType ? null : item.Type), ("Labels", string.Join(", ", item.Labels)),
            ("Assignees", string.Join(", ", item.Assignees)), ("Due", item.Due is { } due ? Times.Show(due) : null), ("Estimate", Document.Fields[TaskKeys.Estimate].Display),
            ("Parent", item.Parent is null ? null : NameOf(item.Parent)), ("Milestone", Document.Milestone is null ? null : NameOf(Document.Milestone)),
            ("Depends on", string.Join(", ", item.DependsOn.Select(NameOf))), ("Blocked", item.BlockReason), ("Resolution", Document.Fields[TaskKeys.Resolution].Display),
        }
        .Concat(Document.Links.GroupBy(link => link.Kind).Select(kind => (kind.Key, (string?)string.Join(", ", kind.Select(link => NameOf(link.Target))))))
        .Concat(item.Fields.Select(pair => (pair.Key, (string?)string.Join(", ", CustomFields.Texts(pair.Value)))))
        .Where(fact => !string.IsNullOrEmpty(fact.Item2)).Select(fact => (fact.Item1, fact.Item2!));
}
