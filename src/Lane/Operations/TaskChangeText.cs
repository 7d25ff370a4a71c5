namespace Lane.Operations;

/// <summary>Says in a few words how a task changed, for the log.</summary>
internal static class TaskChangeText
{
    public static List<string> Describe(TaskDocument before, TaskDocument after, Func<string, string> nameOf)
    {
        var changes = new List<string>();
        foreach (var key in after.Fields.All.Concat(before.Fields.All).Select(field => field.Key).Distinct())
        {
            var (old, now) = (before.Fields[key], after.Fields[key]);
            if (!old.Same(now) && Describe(key, old, now, key is TaskKeys.DependsOn or TaskKeys.Parent or TaskKeys.Milestone or TaskKeys.Links ? nameOf : text => text) is { } change)
            {
                changes.Add(change);
            }
        }

        if (before.Body != after.Body)
        {
            changes.Add(Body(before.Body, after.Body));
        }

        return changes;
    }

    private static string? Describe(string key, YamlValue old, YamlValue now, Func<string, string> show)
    {
        string Show(YamlValue value) => value.Display is { } text ? ChangeRecord.OneLine(show(text), 50) : "none";
        return key switch
        {
            TaskKeys.Updated or TaskKeys.Started or TaskKeys.Closed or TaskKeys.Conflicts or TaskKeys.ClosingCommits => null,
            TaskKeys.FoundIn or TaskKeys.KnownGood or TaskKeys.KnownBad => Values(key, old, now, LogEntry.Short),
            TaskKeys.Status => $"{Show(old)} -> {Show(now)}",
            TaskKeys.Claim when now.IsNull => $"released from {Show(old["holder"])}",
            TaskKeys.Claim when old["token"].Same(now["token"]) => null,
            TaskKeys.Claim => old.IsNull || old["holder"].Same(now["holder"]) ? "claimed" : $"claimed from {Show(old["holder"])}",
            TaskKeys.Blocked => now.IsNull ? "unblocked" : $"blocked: {Show(now)}",
            TaskKeys.Rank => now.IsNull ? "unranked" : null,
            TaskKeys.ApprovedBy => now.IsNull ? null : "approved",
            TaskKeys.Links or TaskKeys.Fields => string.Join("; ", now.Pairs.Concat(old.Pairs).Select(pair => pair.Key).Distinct()
                .Where(name => !old[name].Same(now[name])).Select(name => Values(name, old[name], now[name], show))),
            _ => Values(key, old, now, show),
        };
    }

    private static string Values(string key, YamlValue old, YamlValue now, Func<string, string> show)
    {
        string Show(YamlValue value) => value.Display is { } text ? ChangeRecord.OneLine(show(text), 50) : "none";
        return old is YamlList || now is YamlList
            ? string.Join(' ', [key, .. now.Strings.Except(old.Strings).Select(item => "+" + show(item)), .. old.Strings.Except(now.Strings).Select(item => "-" + show(item))])
            : old.IsNull ? $"{key} {Show(now)}" : $"{key} {Show(old)} -> {Show(now)}";
    }

    private static string Body(string before, string after)
    {
        // Ticks change no length.
        var ticked = before.Length == after.Length ? Checklist.Read(before).Zip(Checklist.Read(after)).Where(pair => pair.First.IsDone != pair.Second.IsDone).Select(pair => pair.Second).ToList() : [];
        return after.StartsWith(before, StringComparison.Ordinal) ? $"body + {after[before.Length..].Trim()}"
            : ticked.Count > 0 ? string.Join("; ", ticked.Select(item => $"{(item.IsDone ? "checked" : "unchecked")} {item.Text}"))
            : "body changed";
    }
}
