namespace Lane.Operations;

/// <summary>Takes a whole file that a person wrote for a task. Its values go through the usual path, which resolves names and applies the rules.</summary>
internal static class TypedTask
{
    /// <summary>Keys whose checks compare the new value with the old.</summary>
    private static readonly string[] Ruled =
        [TaskKeys.Status, TaskKeys.Labels, TaskKeys.Assignees, TaskKeys.Parent, TaskKeys.Milestone, TaskKeys.DependsOn, TaskKeys.Links, TaskKeys.Fields, TaskKeys.Claim];

    public static void Take(Draft draft, TaskEdit edit, TaskDocument result)
    {
        var before = edit.Task;
        bool Changed(string key) => !result.Fields[key].Same(before.Fields[key]);
        string? Text(string key) => Changed(key) ? result.Fields[key].Display ?? "" : null;
        IReadOnlyList<string>? List(string key) => !Changed(key) ? null
            : result.Fields[key].Text?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? result.Fields[key].Strings;
        var changes = new TaskChanges
        {
            Title = Text(TaskKeys.Title),
            Status = Text(TaskKeys.Status),
            Priority = Text(TaskKeys.Priority),
            Class = Text(TaskKeys.Class) is "" ? BoardConfig.DefaultClass : Text(TaskKeys.Class),
            Type = Text(TaskKeys.Type),
            Labels = List(TaskKeys.Labels),
            Assignees = List(TaskKeys.Assignees),
            Due = Text(TaskKeys.Due) is { Length: > 0 } due ? Times.ParseDate(due) : null,
            Parent = Text(TaskKeys.Parent),
            DependsOn = List(TaskKeys.DependsOn),
            Body = result.Body == before.Body ? null : result.Body,
            Milestone = Text(TaskKeys.Milestone),
            Start = Text(TaskKeys.Start) is { Length: > 0 } start ? Times.ParseDate(start) : null,
            DeferUntil = Text(TaskKeys.DeferredUntil) is { Length: > 0 } until ? When.Parse(until, draft.Now, direction: 1).Start : null,
            Estimate = Text(TaskKeys.Estimate),
            Spent = Text(TaskKeys.Spent)?.TrimStart('+'),
            Health = Text(TaskKeys.Health),
            Awaiting = Text(TaskKeys.Awaiting),
            Requires = List(TaskKeys.Requires),
            Fields = Changed(TaskKeys.Fields) ? TypedFields(before.Fields[TaskKeys.Fields], result.Fields[TaskKeys.Fields]) : null,
        };
        var links = result.Links.Select(link => before.Links.Contains(link) ? link : new TaskLink(StoredKind(draft.Config, link.Kind), draft.Resolve(link.Target))).ToList();
        foreach (var key in Ruled.Where(Changed))
        {
            result.Fields[key] = edit.Task.Fields[key];
        }

        foreach (var key in result.Fields.All.Select(field => field.Key).Where(key => before.Fields.Find(key) is null && !TaskKeys.Order.Contains(key)))
        {
            if (Meant(key, draft.Config) is { } meant)
            {
                draft.Notices.Add($"'{ChangeRecord.OneLine(result.Title, 40)}' keeps the key '{key}', but lane does nothing with it. Did you mean {meant}?");
            }
        }

        edit.Task = result;
        changes.ApplyTo(edit, draft);
        TaskLinker.Store(draft, edit, links);
    }

    /// <summary>What a key that lane doesn't know may be a slip for.</summary>
    private static string? Meant(string key, BoardConfig config) => config.FindField(key) is { } custom ? $"'{custom.Name}' under 'fields'"
        : Array.Find(TaskKeys.Order, known => TaskProperties.Canonical(known) == TaskProperties.Canonical(key) || Names.IsTypo(known, key)) is { } own ? $"'{own}'"
        : null;

    private static string StoredKind(BoardConfig config, string word) => LinkKinds.Require(config, word) is (var kind, false) && kind != LinkKinds.DependsOn && kind != LinkKinds.Parent && kind != LinkKinds.Milestone
        ? kind.Name
        : throw LaneException.Invalid("bad_link", $"A '{word}' link is not kept under this task's 'links'.", $"Add it with: lane link ID {word} ID");

    private static Dictionary<string, string> TypedFields(YamlValue old, YamlValue typed) => typed is YamlMapping or { IsNull: true } && typed.Pairs.All(pair => pair.Value is not YamlMapping || pair.Value.Same(old[pair.Key]))
        ? old.Pairs.Concat(typed.Pairs).Select(pair => pair.Key).Distinct().Where(name => !old[name].Same(typed[name])).ToDictionary(name => name, name => string.Join(',', typed[name].Strings))
        : throw LaneException.Invalid("bad_field", "'fields' must hold names with plain values.", "Write each on a line of its own, indented, such as 'severity: major'.");
}
