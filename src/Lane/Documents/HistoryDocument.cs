using System.Text.Json;

namespace Lane.Documents;

/// <summary>A file of log entries that are in no commit: one JSON object a line.</summary>
internal static class HistoryDocument
{
    /// <summary>An entry that <paramref name="standsAlone"/> is in a file of many tasks, so it says its own task and change.</summary>
    public static string Line(LogEntry entry, bool standsAlone = false) =>
        $$"""{"time":"{{Times.Store(entry.Time)}}","actor":{{YamlWriter.Quote(entry.Actor)}},"action":{{YamlWriter.Quote(entry.Action)}},"detail":{{YamlWriter.Quote(entry.Detail)}}"""
        + (standsAlone && entry.TaskId is { } task ? $",\"task\":{YamlWriter.Quote(task)}" : "") + (standsAlone ? $",\"change\":{YamlWriter.Quote(entry.Commit!)}}}" : "}");

    public static string[] Lines(byte[]? content) => content is null ? [] : TextDecoder.Decode(content).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);

    /// <summary>
    /// The lines of both, in order of time. Two like entries in one second are two events, so each line
    /// appears as often as it does in the file that has more of it.
    /// </summary>
    public static byte[] Union(IReadOnlyList<string> first, IReadOnlyList<string> second)
    {
        var have = first.CountBy(line => line).ToDictionary();
        var added = second.Where(line => (have[line] = have.GetValueOrDefault(line) - 1) < 0);
        return Encoding.UTF8.GetBytes(string.Concat(first.Concat(added).OrderBy(line => Parse(line, null)?.Time).Select(line => line + "\n")));
    }

    public static IEnumerable<LogEntry> Read(byte[] content, string? task) => Lines(content).Select(line => Parse(line, task)).OfType<LogEntry>();

    public static LogEntry? Parse(string line, string? task)
    {
        try
        {
            using var json = JsonDocument.Parse(line);
            string Text(string key) => json.RootElement.TryGetProperty(key, out var value) ? value.ToString() : "";
            return Times.ParseInstant(Text("time")) is { } time
                ? new LogEntry(time, Text("actor"), Text("action"), task ?? (Ids.IsId(Text("task")) ? Text("task") : null), Text("detail")) { Commit = Text("change") is { Length: > 0 } change ? change : null }
                : null;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
