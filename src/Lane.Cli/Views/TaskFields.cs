using System.Text.Json;
using Lane.Code;
using Lane.Documents;
using Lane.Queries;

namespace Lane.Cli.Views;

/// <summary>A task's keys in JSON, and the choice of them that <c>--fields</c> makes.</summary>
internal sealed class TaskFields
{
    private const string CustomPrefix = "fields.";

    private static readonly Field[] OfItem =
    [
        new("id", (task, _) => task.Id), new("number", (task, _) => task.Number), new("title", (task, _) => task.Title),
        new("status", (task, _) => task.Status), new("category", (task, _) => task.Category.Name()), new("priority", (task, _) => task.Priority),
        new("class", (task, _) => task.Class), new("type", (task, _) => task.Type), new("labels", (task, _) => task.Labels),
        new("assignees", (task, _) => task.Assignees), new("due", (task, _) => task.Due),
        new("parent", (task, _) => task.Parent), new("depends_on", (task, _) => task.DependsOn), new("blocked", (task, _) => task.BlockReason),
        new("claimed_by", (task, _) => task.ClaimedBy), new("ready", (task, _) => task.IsReady),
        new("created", (task, _) => task.Created), new("updated", (task, _) => task.Updated), new("rev", (task, _) => task.Rev),
    ];

    /// <summary>Lists have these only on request, which keeps a long one small.</summary>
    private static readonly Field[] OnRequest =
    [
        new("milestone", (task, _) => task.Milestone), new("links", (task, _) => task.Links), new("rank", (task, _) => task.Rank),
        new("start", (task, _) => task.Start), new("estimate", (task, _) => task.Estimate), new("spent", (task, _) => task.Spent),
        new("health", (task, _) => task.Health), new("awaiting", (task, _) => task.Awaiting), new("requires", (task, _) => task.Requires),
        new("deferred_until", (task, _) => task.DeferredUntil), new("fields", (task, _) => task.Fields),
        new("author", (task, _) => task.Author), new("started", (task, _) => task.Started), new("closed", (task, _) => task.Closed),
        new("claim", (task, _) => task.ClaimedBy is null ? null : task.Claim),
    ];

    private static readonly Field[] OfDetail =
    [
        new("body", (_, detail) => detail?.Body), new("checklist", (_, detail) => detail?.Checklist), new("comments", (_, detail) => detail?.Comments),
        new("progress", (_, detail) => detail?.Progress), new("resolution", (_, detail) => detail?.Resolution), new("approved_by", (_, detail) => detail?.ApprovedBy),
        new("aliases", (_, detail) => detail?.Aliases), new("conflicts", (_, detail) => detail?.Conflicts), new("attachments", (_, detail) => detail?.Attachments),
        new("found_in", (_, detail) => detail?.FoundIn), new("known_good", (_, detail) => detail?.KnownGood), new("known_bad", (_, detail) => detail?.KnownBad),
        new("closing_commits", (_, detail) => detail?.ClosingCommits),
    ];

    private readonly Func<Board>? board;
    private Field[] chosen = [];

    /// <summary>Checks the keys. <paramref name="board"/> is opened only for one that may be a custom field.</summary>
    public TaskFields(IReadOnlyList<string> names, Func<Board>? board = null)
    {
        this.board = board;
        ChooseUnlessChosen(names);
    }

    public bool IsChosen => chosen.Length > 0;

    public string[] Keys => Array.ConvertAll(chosen, one => one.Key);

    /// <summary>Whether a chosen key is one that lists don't carry.</summary>
    public bool NeedsDetail => Array.Exists(chosen, one => OfDetail.Contains(one) || one.IsOfCode);

    /// <summary>The branches and commits of the one task that is printed. They come from the repository, so only a command that has them anyway prints them unasked.</summary>
    public TaskCode? Code { get; set; }

    /// <summary>What a card shows. They follow from the others, so they are printed only when they are named.</summary>
    private static Field[] Derived =>
    [
        new("is_blocked", (task, _) => task.IsBlocked), new("is_awaiting", (task, _) => task.AwaitsPerson), new("is_deferred", (task, _) => task.IsDeferred),
        new("open_dependencies", (task, _) => task.OpenDependencies), new("open_children", (task, _) => task.OpenChildren), new("conflict_count", (task, _) => task.ConflictCount),
        new("checklist_done", (task, _) => task.ChecklistDone), new("checklist_total", (task, _) => task.ChecklistTotal),
    ];

    private Field[] OfCode =>
    [
        new("branches", (_, detail) => CodeOf(detail)?.Branches) { IsOfCode = true },
        new("commits", (_, detail) => CodeOf(detail) is { } code ? Json(code.Commits) : null) { IsOfCode = true },
    ];

    public void ChooseUnlessChosen(IReadOnlyList<string> names) =>
        chosen = IsChosen ? chosen : [.. names.SelectMany(name => name == "*" ? [.. OfItem, .. OnRequest] : new[] { Find(name) }).DistinctBy(one => one.Key, Names.Comparer)];

    /// <summary>A task as a JSON value, with its long text if <paramref name="detail"/> is given, and then the <paramref name="extra"/> keys.</summary>
    public Action<Utf8JsonWriter> Json(TaskItem task, TaskDetail? detail, params (string Key, object? Value)[] extra) => json =>
    {
        json.WriteStartObject();
        foreach (var field in IsChosen ? chosen : detail is null ? OfItem : [.. OfItem, .. OnRequest, .. OfDetail, .. Code is null ? [] : OfCode])
        {
            json.Write(field.Key, field.Read(task, detail));
        }

        json.Write(extra);
        json.WriteEndObject();
    };

    /// <summary>The chosen values as text.</summary>
    public string[] Row(TaskItem task, TaskDetail? detail) => Array.ConvertAll(chosen, field => Text(field.Read(task, detail)));

    private static List<JsonObject> Json(IEnumerable<CodeCommit> commits) =>
        [.. commits.Select(commit => new JsonObject(("id", commit.Id), ("subject", commit.Subject), ("author", commit.Author), ("time", commit.Time)))];

    private static string Text(object? value) => value switch
    {
        null => "",
        bool flag => flag ? "true" : "false",
        DateTimeOffset time => Times.Show(time),
        DateOnly day => Times.Show(day),
        Claim claim => claim.Holder,
        Progress progress => $"{progress.Percent}%",
        IEnumerable<string> items => string.Join(',', items),
        IEnumerable<Attachment> files => string.Join(',', files.Select(file => file.Name)),
        IEnumerable<TaskLink> links => string.Join(',', links.Select(link => $"{link.Kind}={link.Target}")),
        IReadOnlyDictionary<string, object> fields => string.Join(';', fields.Select(pair => $"{pair.Key}={Text(pair.Value)}")),
        IReadOnlyList<ChecklistItem> items => items.Count == 0 ? "" : $"{items.Count(item => item.IsDone)} of {items.Count}",
        List<JsonObject> commits => string.Join(',', commits.Select(commit => commit.Members[0].Value)),
        IEnumerable<object> items => items.Count().ToString(),
        _ => value.ToString()!,
    };

    private TaskCode? CodeOf(TaskDetail? detail) => detail is null ? null : Code ?? board?.Invoke().GetCode(detail);

    private Field Find(string name)
    {
        Field[] all = [.. OfItem, .. OnRequest, .. OfDetail, .. OfCode, .. Derived];
        if ((Array.Find(all, field => Names.Alike(field.Key, name)) ?? Array.Find(all, field => TaskProperties.Canonical(field.Key) == TaskProperties.Canonical(name))) is { } own)
        {
            return own;
        }

        var custom = name.StartsWith(CustomPrefix, StringComparison.OrdinalIgnoreCase) ? name[CustomPrefix.Length..] : name;
        var others = custom == name ? board?.Invoke().Read(snapshot => TaskProperties.FindUsed(name, snapshot) is { IsCustom: true } ? null : TaskProperties.CustomNames(snapshot)) ?? (board is null ? [] : null) : null;
        List<string> keys = [.. all.Select(field => field.Key), .. others ?? []];
        return others is null
            ? new(name, (task, _) => CustomFields.Find(task, custom))
            : throw LaneException.Usage($"A task has no key '{name}'.", $"{Names.Suggest(keys, name)}Choose from: {string.Join(", ", keys)}.");
    }

    private sealed record Field(string Key, Func<TaskItem, TaskDetail?, object?> Read)
    {
        public bool IsOfCode { get; init; }
    }
}
