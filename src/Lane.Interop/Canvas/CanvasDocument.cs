using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lane.Documents;

namespace Lane.Interop.Canvas;

/// <summary>A file in the format JSON Canvas 1.0, with all that lane doesn't know of it.</summary>
internal sealed class CanvasDocument
{
    private const string NodesKey = "nodes";
    private const string EdgesKey = "edges";

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, AllowDuplicateProperties = false };
    private static readonly JsonWriterOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>From the lowest to the one on top.</summary>
    public List<CanvasNode> Nodes { get; private init; } = [];

    public List<CanvasEdge> Edges { get; private init; } = [];

    /// <summary>The keys beside the nodes and the edges.</summary>
    public JsonObject Rest { get; private init; } = [];

    /// <summary>Reads a canvas in any common encoding.</summary>
    /// <exception cref="DocumentException">It is not one.</exception>
    public static CanvasDocument Parse(byte[] content)
    {
        if (content.Length > Limits.FileBytes)
        {
            throw new DocumentException($"it is larger than the limit of {Limits.Size(Limits.FileBytes)}");
        }

        InputEncoding.Check(content, "canvas");
        try
        {
            var top = JsonNode.Parse(TextDecoder.ToUtf8(content).Span, documentOptions: Lenient) as JsonObject ?? throw new DocumentException("it is not a JSON object");
            var canvas = new CanvasDocument
            {
                Nodes = [.. Take(top, NodesKey).Select(json => new CanvasNode(json))],
                Edges = [.. Take(top, EdgesKey).Select(json => new CanvasEdge(json))],
                Rest = top,
            };

            // Half of a surrogate pair comes to light only when its text is used.
            canvas.ToBytes();
            canvas.Check();
            return canvas;
        }
        catch (JsonException error)
        {
            throw new DocumentException(error.LineNumber is { } line ? $"line {line + 1} is not valid JSON" : "an object in it has the same key twice");
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            throw new DocumentException("a text in it is not valid Unicode");
        }
    }

    /// <summary>A line for each node and edge, as Obsidian writes them.</summary>
    public byte[] ToBytes()
    {
        var output = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(output, Readable);
        void Value(ReadOnlySpan<byte> before, JsonNode? value)
        {
            output.Write(before);
            if (value is null)
            {
                writer.WriteNullValue();
            }
            else
            {
                value.WriteTo(writer);
            }

            writer.Flush();
            writer.Reset();
        }

        void List(ReadOnlySpan<byte> opening, IEnumerable<JsonObject> items)
        {
            output.Write(opening);
            foreach (var (index, item) in items.Index())
            {
                Value(index == 0 ? "\n\t\t"u8 : ",\n\t\t"u8, item);
            }

            output.Write("\n\t]"u8);
        }

        List("{\n\t\"nodes\":["u8, Nodes.Select(node => node.Json));
        List(",\n\t\"edges\":["u8, Edges.Select(edge => edge.Json));
        foreach (var (key, value) in Rest)
        {
            Value(",\n\t"u8, key);
            Value(":"u8, value);
        }

        output.Write("\n}\n"u8);
        return output.WrittenSpan.ToArray();
    }

    private static List<JsonObject> Take(JsonObject top, string key)
    {
        var items = top[key] ?? new JsonArray();
        top.Remove(key);
        return items is JsonArray list && list.All(item => item is JsonObject) ? [.. list.Cast<JsonObject>()] : throw new DocumentException($"'{key}' is not a list of objects");
    }

    private void Check()
    {
        var ids = new HashSet<string>();
        foreach (var (index, node) in Nodes.Index())
        {
            var fault = node.Id.Length == 0 ? $"node {index + 1} has no id"
                : !ids.Add(node.Id) ? $"two nodes have the id '{node.Id}'"
                : Array.Find(CanvasNode.Measures, key => node.Json[key].AsNumber() is null) is { } measure ? $"the node '{node.Id}' has no number for '{measure}'"
                : null;
            if (fault is not null)
            {
                throw new DocumentException(fault);
            }
        }
    }
}
