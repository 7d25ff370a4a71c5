using System.Buffers;
using System.Text.Encodings.Web;

namespace Lane.Web;

/// <summary>Writes small JSON objects, and reads those of requests, where a mistake is a usage error.</summary>
internal static class Json
{
    private const string Hint = "The API is described at /api/openapi.json.";

    public static byte[] Object(Action<Utf8JsonWriter> members)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            members(json);
            json.WriteEndObject();
        }

        return buffer.WrittenSpan.ToArray();
    }

    public static void WriteError(this Utf8JsonWriter json, LaneException? error, string? place = null)
    {
        if (error is null)
        {
            json.WriteNull("error");
            return;
        }

        json.WriteStartObject("error");
        json.WriteString("code", error.Code);
        json.WriteString("message", error.Message);
        json.WriteString("hint", error.Hint);
        json.WriteIfAny("place", place);
        json.WriteEndObject();
    }

    public static void WriteIfAny(this Utf8JsonWriter json, string key, string? text)
    {
        if (text is not null)
        {
            json.WriteString(key, text);
        }
    }

    public static void WriteTexts(this Utf8JsonWriter json, string key, IEnumerable<string> texts)
    {
        json.WriteStartArray(key);
        foreach (var text in texts)
        {
            json.WriteStringValue(text);
        }

        json.WriteEndArray();
    }

    /// <summary>Reads a request's object. No body at all is an empty one.</summary>
    public static T Read<T>(byte[] body, Func<JsonElement, T> read)
    {
        try
        {
            using var document = JsonDocument.Parse(body.Length == 0 ? "{}"u8.ToArray() : Documents.TextDecoder.ToUtf8(body), new JsonDocumentOptions { AllowDuplicateProperties = false });
            return document.RootElement.ValueKind == JsonValueKind.Object ? read(document.RootElement) : throw Mistake("The request must be one JSON object.");
        }
        catch (JsonException error)
        {
            throw Mistake($"The request is not valid JSON: {error.Message}");
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException)
        {
            throw Mistake($"The request has a value of the wrong kind: {error.Message}");
        }
    }

    public static JsonElement? Find(this JsonElement json, string key) => json.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;

    public static string Required(this JsonElement json, string key) => json.Find(key)?.GetString() ?? throw Mistake($"The request has no \"{key}\".");

    /// <summary>A text or a number, or each of a list of them.</summary>
    public static List<string> Texts(this JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => [.. value.EnumerateArray().SelectMany(Texts)],
        JsonValueKind.Number => [value.GetRawText()],
        JsonValueKind.String => [value.GetString()!],
        _ => throw Mistake("The request has a value that should be text, a number or a list of them."),
    };

    public static LaneException Mistake(string message) => LaneException.Usage(message, Hint);
}
