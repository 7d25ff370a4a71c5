using System.Text.Json;
using Lane.Documents;

namespace Lane.Cli.Views;

/// <summary>An object's members, in order.</summary>
internal sealed class JsonObject(params (string Key, object? Value)[] members)
{
    public IReadOnlyList<(string Key, object? Value)> Members => members;
}

/// <summary>How the library's values look in JSON.</summary>
internal static class JsonValues
{
    public static string Name(this SyncState state) => state switch { SyncState.Local => "local", SyncState.Published => "published", _ => "pending" };

    /// <summary>Prints one object with these members.</summary>
    public static void Json(this Output output, params (string Key, object? Value)[] members) => output.Json(json => json.Write(members));

    public static void Write(this Utf8JsonWriter json, IEnumerable<(string Key, object? Value)> members)
    {
        foreach (var (key, value) in members)
        {
            json.Write(key, value);
        }
    }

    public static void Write(this Utf8JsonWriter json, string key, object? value)
    {
        json.WritePropertyName(key);
        WriteValue(json, value);
    }

    private static void WriteValue(Utf8JsonWriter json, object? value)
    {
        switch (value)
        {
            case null:
                json.WriteNullValue();
                break;
            case string text when DirectionMarks.AreIn(text):
                json.WriteRawValue(DirectionMarks.Escape($"\"{JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), json.Options.Encoder)}\""), skipInputValidation: true);
                break;
            case string text:
                json.WriteStringValue(text);
                break;
            case int number:
                json.WriteNumberValue(number);
                break;
            case long number:
                json.WriteNumberValue(number);
                break;
            case decimal number:
                json.WriteNumberValue(number);
                break;
            case double number:
                json.WriteNumberValue(number);
                break;
            case DateOnly day:
                json.WriteStringValue(Times.Show(day));
                break;
            case bool flag:
                json.WriteBooleanValue(flag);
                break;
            case DateTimeOffset time:
                // In UTC and cut to the second, this is what Times.Show gives, without the garbage.
                json.WriteStringValue(time.UtcDateTime.AddTicks(-(time.UtcTicks % TimeSpan.TicksPerSecond)));
                break;
            case Action<Utf8JsonWriter> write:
                write(json);
                break;
            case IEnumerable<object> items:
                json.WriteStartArray();
                foreach (var item in items)
                {
                    WriteValue(json, item);
                    if (json.BytesPending > 1 << 15)
                    {
                        json.Flush();
                    }
                }

                json.WriteEndArray();
                break;
            default:
                json.WriteStartObject();
                json.Write(ObjectOf(value).Members);
                json.WriteEndObject();
                break;
        }
    }

    private static JsonObject ObjectOf(object value) => value switch
    {
        Comment comment => new(
            ("id", comment.Id), ("author", comment.Author), ("created", comment.Created), ("body", comment.Body), ("reply_to", comment.ReplyTo),
            ("position", comment.Position), ("edited", comment.Edited), ("edited_by", comment.EditedBy)),
        Attachment file => new(("name", file.Name), ("rev", file.Rev)),
        Claim claim => new(("holder", claim.Holder), ("since", claim.Since), ("expires", claim.Expires), ("provisional", claim.IsProvisional)),
        Conflict conflict => new(
            ("task", conflict.Task?.Id), ("number", conflict.Task?.Number), ("field", conflict.Field), ("kept", conflict.Kept), ("other", conflict.Other), ("actor", conflict.Actor)),
        LogEntry entry => new(
            ("time", entry.Time), ("actor", entry.Actor), ("action", entry.Action), ("task", entry.TaskId), ("number", entry.TaskNumber), ("detail", entry.Detail), ("commit", entry.Commit)),
        Problem problem => new(("code", problem.Code), ("message", problem.Message), ("hint", problem.Hint), ("fixable", problem.CanFix)),
        Progress progress => new(
            ("total", progress.Total), ("done", progress.Done), ("started", progress.Started), ("blocked", progress.Blocked), ("overdue_tasks", progress.Overdue), ("percent", progress.Percent),
            ("estimate", progress.Estimate), ("spent", progress.Spent), ("overdue", progress.IsOverdue), ("health", progress.Health), ("reason", progress.Reason)),
        TaskLink link => new(("kind", link.Kind), ("task", link.Target)),
        ChecklistItem item => new(("position", item.Position), ("text", item.Text), ("done", item.IsDone), ("section", item.Section)),
        IReadOnlyDictionary<string, object> fields => new([.. fields.Select(pair => (pair.Key, (object?)pair.Value))]),
        _ => (JsonObject)value,
    };
}
