using System.Text.Json;
using System.Text.Json.Nodes;
using ModelContextProtocol.Protocol;

namespace Lane.Agents.Mcp;

/// <summary>A tool is the command of the same name, so the two can't differ in their rules or their JSON.</summary>
internal sealed record BoardTool(string Name, string Description, params ToolParameter[] Parameters)
{
    public bool IsRead { get; init; }

    /// <summary>Whether it can replace or end something, rather than only add.</summary>
    public bool IsDestructive { get; init; }

    public Tool Describe()
    {
        var schema = new JsonObject
        {
            ["type"] = "object",
            ["properties"] = new JsonObject(Parameters.Select(parameter => KeyValuePair.Create(parameter.Name, (JsonNode?)parameter.Schema()))),
        };
        if (Array.FindAll(Parameters, parameter => parameter.IsRequired) is { Length: > 0 } required)
        {
            schema["required"] = new JsonArray([.. required.Select(parameter => JsonValue.Create(parameter.Name))]);
        }

        return new Tool
        {
            Name = Name,
            Description = Description,
            InputSchema = JsonElement.Parse(schema.ToJsonString()),
            Annotations = IsRead ? new() { ReadOnlyHint = true } : IsDestructive ? null : new() { DestructiveHint = false },
        };
    }

    /// <summary>The words of each argument that was given, by its name. Null counts as left out, and an unknown name is an error.</summary>
    public Dictionary<string, List<string>> Read(IDictionary<string, JsonElement> arguments)
    {
        var names = Array.ConvertAll(Parameters, parameter => parameter.Name);
        if (arguments.Keys.Except(names).FirstOrDefault() is { } unknown)
        {
            throw LaneException.Usage($"The tool {Name} takes no \"{unknown}\".", names.Length == 0 ? "It takes no arguments." : $"{Names.Suggest(names, unknown)}It takes: {string.Join(", ", names)}.");
        }

        var words = new Dictionary<string, List<string>>();
        foreach (var parameter in Parameters)
        {
            if (arguments.TryGetValue(parameter.Name, out var value) && value.ValueKind != JsonValueKind.Null)
            {
                words[parameter.Name] = [.. parameter.Words(value)];
            }
            else if (parameter.IsRequired)
            {
                throw LaneException.Usage($"The tool {Name} needs \"{parameter.Name}\".", $"Call it again with \"{parameter.Name}\".");
            }
        }

        return words;
    }

    /// <summary>The options, then the arguments after <c>--</c>, so that no text is ever taken for an option.</summary>
    public List<string> CommandLine(Dictionary<string, List<string>> words)
    {
        IEnumerable<string> Of(bool options) => Parameters.Where(parameter => parameter.Option is not null == options).SelectMany(parameter => words.GetValueOrDefault(parameter.Name) ?? []);
        return [.. Of(options: true), "--", .. Of(options: false)];
    }
}
