using System.Text.Json.Nodes;

namespace Lane.Interop.Canvas;

/// <summary>A line between two nodes.</summary>
internal sealed class CanvasEdge(JsonObject json)
{
    public JsonObject Json => json;

    public string From => json["fromNode"].AsText() ?? "";

    public string To => json["toNode"].AsText() ?? "";

    /// <summary>The nodes at its tail and its head. Null for a line with no head or with two, which means nothing to lane.</summary>
    public (string Tail, string Head)? Arrow => (json["fromEnd"].AsText() == "arrow", json["toEnd"].AsText() != "none") switch
    {
        (false, true) => (From, To),
        (true, false) => (To, From),
        _ => null,
    };

    public static CanvasEdge New(string id, string tail, string head, bool isDown)
    {
        var edge = new CanvasEdge(new JsonObject { ["id"] = id, ["fromNode"] = tail, ["toNode"] = head });
        edge.Turn(isDown);
        return edge;
    }

    /// <summary>Makes it leave and arrive in the layout's direction.</summary>
    public void Turn(bool isDown)
    {
        var (leaves, arrives) = isDown ? ("bottom", "top") : ("right", "left");
        (json["fromSide"], json["toSide"]) = Arrow?.Tail == From ? (leaves, arrives) : (arrives, leaves);
    }
}
