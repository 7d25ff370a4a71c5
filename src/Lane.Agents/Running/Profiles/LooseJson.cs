using System.Text.Json;

namespace Lane.Agents.Running;

/// <summary>JSON from another program. A key that is missing or has another type reads as nothing.</summary>
internal readonly struct LooseJson(JsonElement element)
{
    public bool IsObject => element.ValueKind == JsonValueKind.Object;

    public bool IsTrue => element.ValueKind == JsonValueKind.True;

    public string? Text
    {
        get
        {
            try
            {
                return element.ValueKind == JsonValueKind.String ? element.GetString() : null;
            }
            catch (InvalidOperationException)
            {
                // Half of a surrogate pair, as JavaScript leaves it when it cuts text.
                return element.GetRawText()[1..^1];
            }
        }
    }

    public decimal? Number => element.ValueKind == JsonValueKind.Number && element.TryGetDecimal(out var number) && number is >= 0 and < 1e15m ? number : null;

    public long Count => (long)(Number ?? 0);

    public IEnumerable<LooseJson> Items => element.ValueKind == JsonValueKind.Array ? element.EnumerateArray().Select(item => new LooseJson(item)) : [];

    public IEnumerable<(string Key, LooseJson Value)> Pairs => IsObject ? element.EnumerateObject().Select(pair => (pair.Name, new LooseJson(pair.Value))) : [];

    public LooseJson this[string key] => IsObject && element.TryGetProperty(key, out var value) ? new(value) : default;

    /// <summary>The value, or nothing if the text is no JSON.</summary>
    public static LooseJson Parse(string text)
    {
        try
        {
            return new(JsonElement.Parse(text));
        }
        catch (JsonException)
        {
            return default;
        }
    }
}
