using System.Text.Json;

namespace Lane.Cli.Views;

/// <summary>A task's keys in JSON, and the choice of them that <c>--fields</c> makes.</summary>
internal sealed class TaskFields
{
    private static readonly Field[] OfItem =
    [
        new("id", (task, _) => task.Id), new("number", (task, _) => task.Number), new("title", (task, _) => task.Title),
        new("status", (task, _) => task.Status), new("category", (task, _) => task.Category.Name()), new("priority", (task, _) => task.Priority),
        new("class", (task, _) => task.Class), new("type", (task, _) => task.Type), new("labels", (task, _) => task.Labels),
        new("assignees", (task, _) => task.Assignees), new("due", (task, _) => task.Due is { } due ? Times.Show(due) : null),
        new("parent", (task, _) => task.Parent), new("depends_on", (task, _) => task.DependsOn), new("blocked", (task, _) => task.BlockReason),
        new("claimed_by", (task, _) => task.ClaimedBy), new("ready", (task, _) => task.IsReady),
        new("created", (task, _) => task.Created), new("updated", (task, _) => task.Updated), new("rev", (task, _) => task.Rev),
    ];

    private static readonly Field[] OfDetail =
    [
        new("body", (_, detail) => detail?.Body), new("comments", (_, detail) => detail?.Comments), new("author", (_, detail) => detail?.Author),
        new("started", (_, detail) => detail?.Started), new("closed", (_, detail) => detail?.Closed),
        new("resolution", (_, detail) => detail?.Resolution), new("aliases", (_, detail) => detail?.Aliases),
        new("claim", (task, _) => task.ClaimedBy is null ? null : task.Claim), new("conflicts", (_, detail) => detail?.Conflicts),
    ];

    private readonly Field[] chosen;

    public TaskFields(IReadOnlyList<string> names)
    {
        Field[] all = [.. OfItem, .. OfDetail];
        var keys = Array.ConvertAll(all, field => field.Key);
        chosen = [.. names.Distinct(Names.Comparer).Select(name => Names.IndexOf(keys, name) is >= 0 and var index
            ? all[index]
            : throw LaneException.Usage($"A task has no key '{name}'.", $"{Names.Suggest(keys, name)}Choose from: {string.Join(", ", keys)}."))];
    }

    public bool IsChosen => chosen.Length > 0;

    /// <summary>Whether a chosen key is one that lists don't carry.</summary>
    public bool NeedsDetail => Array.Exists(chosen, OfDetail.Contains);

    /// <summary>A task as a JSON value, with its long text if <paramref name="detail"/> is given.</summary>
    public Action<Utf8JsonWriter> Json(TaskItem task, TaskDetail? detail) => json =>
    {
        json.WriteStartObject();
        foreach (var field in IsChosen ? chosen : detail is null ? OfItem : [.. OfItem, .. OfDetail])
        {
            json.Write(field.Key, field.Read(task, detail));
        }

        json.WriteEndObject();
    };

    /// <summary>The chosen values as text.</summary>
    public string[] Row(TaskItem task, TaskDetail? detail) => Array.ConvertAll(chosen, field => field.Read(task, detail) switch
    {
        null => "",
        bool flag => flag ? "true" : "false",
        DateTimeOffset time => Times.Show(time),
        Claim claim => claim.Holder,
        IEnumerable<string> items => string.Join(',', items),
        IEnumerable<object> items => items.Count().ToString(),
        var value => value.ToString()!,
    });

    private sealed record Field(string Key, Func<TaskItem, TaskDetail?, object?> Read);
}
