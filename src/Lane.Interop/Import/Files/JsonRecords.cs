using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Lane.Documents;

namespace Lane.Interop.Import;

/// <summary>
/// The objects in a JSON file, read one at a time: an array, an object that holds them under <c>tasks</c> or
/// <c>issues</c>, or one object a line.
/// </summary>
internal sealed class JsonRecords(ArraySegment<byte> content)
{
    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowMultipleValues = true, MaxDepth = Limits.YamlDepth - 4 };

    private static readonly SearchValues<byte> Between = SearchValues.Create(" \t\r\n,\u001a"u8);

    private readonly ReadOnlyMemory<byte> text = TextDecoder.ToUtf8(content);

    /// <summary>What stood before the list, in an object that holds one.</summary>
    public YamlValue Envelope { get; private set; } = YamlValue.Null;

    /// <summary>The first object, by which a format is known. Null if the file is not JSON, even if a line of it starts like JSON.</summary>
    public YamlValue First => field ??= (PastRemarks(text.Span) is var start && start is [(byte)'[', .. var inside] ? inside.TrimStart(Blanks) : start) is [(byte)'{' or (byte)'<', ..]
        ? Read().Take(20).FirstOrDefault(record => record.Value is YamlMapping).Value ?? YamlValue.Null
        : YamlValue.Null;

    public bool IsEmptyList => text.Length < 100 && TryParse(text.Span) is var whole && (whole is YamlList { Items: [] } || whole["tasks"] is YamlList { Items: [] });

    private static ReadOnlySpan<byte> Blanks => " \t\r\n"u8;

    /// <summary>One value, or null if it is not JSON.</summary>
    public static YamlValue TryParse(ReadOnlySpan<byte> json)
    {
        try
        {
            return Parse(json, out _);
        }
        catch (JsonException)
        {
            return YamlValue.Null;
        }
    }

    /// <summary>Each value with its line. A line that can't be read has a null value; a list that can't be read is an error.</summary>
    public IEnumerable<(int Line, YamlValue? Value)> Read()
    {
        var (at, line, isInList, isInEnvelope) = (0, 1, false, false);
        void Advance(int count) => (line, at) = (line + text.Span.Slice(at, count).Count((byte)'\n'), at + count);
        while (text.Span[at..].IndexOfAnyExcept(Between) is >= 0 and var blank)
        {
            Advance(blank);
            var next = text.Span[at];
            if (text.Length - at - PastRemarks(text.Span[at..]).Length is > 0 and var remarks)
            {
                Advance(remarks);
            }
            else if (next == (isInList ? ']' : '['))
            {
                if (isInEnvelope)
                {
                    yield break;
                }

                isInList = !isInList;
                Advance(1);
            }
            else if (!isInList && next == '{' && EnterEnvelope(text.Span[at..]) is > 0 and var head)
            {
                isInList = isInEnvelope = true;
                Advance(head);
            }
            else
            {
                var value = ReadValue(text.Span[at..], isInList, line, out var length);
                yield return (line, value);
                Advance(length);
            }
        }

        if (isInList)
        {
            throw Bad(line, "it ends before its list does");
        }
    }

    /// <summary>Passes over blanks, comment lines, and the fences of a copy from Markdown.</summary>
    private static ReadOnlySpan<byte> PastRemarks(ReadOnlySpan<byte> json)
    {
        for (json = json.TrimStart(Blanks); json is [(byte)'#' or (byte)'`', ..] or [(byte)'/', (byte)'/', ..];)
        {
            json = json.IndexOf((byte)'\n') is >= 0 and var end ? json[end..].TrimStart(Blanks) : [];
        }

        return json;
    }

    private static LaneException Bad(long line, string reason) => LaneException.Invalid("bad_json", $"The JSON can't be read at line {line}: {reason}.", "Mend that line, or export the file again.");

    private static YamlValue? ReadValue(ReadOnlySpan<byte> json, bool isInList, int line, out int length)
    {
        try
        {
            return Parse(json, out length);
        }
        catch (JsonException error) when (isInList)
        {
            throw Bad(line + (error.LineNumber ?? 0), error.Message.Split(" LineNumber")[0].TrimEnd('.'));
        }
        catch (JsonException)
        {
            length = json.IndexOf((byte)'\n') is >= 0 and var end ? end : json.Length;
            return null;
        }
    }

    private static YamlValue Parse(ReadOnlySpan<byte> json, out int length)
    {
        var reader = new Utf8JsonReader(json, Lenient);
        var value = reader.Read() ? Value(ref reader) : throw new JsonException();
        length = (int)reader.BytesConsumed;
        return value;
    }

    private static YamlValue Value(ref Utf8JsonReader reader)
    {
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                var pairs = new List<KeyValuePair<string, YamlValue>>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndObject)
                {
                    var key = Text(ref reader);
                    reader.Read();
                    pairs.Add(new(key, Value(ref reader)));
                }

                return new YamlMapping(pairs);
            case JsonTokenType.StartArray:
                var items = new List<YamlValue>();
                while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
                {
                    items.Add(Value(ref reader));
                }

                return new YamlList(items);
            case JsonTokenType.String:
                return YamlValue.Of(Text(ref reader));
            case JsonTokenType.Null:
                return YamlValue.Null;
            default:
                // Some programs write every number with a point, even an issue's own.
                return new YamlScalar(Encoding.UTF8.GetString(reader.CurrentDepth <= 1 && reader.ValueSpan is [.. var whole, (byte)'.', (byte)'0'] ? whole : reader.ValueSpan), isBare: true);
        }
    }

    private static string Text(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            // Half of a surrogate pair, as a program leaves when it cuts text short. Other readers accept it.
            return Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(Regex.Unescape(Encoding.UTF8.GetString(reader.ValueSpan))));
        }
    }

    /// <summary>How many bytes lead up to the list that an object holds, or 0 if the object is a record itself.</summary>
    private int EnterEnvelope(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json, Lenient);
        var pairs = new List<KeyValuePair<string, YamlValue>>();
        try
        {
            for (reader.Read(); reader.Read() && reader.TokenType == JsonTokenType.PropertyName && Text(ref reader) is not ("id" or "title" or "summary") and var key;)
            {
                if (reader.Read() && reader.TokenType == JsonTokenType.StartArray && key is "tasks" or "issues" or "items")
                {
                    Envelope = new YamlMapping(pairs);
                    return (int)reader.BytesConsumed;
                }

                pairs.Add(new(key, Value(ref reader)));
            }
        }
        catch (JsonException)
        {
            // Reading it as a record says what is wrong.
        }

        return 0;
    }
}
