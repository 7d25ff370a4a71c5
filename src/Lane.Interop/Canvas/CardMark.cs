using System.Text.Json.Nodes;

namespace Lane.Interop.Canvas;

/// <summary>
/// How lane last drew a task's card, which is the base that edits are told from. It is stored in the card itself, so that an
/// editor that saves an older copy of the canvas brings the older base with it, and undoes nothing that others did since.
/// </summary>
/// <param name="Node">The card's id. A copy of the card has another.</param>
/// <param name="Task">The task's id.</param>
internal sealed record CardMark(string Node, string Task)
{
    public const string Key = "lane";

    public string Status { get; init; } = "";

    public string? Color { get; init; }

    /// <summary>The task's name, which a group's label starts with.</summary>
    public string Name { get; init; } = "";

    public string Title { get; init; } = "";

    /// <summary>The line below the title.</summary>
    public string Facts { get; init; } = "";

    /// <summary>Null if the card doesn't show the description.</summary>
    public string? Body { get; init; }

    public string? Parent { get; init; }

    /// <summary>The epic that it belonged in.</summary>
    public string? Epic { get; init; }

    /// <summary>The epic whose group it lay in, which differs only where groups overlap.</summary>
    public string? Group { get; init; }

    /// <summary>The tasks that it had an arrow from.</summary>
    public IReadOnlyList<string> After { get; init; } = [];

    public static CardMark? Read(JsonNode? value) => value is JsonObject json && json["node"].AsText() is { } node && json["task"].AsText() is { } task && Ids.IsId(task)
        ? new(node, task)
        {
            Status = json["status"].AsText() ?? "",
            Color = json["color"].AsText(),
            Name = json["name"].AsText() ?? "",
            Title = json["title"].AsText() ?? "",
            Facts = json["facts"].AsText() ?? "",
            Body = json["body"].AsText(),
            Parent = json["parent"].AsText(),
            Epic = json["epic"].AsText(),
            Group = json["group"].AsText(),
            After = [.. (json["after"] as JsonArray ?? []).Select(id => id.AsText()).OfType<string>()],
        }
        : null;

    public JsonObject ToJson()
    {
        var json = new JsonObject { ["node"] = Node, ["task"] = Task, ["status"] = Status, ["name"] = Name, ["title"] = Title, ["facts"] = Facts };
        json.Put("color", Color);
        json.Put("body", Body);
        json.Put("parent", Parent);
        json.Put("epic", Epic);
        json.Put("group", Group);
        json["after"] = new JsonArray([.. After.Select(id => (JsonNode)id)]);
        return json;
    }
}
