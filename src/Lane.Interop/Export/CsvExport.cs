using Lane.Documents;
using Lane.Indexing;

namespace Lane.Interop.Export;

/// <summary>Writes a row for each task. Other tasks are named by number, and times are UTC in the form that spreadsheets read as times.</summary>
internal sealed class CsvExport(IExportTarget target, ExportRequest request) : ExportWriter(target)
{
    private const string Usual = "id number title status category priority type labels assignees due parent depends_on milestone estimate author created closed updated body";

    private static readonly OrderedDictionary<string, Func<ExportedTask, string?>> Columns = new()
    {
        ["id"] = task => task.Item.Id,
        ["number"] = task => task.Item.Number?.ToString(),
        ["title"] = task => task.Item.Title,
        ["status"] = task => task.Item.Status,
        ["category"] = task => task.Item.Category.Name(),
        ["priority"] = task => task.Item.Priority,
        ["class"] = task => task.Item.Class,
        ["type"] = task => task.Item.Type,
        ["labels"] = task => List(task.Item.Labels),
        ["assignees"] = task => List(task.Item.Assignees),
        ["start"] = Stored(TaskKeys.Start),
        ["due"] = Stored(TaskKeys.Due),
        ["parent"] = task => task.Item.Parent is { } id ? task.HandleOf(id) : null,
        ["depends_on"] = task => List(task.Item.DependsOn.Select(task.HandleOf)),
        ["milestone"] = task => task.Document.Milestone is { } id ? task.HandleOf(id) : null,
        ["links"] = task => List(task.Document.Links.Select(link => $"{link.Kind} {task.HandleOf(link.Target)}")),
        ["estimate"] = Stored(TaskKeys.Estimate),
        ["spent"] = Stored(TaskKeys.Spent),
        ["health"] = Stored(TaskKeys.Health),
        ["awaiting"] = Stored(TaskKeys.Awaiting),
        ["blocked"] = task => task.Item.BlockReason,
        ["claimed_by"] = task => task.Item.ClaimedBy,
        ["ready"] = task => task.Item.IsReady ? "true" : "false",
        ["resolution"] = Stored(TaskKeys.Resolution),
        ["aliases"] = task => List(task.Document.Aliases),
        ["author"] = task => task.Item.Author,
        ["created"] = task => Time(task.Item.Created),
        ["started"] = task => Time(task.Item.Started),
        ["closed"] = task => Time(task.Item.Closed),
        ["updated"] = task => Time(task.Item.Updated),
        ["deferred_until"] = task => Time(task.Document.Fields[TaskKeys.DeferredUntil].Instant),
        ["rev"] = task => task.Item.Rev,
        ["body"] = task => task.Document.Body,
        ["comments"] = task => string.Join("\n\n", task.Comments.Select(pair => $"{pair.Comment.Author}, {Time(pair.Comment.Created)}: {pair.Comment.Body.TrimEnd()}")),
        ["attachments"] = task => List(task.AttachmentNames),
    };

    private readonly CsvText csv = CsvText.For(request.Separator);
    private List<Func<ExportedTask, string?>> cells = [];

    public override IReadOnlyList<TaskItem> Begin(Snapshot board, IReadOnlyList<TaskItem> tasks)
    {
        var custom = board.Config.Fields.Select(field => field.Name).Concat(tasks.SelectMany(task => task.Fields.Keys)).Except(Columns.Keys, Names.Comparer).ToList();
        List<string> names = request.Columns.Count == 0 ? [.. Usual.Split(' '), .. custom] : [.. request.Columns.Select(name => Names.Require([.. Columns.Keys, .. custom], name, "field"))];
        cells = names.ConvertAll(name => Columns.GetValueOrDefault(name) ?? (task => List(CustomFields.Texts(CustomFields.Find(task.Item, name)))));
        Text.Write(CsvText.ByteOrderMark + csv.Row(names));
        return tasks;
    }

    public override void Write(ExportedTask task) => Text.Write(csv.Row(cells.Select(cell => cell(task))));

    private static Func<ExportedTask, string?> Stored(string key) => task => task.Document.Fields[key].Display;

    private static string List(IEnumerable<string> items) => string.Join(", ", items);

    private static string? Time(DateTimeOffset? time) => time?.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss");
}
