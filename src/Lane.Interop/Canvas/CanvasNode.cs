using System.Text.Json.Nodes;

namespace Lane.Interop.Canvas;

/// <summary>A card or a group. Keys that lane doesn't know stay as they are.</summary>
internal sealed class CanvasNode(JsonObject json)
{
    public static readonly string[] Measures = ["x", "y", "width", "height"];

    private Box? box;

    public JsonObject Json => json;

    public string Id { get; } = json["id"].AsText() ?? "";

    public bool IsGroup { get; private set; } = json["type"].AsText() == "group";

    public bool IsText => json["type"].AsText() == "text";

    /// <summary>A card's text, or a group's label.</summary>
    public string Text { get => json[TextKey].AsText() ?? ""; set => json[TextKey] = value; }

    /// <summary>Null for none, which shows as grey and which Kanvas writes as 0.</summary>
    public string? Color { get => json["color"]?.ToString() is not ("" or "0") and var color ? color : null; set => json.Put("color", value); }

    public CardMark? Mark { get => CardMark.Read(json[CardMark.Key]); set => json[CardMark.Key] = value?.ToJson(); }

    public Box Box
    {
        get => box ??= new(Measure(0), Measure(1), Measure(2), Measure(3));
        set
        {
            box = new(Math.Round(value.X), Math.Round(value.Y), Math.Round(value.Width), Math.Round(value.Height));
            (json["x"], json["y"], json["width"], json["height"]) = (box.Value.X, box.Value.Y, box.Value.Width, box.Value.Height);
        }
    }

    private string TextKey => IsGroup ? "label" : "text";

    public static CanvasNode New(string id, bool isGroup) => new(new JsonObject { ["id"] = id, ["type"] = isGroup ? "group" : "text" });

    /// <summary>Turns a card into a group, or the reverse. It keeps its id, and so its arrows.</summary>
    public void Become(bool isGroup)
    {
        json.Remove(TextKey);
        (json["type"], IsGroup) = (isGroup ? "group" : "text", isGroup);
    }

    /// <summary>Whether this is a group, and another node is in it: a card by its centre, a group as a whole.</summary>
    public bool Holds(CanvasNode other) => IsGroup && other != this && (other.IsGroup ? Box.Contains(other.Box) && Box.Area > other.Box.Area : Box.HasCentreOf(other.Box));

    private double Measure(int index) => json[Measures[index]].AsNumber() ?? 0;
}
