using System.Buffers;
using System.Text.RegularExpressions;
using Lane.Documents;
using Lane.Indexing;

namespace Lane.Interop.Export;

/// <summary>
/// Writes every stored value of each task, a task a line, so that an import gives the same tasks. As JSON lines, the
/// first task also carries the board's settings.
/// </summary>
internal sealed partial class JsonExport(IExportTarget target, bool asLines) : ExportWriter(target)
{
    private const int Format = 1;

    private static readonly SearchValues<char> Plain = SearchValues.Create([.. Enumerable.Range(' ', 95).Select(c => (char)c).Where(c => c is not ('"' or '\\'))]);

    private YamlValue about = YamlValue.Null;
    private int count;

    public override IReadOnlyList<TaskItem> Begin(Snapshot board, IReadOnlyList<TaskItem> tasks)
    {
        about = YamlValue.Map(
            ("format", YamlValue.Of(Format)),
            ("id", YamlValue.Of(board.Header?.Id)),
            ("last_number", YamlValue.Of(Math.Max(board.Header?.LastNumber ?? 0, board.HighestNumber))),
            ("config", Mapping(ConfigDocument.Parse(board.ReadFile(BoardPaths.Config)).Fields.All.Select(field => (field.Key, field.Value)))));
        if (!asLines)
        {
            Text.Write("{\"board\":");
            Write(about);
            Text.Write($",\"total\":{tasks.Count},\"tasks\":[");
        }

        return tasks;
    }

    public override void Write(ExportedTask task)
    {
        var (item, stored) = (task.Item, task.Document.Fields);
        var members = new OrderedDictionary<string, YamlValue>
        {
            ["id"] = YamlValue.Of(item.Id),
            ["number"] = YamlValue.Of(item.Number),
            ["title"] = YamlValue.Of(item.Title),
            ["status"] = YamlValue.Of(item.Status),
            ["category"] = YamlValue.Of(item.Category.Name()),
            ["priority"] = YamlValue.Of(item.Priority),
            ["class"] = YamlValue.Of(item.Class),
            ["type"] = YamlValue.Of(item.Type),
            ["labels"] = Texts(item.Labels),
            ["assignees"] = Texts(item.Assignees),
            ["due"] = stored[TaskKeys.Due],
            ["parent"] = YamlValue.Of(item.Parent),
            ["depends_on"] = Texts(item.DependsOn),
            ["claimed_by"] = YamlValue.Of(item.ClaimedBy),
            ["ready"] = new YamlScalar(item.IsReady ? "true" : "false", isBare: true),
            ["created"] = YamlValue.Of(item.Created),
            ["updated"] = YamlValue.Of(item.Updated),
            ["rev"] = YamlValue.Of(item.Rev),
        };
        foreach (var field in stored.All.Where(field => TaskKeys.Order.Contains(field.Key)))
        {
            members.TryAdd(field.Key, field.Key != TaskKeys.Links ? field.Value : YamlValue.List(item.Links.Select(link => YamlValue.Map(("kind", YamlValue.Of(link.Kind)), ("task", YamlValue.Of(link.Target))))));
        }

        members["body"] = YamlValue.Of(task.Document.Body);
        members["comments"] = new YamlList([.. task.Comments.Select(comment => Of(comment.Comment, comment.File))]);
        members["attachments"] = new YamlList([.. task.Attachments.Select(file => YamlValue.Map(("name", YamlValue.Of(file.Name)), ("base64", YamlValue.Of(Convert.ToBase64String(file.Content)))))]);
        if (Mapping(stored.All.Where(field => !TaskKeys.Order.Contains(field.Key)).Select(field => (field.Key, field.Value))) is { Pairs.Count: > 0 } extra)
        {
            members["extra"] = extra;
        }

        if (asLines && count == 0)
        {
            members["board"] = about;
        }

        Text.Write(asLines ? "" : count == 0 ? "\n" : ",\n");
        Write(new YamlMapping(members));
        Text.Write(asLines ? "\n" : "");
        count++;
    }

    public override void End()
    {
        Text.Write(asLines ? "" : "\n]}\n");
        base.End();
    }

    private static YamlList Texts(IEnumerable<string> items) => new([.. items.Select(YamlValue.Of)]);

    private static YamlMapping Mapping(IEnumerable<(string Key, YamlValue Value)> pairs) => new([.. pairs.DistinctBy(pair => pair.Key).Select(pair => KeyValuePair.Create(pair.Key, pair.Value))]);

    private static YamlMapping Of(Comment comment, byte[] file)
    {
        IEnumerable<(string, YamlValue)> others;
        try
        {
            others = Document.Parse(file, []).Fields.All.Select(field => (field.Key, field.Value));
        }
        catch (DocumentException)
        {
            others = [];
        }

        return Mapping(
        [
            ("id", YamlValue.Of(comment.Id)), ("author", YamlValue.Of(comment.Author)), ("created", YamlValue.Of(comment.Created)), ("body", YamlValue.Of(comment.Body)),
            ("reply_to", YamlValue.Of(comment.ReplyTo)), .. others,
        ]);
    }

    [GeneratedRegex(@"\A(true|false|-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?)\z")]
    private static partial Regex Literal();

    private void Write(YamlValue value)
    {
        if (value is YamlScalar scalar)
        {
            Text.Write(scalar.Text is not { } text ? "null" : scalar.IsBare && Literal().IsMatch(text) ? text : Quote(text));
            return;
        }

        var separator = "";
        Text.Write(value is YamlList ? '[' : '{');
        foreach (var (key, item) in value is YamlList ? value.Items.Select(item => ((string?)null, item)) : value.Pairs.Select(pair => ((string?)pair.Key, pair.Value)))
        {
            Text.Write(key is null ? separator : $"{separator}{Quote(key)}:");
            Write(item);
            separator = ",";
        }

        Text.Write(value is YamlList ? ']' : '}');
    }

    private static string Quote(string text) => text.AsSpan().ContainsAnyExcept(Plain) ? DirectionMarks.Escape(YamlWriter.Quote(text)) : $"\"{text}\"";
}
