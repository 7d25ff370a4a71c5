using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lane.Documents;

namespace Lane.Agents.Mcp;

/// <summary>Keeps a result within what a client will pass to its model, and says in the result itself what was held back.</summary>
internal static class ResultPages
{
    /// <summary>Claude Code refuses a result of more than 25,000 tokens. This stays under that at two bytes a token.</summary>
    public const int Budget = 48_000;

    /// <summary>What a task's values may take beside its body and comments.</summary>
    private const int TaskBudget = Budget / 3;

    /// <summary>Room for the keys that paging adds.</summary>
    private const int Margin = 200;

    private static readonly JsonSerializerOptions Plain = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static bool Fits(string json) => Encoding.UTF8.GetByteCount(json) <= Budget;

    /// <summary>How many of a list's tasks fit in one result, and at least one.</summary>
    public static int CountThatFits(string json)
    {
        var used = Margin;
        return Math.Max(1, JsonNode.Parse(json)!["tasks"]?.AsArray().TakeWhile(task => (used += Size(task) + 1) <= Budget).Count() ?? 0);
    }

    /// <summary>A page of a result. That of one task has a part of its body and comments, and <c>next</c> says where the rest begins.</summary>
    public static string Cut(string json, string? cursor)
    {
        if (cursor is null && Fits(json))
        {
            return json;
        }

        var result = JsonNode.Parse(json)!.AsObject();
        if (result["task"] is JsonObject task)
        {
            Omit(task, TaskBudget, "body", "comments");
            PageText(result, task, cursor);
        }
        else if (result["tasks"] is JsonArray tasks)
        {
            foreach (var item in tasks)
            {
                Omit(item!.AsObject(), (Budget / tasks.Count) - Margin);
            }
        }
        else if (result["error"] is JsonObject error)
        {
            // A message may quote any amount of the caller's text.
            error["message"] = Storage.ChangeRecord.OneLine((string)error["message"]!, 2_000);
            error["hint"] = Storage.ChangeRecord.OneLine((string)error["hint"]!, 2_000);
        }

        return Text(result);
    }

    private static string Text(JsonNode? node) => DirectionMarks.Escape(node?.ToJsonString(Plain) ?? "null");

    private static int Size(JsonNode? node) => Encoding.UTF8.GetByteCount(Text(node));

    /// <summary>Leaves out the largest values until the rest fits, and names them.</summary>
    private static void Omit(JsonObject task, int budget, params string[] spared)
    {
        var sizes = task.Where(pair => !spared.Contains(pair.Key)).Select(pair => (pair.Key, Size: pair.Key.Length + 4 + Size(pair.Value))).OrderByDescending(pair => pair.Size).ToList();
        var left = sizes.Sum(pair => pair.Size);
        var omitted = sizes.TakeWhile(pair => (left -= pair.Size) + pair.Size > budget).Select(pair => pair.Key).ToList();
        omitted.ForEach(key => task.Remove(key));
        if (omitted.Count > 0)
        {
            task["omitted"] = new JsonArray([.. omitted.Select(key => JsonValue.Create(key))]);
        }
    }

    /// <summary>A cursor is a part, where the body is 0 and the comments follow, and a place in that part's text.</summary>
    private static void PageText(JsonObject result, JsonObject task, string? cursor)
    {
        List<JsonObject> parts = [task, .. task["comments"]!.AsArray().Select(comment => comment!.AsObject())];
        var texts = parts.ConvertAll(part => (string)part["body"]!);
        var (index, start) = cursor is null ? (0, 0)
            : cursor.Split(':') is [var first, var second] && uint.TryParse(first, out var part) && uint.TryParse(second, out var place)
                && part < parts.Count && place <= texts[(int)part].Length && (place == 0 || !char.IsHighSurrogate(texts[(int)part][(int)place - 1])) ? ((int)part, (int)place)
            : throw LaneException.Usage($"'{cursor}' is not a cursor of this task as it is now.", "Pass the \"next\" of the previous page, or start again without a cursor.");
        var comments = task["comments"]!.AsArray();
        comments.Clear();
        parts.ForEach(part => part["body"] = "");
        result["total_comments"] = parts.Count - 1;
        for (var room = Budget - Margin - Size(result); index < parts.Count; index++, start = 0)
        {
            room -= index == 0 ? 0 : Size(parts[index]) + 1;
            var rest = texts[index][start..];
            var taken = TextBudget.Start(rest, room, text => Size(JsonValue.Create(text)));
            if (room > 0 && (taken.Length > 0 || rest.Length == 0))
            {
                parts[index]["body"] = taken;
                if (index > 0)
                {
                    comments.Add((JsonNode)parts[index]);
                }
            }

            if (room <= 0 || taken.Length < rest.Length)
            {
                result["next"] = $"{index}:{start + taken.Length}";
                return;
            }

            room -= Size(JsonValue.Create(taken));
        }
    }
}
