using System.IO.Hashing;
using System.Text;
using System.Xml;
using Lane.Indexing;
using Lane.Interop.Import;

namespace Lane.Interop.Export;

/// <summary>Writes the XML that <c>be import-xml</c> reads. A bug has no text of its own there, so the body is its first comment.</summary>
internal sealed class BeXmlExport(IExportTarget target) : ExportWriter(target)
{
    private const string Imported = "bugs-everywhere:";

    private static readonly string[] Statuses = ["unconfirmed", "open", "assigned", "test", "fixed", "wontfix", "closed"];

    private readonly Dictionary<string, string> uuids = [];
    private ILookup<string, string> dependents = null!;

    public override IReadOnlyList<TaskItem> Begin(Snapshot board, IReadOnlyList<TaskItem> tasks)
    {
        foreach (var task in tasks)
        {
            // A bug that came from Bugs Everywhere goes back under its own id.
            uuids[task.Id] = new ExportedTask(board, task).Document.Aliases.FirstOrDefault(alias => alias.StartsWith(Imported, StringComparison.Ordinal) && Guid.TryParse(alias[Imported.Length..], out _))?[Imported.Length..] ?? Uuid(task.Id);
        }

        dependents = tasks.SelectMany(task => task.DependsOn.Select(other => (other, task.Id))).ToLookup(link => link.other, link => link.Id);
        Text.WriteLine("<?xml version=\"1.0\" encoding=\"UTF-8\" ?>\n<be-xml>");
        return tasks;
    }

    public override void Write(ExportedTask task)
    {
        var item = task.Item;
        Text.WriteLine("  <bug>");
        Elements(
            "    ",
            [
                ("uuid", uuids[item.Id]), ("short-name", item.Name), ("severity", Severity(item)), ("status", Statuses.Contains(item.Status) ? item.Status : Statuses[(int)item.Category]),
                ("assigned", item.Assignees.Count > 0 ? string.Join(", ", item.Assignees) : null), ("reporter", item.Author), ("creator", item.Author), ("created", Date(item.Created)),
                ("summary", item.Title.ReplaceLineEndings(" ")),
                .. item.DependsOn.Where(uuids.ContainsKey).Select(id => "BLOCKED-BY:" + uuids[id]).Concat(dependents[item.Id].Select(id => "BLOCKS:" + uuids[id]))
                    .Concat(item.Labels.Select(label => "TAG:" + label)).Concat(item.Due is { } due ? ["DUE:" + Date(new(due, default, default))] : []).Select(text => ("extra-string", (string?)text)),
            ]);
        if (task.Document.Body.Length > 0)
        {
            Comment(Uuid(item.Id + "\nbody"), BugsEverywhereBug.Description + item.Id, null, item.Author, item.Created, "text/plain", task.Document.Body);
        }

        foreach (var (comment, _) in task.Comments)
        {
            Comment(Uuid($"{item.Id}\n{comment.Id}"), null, comment.ReplyTo is null ? null : Uuid($"{item.Id}\n{comment.ReplyTo}"), comment.Author, comment.Created, "text/plain", comment.Body);
        }

        foreach (var (name, content) in task.Attachments)
        {
            var uuid = Uuid($"{item.Id}\n{name}\n{Ids.Revision(content)}");
            Comment(uuid, $"{BugsEverywhereBug.Attachment}{uuid}/{name}", null, item.Author, item.Created, "application/octet-stream", Convert.ToBase64String(content));
        }

        Text.WriteLine("  </bug>");
    }

    public override void End()
    {
        Text.WriteLine("</be-xml>");
        base.End();
    }

    private static string Uuid(string identity) => new Guid(XxHash128.Hash(Encoding.UTF8.GetBytes(identity))).ToString();

    private static string Date(DateTimeOffset time) => time.UtcDateTime.ToString("ddd, dd MMM yyyy HH:mm:ss +0000");

    /// <summary>The board's usual priority is the usual severity, and each step from it is one severity.</summary>
    private static string Severity(TaskItem task) => task.Type == BoardConfig.MilestoneType ? "target"
        : BugsEverywhereBug.Severities.Contains(task.Priority) ? task.Priority
        : BugsEverywhereBug.Severities[Math.Clamp(1 + Names.IndexOf(task.Config.Priorities, task.Priority) - Names.IndexOf(task.Config.Priorities, task.Config.DefaultPriority), 0, 4)];

    /// <summary>XML can't hold most control characters at all.</summary>
    private static string Escape(string text) => string.Concat(text.Select(c => c switch
    {
        '&' => "&amp;",
        '<' => "&lt;",
        '>' => "&gt;",
        '\r' => "&#13;",
        _ => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c) ? $"{c}" : "\ufffd",
    }));

    private void Comment(string uuid, string? otherId, string? replyTo, string? author, DateTimeOffset time, string type, string body)
    {
        Text.WriteLine("    <comment>");
        Elements("      ", [("uuid", uuid), ("alt-id", otherId), ("in-reply-to", replyTo), ("author", author ?? "unknown"), ("date", Date(time)), ("content-type", type), ("body", body)]);
        Text.WriteLine("    </comment>");
    }

    private void Elements(string indent, IEnumerable<(string Name, string? Value)> elements)
    {
        foreach (var (name, value) in elements.Where(element => element.Value is not null))
        {
            Text.WriteLine($"{indent}<{name}>{Escape(value!)}</{name}>");
        }
    }
}
