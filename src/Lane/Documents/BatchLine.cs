using System.Text.Json;

namespace Lane.Documents;

/// <summary>Turns one object of a batch into an operation. A key that the operation has no use for is an error, never ignored.</summary>
internal sealed class BatchLine
{
    private static readonly string[] Operations =
        ["create", "propose", "edit", "move", "close", "reopen", "archive", "delete", "comment", "claim", "release", "link", "unlink", "rank", "approve", "reject"];

    /// <summary>Keys that lane prints and works out itself, so that a task from <c>--json</c> can be fed back as it is.</summary>
    private static readonly string[] Derived = ["category", "ready", "updated", "claimed_by", "number", "created", "rev"];

    /// <summary>What <c>show</c> adds to those. Only beside a rev are they sure to be lane's words rather than a wish.</summary>
    private static readonly string[] Shown =
    [
        "comments", "author", "started", "closed", "resolution", "aliases", "claim", "conflicts", "links", "rank", "progress", "approved_by", "attachments",
        "found_in", "known_good", "known_bad", "closing_commits", "branches", "commits",
    ];

    private readonly Dictionary<string, JsonElement> values = new(Names.Comparer);
    private readonly List<string> asked = [];

    public BatchLine(JsonElement line)
    {
        foreach (var property in line.EnumerateObject())
        {
            if (!values.TryAdd(property.Name, property.Value))
            {
                throw Bad($"The key \"{property.Name}\" appears twice.", "Keep one of them.");
            }
        }
    }

    public Operation ToOperation()
    {
        var name = Text("op") ?? throw Bad("There is no \"op\".", $"Add one of: {string.Join(", ", Operations)}.");
        name = Names.IndexOf(Operations, name.Trim()) is >= 0 and var index
            ? Operations[index]
            : throw Bad($"There is no op '{name}'.", $"{Names.Suggest(Operations, name)}Choose from: {string.Join(", ", Operations)}.");
        Operation operation = name switch
        {
            "create" => new CreateTask(Text("title") ?? "") { Changes = Changes(), Key = Text("key"), Template = Clearable("template"), RequestedNumber = Number(), Created = Created() },
            "propose" => new CreateTask(Text("title") ?? "") { Changes = Changes() with { Status = Category.Triage.Name() }, Key = Text("key"), Template = Clearable("template") },
            "link" => new LinkTasks(Required("id"), Required("kind"), List("to") ?? throw Missing("to")),
            "unlink" => new UnlinkTasks(Required("id"), Text("kind"), List("to") ?? throw Missing("to")),
            "rank" => new RankTask(Required("id"), Place()),
            "approve" => new ApproveTasks(Tasks()) { Note = Text("note") },
            "reject" => new RejectTasks(Tasks(), Required("feedback")),
            "edit" => new EditTasks(Tasks(), Changes() with { BaseBody = Clearable("base_body") }) { IfRev = Text("rev") },
            "move" => new MoveTasks(Tasks(), Required("status")),
            "close" => new CloseTasks(Tasks()) { Reason = Text("reason") },
            "reopen" => new ReopenTasks(Tasks()),
            "archive" => new ArchiveTasks(Tasks()),
            "delete" => new DeleteTasks(Tasks()),
            "comment" => new AddComment(Required("id"), Required("body")) { ReplyTo = Text("reply_to") },
            "claim" => new ClaimTasks(Tasks()),
            _ => new ReleaseTasks(Tasks()),
        };
        var isFedBack = operation is EditTasks { IfRev: not null };
        if (!isFedBack && Text("claimed_by") is not null)
        {
            throw Bad("A batch can't claim for someone else.", "Add a line {\"op\": \"claim\", \"id\": \"@key\"}, and run it with --claim NAME.");
        }

        if (name is not ("create" or "edit") && Text("rev") is not null)
        {
            throw Bad($"'{name}' can't check a \"rev\".", "Use \"op\": \"edit\", which can also set the status, or leave the rev out.");
        }

        return values.Keys.FirstOrDefault(key => Names.IndexOf(asked, key) < 0 && Names.IndexOf(Derived, key) < 0 && !(isFedBack && Names.IndexOf(Shown, key) >= 0)) is { } unknown
            ? throw Bad($"'{name}' takes no key \"{unknown}\".", $"{Names.Suggest(asked, unknown)}It takes: {string.Join(", ", asked.Except(Derived))}.")
            : operation;
    }

    private static LaneException Bad(string message, string hint) => LaneException.Invalid("bad_batch", message, hint);

    private static string Scalar(string key, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.String => value.GetString()!,
        JsonValueKind.Number => value.GetRawText(),
        _ => throw Bad($"\"{key}\" must be text, not {ChangeRecord.OneLine(value.GetRawText(), 40)}.", "Put the value in double quotes."),
    };

    private TaskChanges Changes()
    {
        var (due, start, until, blocked) = (Clearable("due"), Clearable("start"), Clearable("deferred_until"), Clearable("blocked"));
        return new TaskChanges
        {
            Title = Text("title"),
            Status = Text("status"),
            Priority = Text("priority"),
            Class = Text("class"),
            Type = Clearable("type"),
            Labels = List("labels"),
            AddLabels = List("add_labels") ?? [],
            RemoveLabels = List("remove_labels") ?? [],
            Assignees = List("assignees"),
            Due = due is { Length: > 0 } ? Times.ParseDate(due) : null,
            ClearDue = due is "",
            Parent = Clearable("parent"),
            DependsOn = List("depends_on"),
            AddDependsOn = List("add_depends_on") ?? [],
            RemoveDependsOn = List("remove_depends_on") ?? [],
            Body = Clearable("body"),
            Append = Text("append"),
            Block = blocked is "" ? null : blocked,
            Unblock = blocked is "",
            Milestone = Clearable("milestone"),
            Start = start is { Length: > 0 } ? Times.ParseDate(start) : null,
            ClearStart = start is "",
            DeferUntil = until is { Length: > 0 } ? When.Parse(until, Times.Now(TimeProvider.System), direction: 1).Start : null,
            ClearDeferral = until is "",
            Estimate = Clearable("estimate"),
            Spent = Clearable("spent"),
            Health = Clearable("health"),
            Awaiting = Clearable("awaiting"),
            Requires = List("requires"),
            Fields = CustomValues(),
            AddChecklist = Items("checklist"),
            AddAcceptance = Items("acceptance"),
            Check = Items("check"),
            Uncheck = Items("uncheck"),
        };
    }

    /// <summary>Texts that may hold commas. Objects are the checklist as <c>show</c> prints it, which the body already has.</summary>
    private List<string> Items(string key) => Find(key) switch
    {
        null or { ValueKind: JsonValueKind.Null } => [],
        { ValueKind: JsonValueKind.Array } items => [.. items.EnumerateArray().Where(item => item.ValueKind != JsonValueKind.Object || !values.ContainsKey("rev")).Select(item => Scalar(key, item))],
        { } one => [Scalar(key, one)],
    };

    private Dictionary<string, string>? CustomValues() => Find("fields") switch
    {
        null or { ValueKind: JsonValueKind.Null } => null,
        { ValueKind: JsonValueKind.Object } fields => fields.EnumerateObject().GroupBy(field => field.Name).ToDictionary(same => same.Key, same => same.Last().Value switch
        {
            _ when same.Count() > 1 => throw Bad($"The field \"{same.Key}\" appears twice.", "Keep one of them."),
            { ValueKind: JsonValueKind.Null } => "",
            { ValueKind: JsonValueKind.True or JsonValueKind.False } flag => flag.GetRawText(),
            { ValueKind: JsonValueKind.Array } items => string.Join(',', items.EnumerateArray().Select(item => Scalar(same.Key, item))),
            var value => Scalar(same.Key, value),
        }),
        _ => throw Bad("\"fields\" must be an object.", "Write it as {\"severity\": \"major\"}."),
    };

    private RankPlace Place() => (Text("before"), Text("after"), Text("position")?.ToLowerInvariant()) switch
    {
        ({ } other, null, null) => RankPlace.Before(other),
        (null, { } other, null) => RankPlace.After(other),
        (null, null, "top") => RankPlace.Top,
        (null, null, "bottom") => RankPlace.Bottom,
        (null, null, "none") => RankPlace.None,
        (null, null, var text) when YamlValue.Of(text).Integer is > 0 and var position => RankPlace.At(position),
        _ => throw Bad("'rank' needs one place.", "Give \"before\" or \"after\" with a task, or \"position\" with a number, top, bottom or none."),
    };

    private List<string> Tasks() => List("id") is { Count: > 0 } tasks ? tasks : throw Missing("id");

    private int? Number() => Text("number") is not { } text ? null
        : YamlValue.Of(text).Integer is > 0 and <= Limits.Number and var number ? number
        : throw Bad($"'{text}' is not a task's number.", $"Give a whole number from 1 to {Limits.Number}, or leave it out.");

    private DateTimeOffset? Created() => Text("created") is not { } text ? null
        : Times.ParseInstant(text) ?? throw Bad($"'{text}' is not a time.", "Write it as 2027-03-31T09:00:00Z, or leave it out.");

    private string Required(string key) => Text(key) ?? throw Missing(key);

    private static LaneException Missing(string key) => Bad($"There is no \"{key}\".", $"Add \"{key}\" to this operation.");

    private string? Text(string key) => Find(key) is { ValueKind: not JsonValueKind.Null } value ? Scalar(key, value) : null;

    /// <summary>Null if the key is absent, and empty text if its value is null.</summary>
    private string? Clearable(string key) => Text(key) ?? (values.ContainsKey(key) ? "" : null);

    private List<string>? List(string key) => Find(key) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Null } => [],
        { ValueKind: JsonValueKind.Array } items => [.. items.EnumerateArray().Select(item => Scalar(key, item))],
        { } one => [.. Scalar(key, one).Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)],
    };

    private JsonElement? Find(string key)
    {
        asked.Add(key);
        return values.TryGetValue(key, out var value) ? value : null;
    }
}
