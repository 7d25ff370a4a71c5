using System.Text.Json.Nodes;

namespace Lane.Interop.Canvas;

/// <summary>Reads values from JSON that any program may have written: one of the wrong kind counts as missing.</summary>
internal static class CanvasJson
{
    public static string? AsText(this JsonNode? value) => value is JsonValue scalar && scalar.TryGetValue(out string? text) ? text : null;

    public static double? AsNumber(this JsonNode? value) => value is JsonValue scalar && scalar.TryGetValue(out double number) && Math.Abs(number) < int.MaxValue ? number : null;

    /// <summary>Sets a key, or removes it for null.</summary>
    public static void Put(this JsonObject json, string key, string? text)
    {
        if (text is null)
        {
            json.Remove(key);
        }
        else
        {
            json[key] = text;
        }
    }
}
