using Lane.Documents;
using Lane.Indexing;
using Lane.Interop.Import;

namespace Lane.Interop.Export;

/// <summary>Writes the backup that <c>karr restore</c> reads. karr has no comments, so they follow the body, as its notes do.</summary>
internal sealed class KarrExport(IExportTarget target) : ExportWriter(target)
{
    private readonly Dictionary<string, int> numbers = [];

    public override IReadOnlyList<TaskItem> Begin(Snapshot board, IReadOnlyList<TaskItem> tasks)
    {
        // karr knows a task only by number, so one that has none yet gets a free one.
        var last = Math.Max(board.Header?.LastNumber ?? 0, board.HighestNumber);
        foreach (var task in tasks)
        {
            numbers[task.Id] = task.Number ?? ++last;
        }

        var config = board.Config;
        Text.WriteLine("---\nversion: 1\nrefs:");
        Ref("config", Yaml(
        [
            ("version", YamlValue.Of(1)), ("board", YamlValue.Map(("name", YamlValue.Of(config.Name)), ("description", YamlValue.Of(config.Description)))),
            ("statuses", YamlValue.List(config.Workflow.Statuses.Select(status => status.Name))), ("priorities", YamlValue.List(config.Priorities)),
            ("defaults", YamlValue.Map(("status", YamlValue.Of(config.DefaultStatus)), ("priority", YamlValue.Of(config.DefaultPriority)))),
            ("claim_timeout", YamlValue.Of(config.ClaimTimeout.Ticks % TimeSpan.TicksPerHour == 0 ? $"{(long)config.ClaimTimeout.TotalHours}h" : $"{Math.Ceiling(config.ClaimTimeout.TotalMinutes)}m")),
        ]));
        Ref("meta/encoding", "2\n");
        Ref("meta/next-id", $"{last + 1}\n");
        return tasks;
    }

    public override void Write(ExportedTask task)
    {
        var (item, stored) = (task.Item, task.Document.Fields);
        static YamlValue Time(DateTimeOffset? time) => time is null ? YamlValue.Null : new YamlScalar(Times.Show(time.Value), isBare: true);
        YamlValue Number(string? id) => id is not null && numbers.TryGetValue(id, out var number) ? YamlValue.Of(number) : YamlValue.Null;

        var fields = Yaml(
        [
            ("id", Number(item.Id)), ("title", YamlValue.Of(item.Title)), ("status", YamlValue.Of(item.Status)), ("priority", YamlValue.Of(item.Priority)), ("class", YamlValue.Of(item.Class)),
            ("tags", YamlValue.List(item.Labels)), ("assignee", YamlValue.Of(item.Assignees.Count == 0 ? null : string.Join(", ", item.Assignees))), ("due", YamlValue.Of(item.Due)),
            ("estimate", stored[TaskKeys.Estimate]), ("parent", Number(item.Parent)), ("depends_on", YamlValue.List(item.DependsOn.Select(Number).Where(number => !number.IsNull))),
            ("blocked", YamlValue.Flag(item.BlockReason is not null)), ("block_reason", YamlValue.Of(item.BlockReason)),
            ("claimed_by", YamlValue.Of(item.ClaimedBy)), ("claimed_at", Time(item.ClaimedBy is null ? null : item.Claim?.Since)),
            ("created", Time(item.Created)), ("started", Time(item.Started)), ("completed", Time(item.Closed)), ("updated", Time(item.Updated)),
            .. stored[TaskKeys.Fields].Pairs.Select(pair => (pair.Key.StartsWith("karr_", StringComparison.Ordinal) ? pair.Key["karr_".Length..] : pair.Key, pair.Value)),
        ]);
        var body = string.Join("\n\n", task.Comments.Select(pair => $"{Times.Show(pair.Comment.Created)} {pair.Comment.Author}: {pair.Comment.Body.TrimEnd()}").Prepend(task.Document.Body.TrimEnd()).Where(text => text.Length > 0));
        Ref($"tasks/{numbers[item.Id]}/data", $"{fields}---\n{(body.Length == 0 ? "" : $"\n{body}\n")}");
    }

    private static string Yaml(IEnumerable<(string Key, YamlValue Value)> pairs) =>
        "---\n" + string.Concat(pairs.Where(pair => !pair.Value.IsNull).DistinctBy(pair => pair.Key).OrderBy(pair => pair.Key, StringComparer.Ordinal).Select(pair => YamlWriter.Entry(pair.Key, pair.Value, "\n") + "\n"));

    private void Ref(string name, string text) => Text.WriteLine($"  {KarrReader.Prefix}{name}: {YamlWriter.Quote(text)}");
}
