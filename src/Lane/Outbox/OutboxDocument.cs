using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Lane.Outbox;

/// <summary>An outbox entry's file. docs/sandboxes.md describes it.</summary>
internal static class OutboxDocument
{
    /// <summary>The board keeps a refused entry as one of its files, with the reason added.</summary>
    public const int MostBytes = Limits.FileBytes - (2 << 20);

    private const int Format = 1;
    private const string FormatKey = "lane_outbox";

    public static byte[] Write(OutboxEntry entry)
    {
        var output = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteNumber(FormatKey, Format);
            WriteTexts(
                json, ("id", entry.Id), ("board", entry.Board), ("actor", entry.Actor), ("worktree", entry.Worktree), ("time", Times.Store(entry.Time)), ("operation", entry.Operation), ("summary", entry.Summary));
            if (entry.Refusal is { } refusal)
            {
                json.WriteStartObject("refusal");
                WriteTexts(json, ("code", refusal.Code), ("message", ChangeRecord.OneLine(refusal.Message, 2_000)), ("hint", ChangeRecord.OneLine(refusal.Hint, 2_000)));
                json.WriteEndObject();
            }

            json.WriteStartArray("changes");
            foreach (var change in entry.Changes)
            {
                string? Text(byte[]? content) => content is null ? null : change.Kind == FileKind.Attachment ? Convert.ToBase64String(content) : TextDecoder.Decode(content);
                json.WriteStartObject();
                WriteTexts(json, ("path", change.Path), ("before", Text(change.Before)), ("after", Text(change.After)));
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        output.Write("\n"u8);
        return output.WrittenSpan.ToArray();
    }

    /// <summary>Reads an entry in any common encoding.</summary>
    /// <exception cref="LaneException">It is not one.</exception>
    public static OutboxEntry Read(byte[] content)
    {
        InputEncoding.Check(content, "file");
        try
        {
            using var document = JsonDocument.Parse(TextDecoder.ToUtf8(content), new JsonDocumentOptions { AllowDuplicateProperties = false });
            return Read(document.RootElement);
        }
        catch (JsonException error)
        {
            throw Bad(error.LineNumber is { } line ? $"line {line + 1} is not valid JSON" : "it has the same key twice");
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException)
        {
            throw Bad("a value in it is of the wrong kind");
        }
    }

    public static LaneException Bad(string reason) => LaneException.Invalid("bad_outbox", $"It is not an outbox entry: {reason}.", "Get the file back as lane wrote it, or remove it.");

    private static OutboxEntry Read(JsonElement json)
    {
        var format = json.TryGetProperty(FormatKey, out var number) ? number.GetInt32() : throw Bad($"it has no '{FormatKey}'");
        if (format != Format)
        {
            throw format < Format ? Bad($"there is no format {format}") : LaneException.Invalid("newer_format", $"It has format {format}, and this lane reads only format {Format}.", "Upgrade lane.");
        }

        var changes = json.TryGetProperty("changes", out var list) ? list.EnumerateArray().Select(ReadChange).ToList() : throw Bad("it has no 'changes'");
        var time = Times.ParseInstant(Required(json, "time")) ?? throw Bad("'time' is not an instant");
        var entry = new OutboxEntry(Required(json, "id"), Required(json, "board"), Required(json, "actor").Trim(), time, Required(json, "operation"), ChangeRecord.OneLine(Text(json, "summary") ?? "", 200), changes)
        {
            Worktree = Text(json, "worktree"),
            Refusal = json.TryGetProperty("refusal", out var refusal) ? LaneException.Refused(Required(refusal, "code"), Required(refusal, "message"), Text(refusal, "hint") ?? "") : null,
        };
        return !OutboxEntry.IsId(entry.Id) || (entry.Worktree is not null && !Ids.IsId(entry.Worktree)) ? throw Bad("an id in it is malformed")
            : entry.Actor.Length is 0 or > Limits.NameCharacters || entry.Actor.Any(char.IsControl) ? throw Bad("'actor' is not a name")
            : changes.DistinctBy(change => change.Path).Count() != changes.Count ? throw Bad("it changes one file twice")
            : entry;
    }

    private static OutboxChange ReadChange(JsonElement json)
    {
        var path = Required(json, "path");
        byte[]? Bytes(string key) => Text(json, key) is not { } text ? null : BoardPaths.Classify(path).Kind == FileKind.Attachment ? Convert.FromBase64String(text) : Encoding.UTF8.GetBytes(text);
        return new OutboxChange(path, Bytes("before"), Bytes("after")) is { IsAllowed: true } change
            ? change
            : throw Bad($"'{ChangeRecord.OneLine(path, 80)}' is no change to a task, a comment or an attachment");
    }

    private static string? Text(JsonElement json, string key) => json.TryGetProperty(key, out var value) ? value.GetString() : null;

    private static string Required(JsonElement json, string key) => Text(json, key) ?? throw Bad($"it has no '{key}'");

    private static void WriteTexts(Utf8JsonWriter json, params ReadOnlySpan<(string Key, string? Text)> members)
    {
        foreach (var (key, text) in members)
        {
            if (text is not null)
            {
                json.WriteString(key, text);
            }
        }
    }
}
