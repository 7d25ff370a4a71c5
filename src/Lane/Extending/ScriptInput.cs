using System.Text.Encodings.Web;
using System.Text.Json;

namespace Lane.Extending;

/// <summary>The JSON that a script reads on its standard input. docs/extending.md describes it.</summary>
/// <param name="Script">The script that it is for.</param>
/// <param name="Operation">What the log calls the change.</param>
/// <param name="Board">Which of the project's boards it is.</param>
/// <param name="Effects">The change.</param>
/// <param name="Sync">Where the change has got to, once it is made.</param>
internal sealed record ScriptInput(Script Script, string Operation, string Board, ChangeEffects Effects, SyncState? Sync)
{
    /// <summary>The tasks that exist when the script runs, or did until the change.</summary>
    public List<string> Ids => [.. Effects.TasksWith(Script.Event).Where(task => !(Script.IsBefore && task.IsNew)).Select(task => task.Id)];

    /// <summary>One line of JSON, with each task as it is on <paramref name="board"/>, which holds the change.</summary>
    public byte[] ToJson(Snapshot board)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteString("when", Script.When);
            json.WriteString("event", Script.Event);
            json.WriteString("operation", Operation);
            json.WriteString("actor", Effects.Actor.Name);
            json.WriteString("board", Board);
            json.WriteString("sync", Sync?.ToString().ToLowerInvariant());
            json.WriteStartArray("tasks");
            foreach (var effect in Effects.TasksWith(Script.Event))
            {
                Write(json, effect, board);
            }

            json.WriteEndArray();
            Write(json, Effects.SettingsWith(Script.Event));
            json.WriteEndObject();
        }

        bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    private static void Write(Utf8JsonWriter json, string key, IEnumerable<string> items)
    {
        json.WriteStartArray(key);
        items.ToList().ForEach(json.WriteStringValue);
        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, List<FieldChange> changes)
    {
        json.WriteStartArray("changes");
        foreach (var change in changes)
        {
            json.WriteStartObject();
            json.WriteString("field", change.Field);
            json.WritePropertyName("before");
            YamlJson.Write(json, change.BeforeValue);
            json.WritePropertyName("after");
            YamlJson.Write(json, change.AfterValue);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void Write(Utf8JsonWriter json, TaskItem task)
    {
        json.WritePropertyName("number");
        YamlJson.Write(json, YamlValue.Of(task.Number));
        (string Key, string? Text)[] texts =
        [
            ("title", task.Title), ("status", task.Status), ("category", task.Category.Name()), ("priority", task.Priority), ("class", task.Class), ("type", task.Type),
            ("due", task.Due is { } due ? Times.Show(due) : null), ("parent", task.Parent), ("blocked", task.BlockReason), ("claimed_by", task.ClaimedBy),
            ("created", Times.Show(task.Created)), ("updated", Times.Show(task.Updated)), ("rev", task.Rev),
        ];
        Array.ForEach(texts, member => json.WriteString(member.Key, member.Text));
        Write(json, "labels", task.Labels);
        Write(json, "assignees", task.Assignees);
        Write(json, "depends_on", task.DependsOn);
        json.WriteBoolean("ready", task.IsReady);
    }

    private void Write(Utf8JsonWriter json, TaskEffect effect, Snapshot board)
    {
        json.WriteStartObject();

        // Each draft gives a new task another id, so the one in this draft would name nothing.
        json.WriteString("id", Script.IsBefore && effect.IsNew ? null : effect.Id);
        if ((effect.Deleted?.Task ?? board.Find(effect.Id)) is { } task)
        {
            Write(json, task);
            json.WriteString("body", effect.Deleted?.Body ?? TaskDocument.Parse(task.Id, board.ReadFile(BoardPaths.Task(task.Id))).Body);
        }

        Write(json, "events", effect.Events);
        Write(json, effect.Changes);
        json.WriteEndObject();
    }
}
