namespace Lane.Documents;

/// <summary>The values for a new task, as a template or a recurrence holds them: a task's keys, with dates that count from the day it is made.</summary>
internal static class TaskValues
{
    public static readonly string[] Keys =
    [
        TaskKeys.Title, TaskKeys.Status, TaskKeys.Priority, TaskKeys.Class, TaskKeys.Type, TaskKeys.Labels, TaskKeys.Assignees, TaskKeys.Start, TaskKeys.Due, TaskKeys.Estimate,
        TaskKeys.Health, TaskKeys.Parent, TaskKeys.Milestone, TaskKeys.DependsOn, TaskKeys.Fields, TaskKeys.Requires, TaskKeys.Awaiting, TaskKeys.DeferredUntil,
    ];

    /// <summary>The values but the title, for a task made at a time. Days are those of <paramref name="zone"/>, or this machine's.</summary>
    public static TaskChanges Read(Document document, DateTimeOffset now, TimeZoneInfo? zone = null)
    {
        var fields = document.Fields;
        string? Text(string key) => fields[key].Display is { Length: > 0 } text ? text : null;

        // When counts in this machine's days, so it is given the noon here of the day there.
        When? Day(string key) => Text(key) is not { } text ? null
            : When.Parse(text, zone is null ? now : new DateTimeOffset(DateTime.SpecifyKind(WallClock.At(now, zone).Date.AddHours(12), DateTimeKind.Local)), direction: 1);
        return new TaskChanges
        {
            Status = Text(TaskKeys.Status),
            Priority = Text(TaskKeys.Priority),
            Class = Text(TaskKeys.Class),
            Type = Text(TaskKeys.Type),
            Labels = List(fields[TaskKeys.Labels]),
            Assignees = List(fields[TaskKeys.Assignees]),
            Start = Day(TaskKeys.Start)?.FirstDay,
            Due = Day(TaskKeys.Due)?.LastDay,
            DeferUntil = Day(TaskKeys.DeferredUntil) is not { } until ? null
                : zone is not null && until.Start != until.End ? WallClock.Instant(until.FirstDay.ToDateTime(default), zone) : When.Parse(Text(TaskKeys.DeferredUntil)!, now, direction: 1).Start,
            Estimate = Text(TaskKeys.Estimate),
            Health = Text(TaskKeys.Health),
            Parent = Text(TaskKeys.Parent),
            Milestone = Text(TaskKeys.Milestone),
            DependsOn = List(fields[TaskKeys.DependsOn]),
            Requires = List(fields[TaskKeys.Requires]),
            Awaiting = Text(TaskKeys.Awaiting),
            Fields = fields[TaskKeys.Fields] is YamlMapping or { IsNull: true }
                ? fields[TaskKeys.Fields].Pairs.DistinctBy(pair => pair.Key).ToDictionary(pair => pair.Key, pair => string.Join(',', pair.Value.Strings))
                : throw LaneException.Invalid("bad_field", "'fields' is not a mapping.", "Write it as: fields: {severity: major}"),
            Body = document.Body,
        };
    }

    /// <summary>A list, which people also write as one text with commas.</summary>
    public static IReadOnlyList<string>? List(YamlValue value) =>
        value is YamlList ? value.Strings : value.Display?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    /// <summary>What <paramref name="over"/> sets takes the place of what <paramref name="under"/> does, but its body is added.</summary>
    public static TaskChanges Overlay(TaskChanges under, TaskChanges over)
    {
        var custom = over.Fields ?? new Dictionary<string, string>();
        return over with
        {
            Status = over.Status ?? under.Status,
            Priority = over.Priority ?? under.Priority,
            Class = over.Class ?? under.Class,
            Type = over.Type ?? under.Type,
            Labels = over.Labels ?? under.Labels,
            Assignees = over.Assignees ?? under.Assignees,
            Start = over.Start ?? (over.ClearStart ? null : under.Start),
            Due = over.Due ?? (over.ClearDue ? null : under.Due),
            DeferUntil = over.DeferUntil ?? (over.ClearDeferral ? null : under.DeferUntil),
            Estimate = over.Estimate ?? under.Estimate,
            Health = over.Health ?? under.Health,
            Parent = over.Parent ?? under.Parent,
            Milestone = over.Milestone ?? under.Milestone,
            DependsOn = over.DependsOn ?? under.DependsOn,
            Requires = over.Requires ?? under.Requires,
            Awaiting = over.Awaiting ?? under.Awaiting,
            Fields = (under.Fields ?? custom).Where(pair => !custom.Keys.Any(key => Names.Alike(key, pair.Key))).Concat(custom).ToDictionary(),
            Body = string.IsNullOrWhiteSpace(under.Body) ? over.Body : string.IsNullOrEmpty(over.Body) ? under.Body : $"{under.Body.TrimEnd('\r', '\n')}\n\n{over.Body}",
        };
    }

    /// <summary>Checks values by giving them to a task that is then thrown away, and returns that task.</summary>
    public static TaskDocument Try(Snapshot board, Actor actor, TaskChanges values)
    {
        var draft = new Draft(board, actor, new());
        var edit = TaskEdit.New(draft);
        values.ApplyTo(edit, draft);
        return edit.Task;
    }

    /// <summary>The name of a template or a recurrence as it is stored. It is part of a path, also on systems that ignore case.</summary>
    public static string RequireName(string name, string what) => name.Trim().ToLowerInvariant() is var lower && IsName(lower) ? lower
        : throw LaneException.Invalid("bad_name", $"'{ChangeRecord.OneLine(name, 70)}' can't be the name of a {what}.", "Use up to 60 letters, digits, - and _, such as: weekly-report");

    public static bool IsName(string name) => name is [not '-', ..] and { Length: <= 60 } && name.All(c => (char.IsLetterOrDigit(c) && c == char.ToLowerInvariant(c)) || c is '-' or '_');
}
