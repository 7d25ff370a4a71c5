using System.Text;
using System.Text.Json;
using Lane.Storage;

namespace Lane.Agents.Asking;

/// <summary>What an agent wants for one task.</summary>
/// <param name="Name">What it called the task.</param>
/// <param name="Task">The task as it was shown, or null if it was not asked about that one.</param>
internal sealed record Proposal(string Name, TaskItem? Task)
{
    public TaskChanges Changes { get; init; } = new();

    public string? Reason { get; init; }

    /// <summary>Why it is not taken.</summary>
    public LaneException? Refusal { get; init; }
}

/// <summary>Reads an agent's triage. It may set three values of the tasks that it was shown, and nothing else.</summary>
internal static class Proposals
{
    private const int MostStarts = 1_000;

    private static readonly string[] Keys = ["id", "priority", "type", "labels", "reason"];

    public static List<Proposal> Read(string answer, IReadOnlyList<TaskItem> tasks)
    {
        var proposals = new List<Proposal>();
        var found = Objects(answer);
        foreach (var json in found)
        {
            var proposal = Read(json, tasks);
            proposals.Add(proposal.Task is not null && proposals.Exists(earlier => earlier.Task == proposal.Task) ? proposal with { Refusal = Bad("It was proposed for twice, and only the first counts.") } : proposal);
        }

        var silence = Bad(found.Count > 0 ? "The agent proposed nothing for it." : $"The agent's answer holds no JSON proposals: {ChangeRecord.OneLine(answer, 100)}");
        return [.. proposals, .. tasks.Except(proposals.Select(proposal => proposal.Task)).Select(task => new Proposal(task!.Name, task) { Refusal = silence })];
    }

    private static LaneException Bad(string message) => LaneException.Invalid("bad_proposal", message, "Ask again, or set the values yourself with: lane edit");

    private static Proposal Read(JsonElement json, IReadOnlyList<TaskItem> tasks)
    {
        var proposal = new Proposal("?", null);
        try
        {
            JsonElement? Value(string key) => json.TryGetProperty(key, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
            var name = Text("id", Value("id")) ?? "?";
            var task = tasks.FirstOrDefault(shown => Names.IndexOf([shown.Name, shown.Handle, shown.Id], name.TrimStart('#')) >= 0);
            proposal = new(task?.Name ?? ChangeRecord.OneLine(name, 40), task);
            if (task is null)
            {
                throw Bad("The agent was not asked about it.");
            }

            if (json.EnumerateObject().Select(member => member.Name).Except(Keys).FirstOrDefault() is { } other)
            {
                throw Bad($"Triage can't set \"{ChangeRecord.OneLine(other, 40)}\".");
            }

            var labels = Value("labels") is { ValueKind: JsonValueKind.Array } items ? items.EnumerateArray().Select(item => Text("labels", item)) : [Text("labels", Value("labels"))];
            return proposal with
            {
                Changes = new()
                {
                    Priority = Text("priority", Value("priority")),
                    Type = Text("type", Value("type")),
                    AddLabels = [.. labels.OfType<string>().SelectMany(label => label.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))],
                },
                Reason = Text("reason", Value("reason")) is { } reason ? ChangeRecord.OneLine(reason, 300) : null,
            };
        }
        catch (Exception error) when (error is LaneException or InvalidOperationException)
        {
            return proposal with { Refusal = error as LaneException ?? Bad("Its text holds half of a surrogate pair.") };
        }
    }

    private static string? Text(string key, JsonElement? value) => value switch
    {
        null => null,
        { ValueKind: JsonValueKind.String or JsonValueKind.Number } text => text.ToString().Trim() is { Length: > 0 } trimmed ? trimmed : null,
        _ => throw Bad($"\"{key}\" must be text, not {ChangeRecord.OneLine(value.Value.GetRawText(), 40)}."),
    };

    /// <summary>Every object with an id, whatever prose, fence, list or wrapper the model put around them.</summary>
    private static List<JsonElement> Objects(string answer)
    {
        var (bytes, found) = (Encoding.UTF8.GetBytes(answer), new List<JsonElement>());
        for (int at = 0, tries = 0; tries < MostStarts && bytes.AsSpan(at).IndexOf((byte)'{') is >= 0 and var next; tries++)
        {
            var reader = new Utf8JsonReader(bytes.AsSpan(at += next), new JsonReaderOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip });
            try
            {
                if (JsonElement.ParseValue(ref reader) is var json && json.TryGetProperty("id", out _))
                {
                    found.Add(json);
                    at += (int)reader.BytesConsumed - 1;
                }
            }
            catch (Exception error) when (error is JsonException or InvalidOperationException)
            {
                // A brace in prose.
            }

            at++;
        }

        return found;
    }
}
