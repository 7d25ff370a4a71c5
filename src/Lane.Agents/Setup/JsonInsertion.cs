using System.Text;
using System.Text.Json;
using Lane.Documents;

namespace Lane.Agents.Setup;

/// <summary>Adds an object to a JSON file that may have comments and trailing commas, in the file's own indentation.</summary>
internal static class JsonInsertion
{
    private static readonly JsonReaderOptions Lenient = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true, MaxDepth = 1000 };

    /// <summary>The text with an object of these members at a path, or null if the path has a value already.</summary>
    /// <exception cref="DocumentException">The text is not JSON, or something on the path is not an object.</exception>
    public static string? Insert(string text, string newline, string[] path, string[] members)
    {
        text = string.IsNullOrWhiteSpace(text) ? "{}" + newline : text;
        var json = Encoding.UTF8.GetBytes(text);
        if (Fault(json) is { } fault)
        {
            throw new DocumentException("it is not valid JSON", (int?)fault.LineNumber + 1);
        }

        var reader = new Utf8JsonReader(json, Lenient);
        reader.Read();
        for (var depth = 0; depth < path.Length; depth++)
        {
            if (reader.TokenType != JsonTokenType.StartObject)
            {
                throw new DocumentException(depth == 0 ? "it is not a JSON object" : $"its \"{path[depth - 1]}\" is not an object");
            }

            if (!Descend(ref reader, path[depth], out var lastValueEnd))
            {
                var unit = text.Split('\n').Where(line => line.TrimStart().StartsWith('"')).Select(line => line[..line.IndexOf('"')]).FirstOrDefault(indent => indent.Length > 0) ?? "  ";
                string Break(int level) => newline + string.Concat(Enumerable.Repeat(unit, level));
                string Member(int level) => $"{Break(level + 1)}\"{path[level]}\": {{"
                    + (level + 1 < path.Length ? Member(level + 1) : string.Join(',', members.Select(member => Break(level + 2) + member)))
                    + $"{Break(level + 1)}}}";

                // After the last member, and after any comment that follows it.
                var close = (int)reader.TokenStartIndex;
                var end = json.AsSpan(0, close).LastIndexOfAnyExcept(" \t\r\n"u8) + 1;
                var added = Encoding.UTF8.GetBytes(Member(depth) + (json.AsSpan(end..close).Contains((byte)'\n') ? "" : Break(depth)));
                byte[] result = [.. json[..end], .. added, .. json[end..]];

                // It is valid as it stands if the object was empty or had a trailing comma.
                return Encoding.UTF8.GetString(Fault(result) is null ? result : [.. result[..lastValueEnd], (byte)',', .. result[lastValueEnd..]]);
            }
        }

        return null;
    }

    /// <summary>Moves from the start of an object to the value of a key, or else to the object's end. Of two with one key the last counts, as it does for the agents.</summary>
    private static bool Descend(ref Utf8JsonReader reader, string key, out int lastValueEnd)
    {
        var found = reader;
        var isFound = false;
        lastValueEnd = 0;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var matches = reader.ValueTextEquals(key);
            reader.Read();
            if (matches)
            {
                found = reader;
                isFound = true;
            }

            reader.Skip();
            lastValueEnd = (int)reader.BytesConsumed;
        }

        reader = isFound ? found : reader;
        return isFound;
    }

    private static JsonException? Fault(byte[] json)
    {
        try
        {
            var reader = new Utf8JsonReader(json, Lenient);
            while (reader.Read())
            {
                reader.Skip();
            }

            return null;
        }
        catch (JsonException error)
        {
            return error;
        }
    }
}
