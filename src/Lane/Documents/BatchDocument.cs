using System.Text.Json;

namespace Lane.Documents;

/// <summary>A batch's input: JSON lines or one array. Each operation is parsed only when its turn comes, to keep memory low.</summary>
internal sealed class BatchDocument
{
    private const string Example = "Each line is one object, such as {\"op\": \"create\", \"title\": \"Fix login\"}.";

    private readonly LargeInput text;
    private readonly List<(int Start, int End, int Line)> objects = [];

    public BatchDocument(Stream input) => text = LargeInput.ReadText(input, "batch", FindObjects);

    public int Count => objects.Count;

    /// <summary>What the user should hear about how the input was read.</summary>
    public string? Notice => text.Notice;

    public IEnumerable<(string Place, Operation Operation)> Operations() => objects.Select((found, i) =>
    {
        // An array on one line has no lines to tell its items apart.
        var place = objects.Count > 1 && objects[0].Line == objects[^1].Line ? $"Item {i + 1}" : $"Line {found.Line}";
        try
        {
            using var document = JsonDocument.Parse(text.Read(found.Start, found.End), new JsonDocumentOptions { AllowTrailingCommas = true });
            return (place, new BatchLine(document.RootElement).ToOperation());
        }
        catch (LaneException error)
        {
            throw error.At(place);
        }
        catch (InvalidOperationException)
        {
            throw LaneException.Invalid("bad_batch", $"{place}: a string holds half of a surrogate pair.", "Write the whole character, or both of its \\u escapes.");
        }
    });

    private void FindObjects(ReadOnlyMemory<byte> json)
    {
        var reader = new Utf8JsonReader(json.Span, new JsonReaderOptions { AllowMultipleValues = true, AllowTrailingCommas = true, MaxDepth = Limits.YamlDepth });
        var (line, counted) = (1, 0);
        try
        {
            while (reader.Read())
            {
                var start = (int)reader.TokenStartIndex;
                line += json.Span[counted..start].Count((byte)'\n');
                counted = start;
                if (reader.CurrentDepth > 0 || reader.TokenType is not (JsonTokenType.StartArray or JsonTokenType.EndArray))
                {
                    if (reader.TokenType != JsonTokenType.StartObject)
                    {
                        throw LaneException.Invalid("bad_batch", $"Line {line}: expected a JSON object.", Example);
                    }

                    reader.Skip();
                    objects.Add((start, (int)reader.BytesConsumed, line));
                }
            }
        }
        catch (JsonException error)
        {
            var reason = error.Message.Split(" LineNumber:")[0];
            throw LaneException.Invalid("bad_batch", $"Line {line}: not valid JSON{(error.LineNumber + 1 == line ? "" : $" (seen at line {error.LineNumber + 1})")}: {reason}", Example);
        }
    }
}
