using System.Text.Json;

namespace Lane.EndToEnd.Web;

/// <summary>Checks answers against openapi.json. It is stricter than JSON Schema: a key that is not described fails.</summary>
internal static class Contract
{
    public static string Text { get; } = File.ReadAllText(Path.Combine(TestWorld.SourceRoot, "src", "Lane.Web", "openapi.json"));

    private static JsonElement Document { get; } = JsonElement.Parse(Text);

    public static void Check(string method, string path, int status, JsonElement answer)
    {
        var parts = path.Split('?')[0].Split('/');
        bool Fits(string[] known) => known.Length == parts.Length && known.Zip(parts).All(pair => pair.First == pair.Second || pair.First.StartsWith('{'));
        var response = status != 200 ? Document.GetProperty("components").GetProperty("responses").GetProperty("Error")
            : Document.GetProperty("paths").EnumerateObject().Single(known => Fits(known.Name.Split('/'))).Value.GetProperty(method.ToLowerInvariant()).GetProperty("responses").GetProperty("200");
        Assert.Empty(Faults(response.GetProperty("content").GetProperty("application/json").GetProperty("schema"), answer, $"{method} {path}: $"));
    }

    private static IEnumerable<string> Faults(JsonElement schema, JsonElement value, string place)
    {
        JsonElement? Part(string key) => schema.TryGetProperty(key, out var part) ? part : null;
        static string[] Texts(JsonElement? list) => list is { ValueKind: JsonValueKind.Array } items ? [.. items.EnumerateArray().Select(item => item.GetString())] : list is { } one ? [one.GetString()] : [];
        if (Part("$ref") is { } reference)
        {
            return Faults(Texts(reference)[0].Split('/')[1..].Aggregate(Document, (json, key) => json.GetProperty(key)), value, place);
        }

        if (Part("oneOf") is { } choices)
        {
            return choices.EnumerateArray().Select(choice => Faults(choice, value, place).ToList()).MinBy(faults => faults.Count);
        }

        string[] kinds = value.ValueKind switch
        {
            JsonValueKind.Number => value.TryGetInt64(out _) ? ["integer", "number"] : ["number"],
            JsonValueKind.True or JsonValueKind.False => ["boolean"],
            var kind => [kind.ToString().ToLowerInvariant()],
        };
        return (Part("type") is not null && !Texts(Part("type")).Intersect(kinds).Any()) || (Part("enum") is not null && !Texts(Part("enum")).Contains(value.GetString())) ? [$"{place} can't be {value.GetRawText()}"]
            : kinds is ["array"] && Part("items") is { } item ? value.EnumerateArray().SelectMany(one => Faults(item, one, place + "[]"))
            : kinds is ["object"] && (Part("properties") ?? Part("additionalProperties")) is not null ?
            [
                .. Texts(Part("required")).Where(key => !value.TryGetProperty(key, out _)).Select(key => $"{place} lacks {key}"),
                .. value.EnumerateObject().SelectMany(member => (Part("properties") is { } known && known.TryGetProperty(member.Name, out var own) ? own : Part("additionalProperties")) is { } described
                    ? Faults(described, member.Value, $"{place}.{member.Name}")
                    : [$"{place}.{member.Name} is not described"]),
            ]
            : [];
    }
}
