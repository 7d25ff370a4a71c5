using System.Text.Json;
using System.Text.Json.Nodes;
using Lane.Storage;

namespace Lane.Agents.Mcp;

internal enum ParameterKind
{
    Text,

    Count,
    Flag,

    /// <summary>Names, which the command takes with commas between.</summary>
    List,

    /// <summary>Texts that may hold commas, which the command takes one at a time.</summary>
    Items,
}

/// <summary>One argument of a tool, and the words that it becomes on a command line.</summary>
/// <param name="Name">Its key.</param>
/// <param name="Option">The command's option, or null for one of its arguments.</param>
/// <param name="Kind">What it takes.</param>
/// <param name="Description">What the model is told, where the name is not enough.</param>
internal sealed record ToolParameter(string Name, string? Option, ParameterKind Kind = ParameterKind.Text, string? Description = null)
{
    public bool IsRequired { get; init; }

    public JsonObject Schema()
    {
        var schema = new JsonObject { ["type"] = Kind switch { ParameterKind.Count => "integer", ParameterKind.Flag => "boolean", ParameterKind.List or ParameterKind.Items => "array", _ => "string" } };
        if (Kind is ParameterKind.List or ParameterKind.Items)
        {
            schema["items"] = new JsonObject { ["type"] = "string" };
        }

        if (Description is not null)
        {
            schema["description"] = Description;
        }

        return schema;
    }

    /// <summary>Models often give a number for text, or one item for a list. Where the meaning is plain, that is taken.</summary>
    public IEnumerable<string> Words(JsonElement value)
    {
        if (Kind == ParameterKind.Flag)
        {
            return (Lane.Words.TryFlag(value.ToString()) ?? throw Wrong(value, "true or false")) ? [Option!] : [];
        }

        List<string> texts = value.ValueKind == JsonValueKind.Array && Kind is ParameterKind.List or ParameterKind.Items ? [.. value.EnumerateArray().Select(Text)] : [Text(value)];
        if (Kind == ParameterKind.Count && (texts[0].Length is 0 or > 9 || !texts[0].All(char.IsAsciiDigit) || int.Parse(texts[0]) == 0))
        {
            throw Wrong(value, "a whole number from 1 up");
        }

        return (Kind == ParameterKind.List ? [string.Join(',', texts)] : texts).SelectMany(text => Option is null ? [text] : new[] { Option, text });
    }

    private string Text(JsonElement value)
    {
        try
        {
            return value.ValueKind is JsonValueKind.String or JsonValueKind.Number ? value.ToString() : throw Wrong(value, Kind is ParameterKind.List or ParameterKind.Items ? "a list of strings" : "a string");
        }
        catch (InvalidOperationException)
        {
            throw LaneException.Usage($"\"{Name}\" holds half of a surrogate pair.", "Write the whole character, or both of its \\u escapes.");
        }
    }

    private LaneException Wrong(JsonElement value, string wanted) =>
        LaneException.Usage($"\"{Name}\" can't be {ChangeRecord.OneLine(value.GetRawText(), 40)}.", $"Give {wanted}.");
}
