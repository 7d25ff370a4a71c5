using Lane.Documents;
using Lane.Operations;

namespace Lane.Interop.Import;

/// <summary>Reads lane's own JSON and JSON lines. Any other list of objects with titles is read as a sheet.</summary>
/// <param name="map">The user's word on which key holds what.</param>
internal sealed class JsonReader(IReadOnlyList<string> map) : FileReader
{
    private const int NewestFormat = 1;

    private static readonly string[] Instants = [TaskKeys.Created, TaskKeys.Started, TaskKeys.Closed, TaskKeys.Updated, TaskKeys.DeferredUntil];

    /// <summary>The keys that go through the neutral record, because they must fit the board that they come to.</summary>
    private static readonly string[] Mapped =
    [
        TaskKeys.Id, TaskKeys.Number, TaskKeys.RequestedNumber, TaskKeys.Title, TaskKeys.Status, TaskKeys.Priority, TaskKeys.Class, TaskKeys.Type, TaskKeys.Labels, TaskKeys.Assignees,
        TaskKeys.Due, TaskKeys.Start, TaskKeys.Parent, TaskKeys.Milestone, TaskKeys.DependsOn, TaskKeys.Links, TaskKeys.Deleted, TaskKeys.DeletedBy, .. Instants,
    ];

    public override string Format => "json";

    public override ImportedBoard? ReadFile(ArraySegment<byte> content)
    {
        var records = new JsonRecords(content);
        var first = records.First;
        var about = records.Envelope["board"].IsNull ? first["board"] : records.Envelope["board"];
        return about["format"].Integer > NewestFormat ? throw LaneException.Invalid("newer_format", $"The export has format {about["format"].Text}, and this lane reads only format {NewestFormat}.", "Upgrade lane.")
            : !about["config"].IsNull || (Task(first) is var task && Ids.IsId(task["id"].Text) && !task["rev"].IsNull) ? ReadLane(records, about)
            : first.IsNull ? records.IsEmptyList ? new ImportedBoard(Format) : null
            : ReadSheet(records, [.. records.Read().Take(1000).SelectMany(record => record.Value?.Pairs ?? []).Select(pair => pair.Key).Distinct()]);
    }

    /// <summary><c>lane show</c> wraps its task.</summary>
    private static YamlValue Task(YamlValue record) => record["task"] is YamlMapping wrapped ? wrapped : record;

    private static ImportedTask ReadTask(ImportedBoard board, string source, string id, YamlValue task)
    {
        var attachments = new List<(string Name, byte[] Content)>();
        foreach (var attachment in task["attachments"].Items.OfType<YamlMapping>())
        {
            if (attachment["base64"].Text is { } encoded && System.Buffers.Text.Base64.IsValid(encoded))
            {
                attachments.Add((attachment["name"].Text ?? "", Convert.FromBase64String(encoded)));
            }
            else
            {
                board.Skipped.Add((source, $"the content of its attachment {attachment["name"].Text} is missing or damaged; 'lane export' includes it"));
            }
        }

        if (task["status"].Text is { } status && Names.IndexOf(Categories.All, task["category"].Text ?? "") is >= 0 and var category)
        {
            board.Categories.TryAdd(status, (Category)category);
        }

        T? Read<T>(string key, Func<string?, T?> read)
        {
            var value = read(task[key].Text);
            board.Skipped.AddRange(value is null && task[key].Display is { Length: > 0 } text ? [(source, $"its {key} '{text}' is not a date")] : []);
            return value;
        }

        // A list shows a claim without its token, and conflicts as a count.
        static bool IsStored(string key, YamlValue value) => !value.IsNull && value.Canonical is not ("[]" or "{}") && !Mapped.Contains(key)
            && (key != TaskKeys.Conflicts || value is YamlList) && (key != TaskKeys.Claim || !value["token"].IsNull);
        return new ImportedTask(id, id, source, task["title"].Display ?? "")
        {
            Number = task["number"].Integer,
            Status = task["status"].Text,
            Priority = task["priority"].Text,
            Class = task["class"].Text,
            Type = task["type"].Text,
            Labels = task["labels"].Strings,
            Assignees = task["assignees"].Strings,
            Parent = task["parent"].Text,
            Milestone = task["milestone"].Text,
            DependsOn = task["depends_on"].Strings,
            Links = [.. task["links"].Items.Select(link => (link["kind"].Text ?? LinkKinds.Related.Name, link["task"].Text ?? ""))],
            Due = Read("due", SourceDates.Date),
            Start = Read("start", SourceDates.Date),
            DeferredUntil = Read("deferred_until", SourceDates.Instant),
            Created = Read("created", SourceDates.Instant),
            Started = Read("started", SourceDates.Instant),
            Closed = Read("closed", SourceDates.Instant),
            Updated = Read("updated", SourceDates.Instant),
            Body = task["body"].Text ?? "",
            Comments = [.. task["comments"].Items.OfType<YamlMapping>().Select(ReadComment)],
            Attachments = attachments.Count == 0 ? [] : attachments,
            Native = [.. task.Pairs.Where(pair => TaskKeys.Order.Contains(pair.Key) && IsStored(pair.Key, pair.Value)).Concat(task["extra"].Pairs.Where(pair => !TaskKeys.Order.Contains(pair.Key))).Select(pair => (pair.Key, WithTimes(pair.Value)))],
        };
    }

    private static ImportedComment ReadComment(YamlValue comment) => comment["id"].Text is { Length: > 0 and <= 64 } id && id.All(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_')
        ? new ImportedComment(id, comment["author"].Text, null, comment["body"].Text ?? "") { Native = WithTimes(comment.With("id", YamlValue.Null).With("body", YamlValue.Null)) }
        : CommentOf(comment);

    /// <summary>JSON has no type for times, and lane writes them with no quotes.</summary>
    private static YamlValue WithTimes(YamlValue value) => value switch
    {
        YamlMapping => new YamlMapping([.. value.Pairs.Select(pair => KeyValuePair.Create(pair.Key, WithTimes(pair.Value)))]),
        YamlList when value.Items.Any(item => item is YamlMapping) => new YamlList([.. value.Items.Select(WithTimes)]),
        { Text: [.., 'Z'] text, Instant: { } time } when Times.Store(time) == text => YamlValue.Of(time),
        _ => value,
    };

    private ImportedBoard ReadLane(JsonRecords records, YamlValue about)
    {
        var board = new ImportedBoard(Format) { Qualifier = "lane", BoardId = about["id"].Text, Settings = about["config"], LastNumber = about["last_number"].Integer };
        board.Priorities.AddRange(board.Settings["priorities"].Strings);
        foreach (var (line, value) in records.Read())
        {
            if (value is not null && Task(value) is var task && task["id"].Text is { } id && Ids.IsId(id))
            {
                board.Add(ReadTask(board, $"line {line}", id, task));
            }
            else
            {
                board.Skipped.Add(($"line {line}", value is null ? "it is not valid JSON" : "it has no id of lane's; create new tasks with 'lane batch'"));
            }
        }

        return board;
    }

    private ImportedBoard? ReadSheet(JsonRecords records, List<string> keys)
    {
        var columns = keys.Zip(SheetColumns.Read(keys, map)).ToDictionary();
        if (!columns.Values.Any(column => column.Role == "title" && (map.Count > 0 || column.Plain != "name" || columns.Values.Any(other => other.Role == "status"))))
        {
            return null;
        }

        if (records.First["op"].Text is "create" or "edit")
        {
            throw LaneException.Invalid("nothing_to_import", "This is a batch, not a board.", "Apply it with: lane batch < FILE");
        }

        SheetColumns.Require(keys, map);
        var board = new ImportedBoard(Format);
        board.Columns.AddRange(columns.Values.Where(column => column.Role != SheetColumns.Field).Select(column => (column.Header, column.Role)));
        var sheet = new Sheet(board, columns.Values);
        foreach (var (position, (line, value)) in records.Read().Index())
        {
            var source = $"item {position + 1}, line {line}";
            if (value is not YamlMapping)
            {
                board.Skipped.Add((source, "it is not a JSON object"));
                continue;
            }

            var pairs = value.Pairs.Select(pair => (Column: columns.GetValueOrDefault(pair.Key) ?? new SheetColumn(pair.Key, SheetColumns.Field), pair.Value)).ToLookup(pair => pair.Column.Role == "comments" && pair.Value is YamlList);
            var cells = pairs[false].SelectMany(pair => pair.Value.Items.Select(item => (pair.Column, Text: ((pair.Column.Role == SheetColumns.Field ? null : JsonRecord.NameOf(item)) ?? item.Display ?? "").Trim())));
            sheet.Add(source, [.. cells.Where(cell => cell.Text.Length > 0)], [.. pairs[true].SelectMany(pair => pair.Value.Items).Select(CommentOf)]);
        }

        return sheet.Finish();
    }
}
