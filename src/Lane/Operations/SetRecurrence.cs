namespace Lane;

/// <summary>Adds a recurring task, or changes one. What is null is left as it is. It makes no task: <see cref="RunRecurrences"/> does.</summary>
/// <param name="name">Its name. With an occurrence's date, it decides the id of that occurrence's task.</param>
public sealed class SetRecurrence(string name) : Operation
{
    /// <summary><c>daily</c>, <c>weekdays</c>, <c>weekly</c>, <c>monthly</c>, <c>yearly</c>, one such as <c>every 2 weeks</c>, or five cron fields.</summary>
    public string? Schedule { get; init; }

    /// <summary>The first day, which also gives the day of the week or month. A new schedule starts today unless this is given.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The time of day at which it falls due, to the minute. It is midnight at first.</summary>
    public TimeOnly? At { get; init; }

    /// <summary>The last day on which it can occur.</summary>
    public DateOnly? Until { get; init; }

    /// <summary>Whether to remove its end.</summary>
    public bool ClearUntil { get; init; }

    /// <summary>An IANA time zone, such as <c>Europe/Berlin</c>. It is this machine's at first.</summary>
    public string? Zone { get; init; }

    /// <summary>The template that its tasks start from. Empty text removes it.</summary>
    public string? Template { get; init; }

    /// <summary>The due date of each task, counted from its occurrence: <c>today</c>, <c>+2d</c> or <c>friday</c>. Empty text removes it.</summary>
    public string? Due { get; init; }

    /// <summary>The values of its tasks, but for dates. The title may have <c>{date}</c>, <c>{time}</c>, <c>{week}</c>, <c>{month}</c> and <c>{year}</c>.</summary>
    public TaskChanges Changes { get; init; } = new();

    internal override string Name => "recur";

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Configure);
        var key = TaskValues.RequireName(name, "recurrence");
        var (path, old) = (BoardPaths.Recurrence(key), draft.Read(BoardPaths.Recurrence(key)));
        if (old is null && Schedule is null)
        {
            throw LaneException.NotFound("unknown_recurrence", $"There is no recurrence '{name}', and a new one needs a schedule.", $"For example: lane recur set {key} weekly --from monday");
        }

        var recurrence = new RecurrenceDocument(key, old);
        SetSchedule(recurrence, draft, isNew: old is null);
        SetValues(recurrence, draft);
        if (recurrence.Schedule.IsCron && At is not null)
        {
            throw LaneException.Usage("A cron expression has its own time of day.", "Put the minute and the hour in its first two fields, and leave out --at.");
        }

        recurrence.Fields[RecurrenceDocument.AtKey] = recurrence.Schedule.IsCron ? YamlValue.Null : recurrence.Fields[RecurrenceDocument.AtKey];
        if (!recurrence.After(DateTime.MinValue).Any())
        {
            throw LaneException.Invalid("bad_schedule", $"The recurrence '{key}' would never occur.", "Check that its schedule names a day that exists, and that --until is not before the first.");
        }

        ContentCheck.Recurrence(draft, recurrence);
        var content = recurrence.Document.ToBytes();
        draft.Write(path, content);
        draft.Notes.AddRange(content.AsSpan().SequenceEqual(old) ? [] : [new ChangeNote(null, Name, $"{(old is null ? "added" : "changed")} {key}")]);
        draft.Report = new RecurrenceDocument(key, content).ToRecurrence(draft.Board);
    }

    private void SetSchedule(RecurrenceDocument recurrence, Draft draft, bool isNew)
    {
        var fields = recurrence.Fields;
        void Set(string key, bool isGiven, YamlValue value) => fields[key] = isGiven ? value : fields[key];
        var isRescheduled = Schedule is not null && !Names.Same(Schedule.Trim(), fields[RecurrenceDocument.ScheduleKey].Text);
        Set(RecurrenceDocument.ZoneKey, Zone is not null || isNew, YamlValue.Of(Zone?.Trim() ?? WallClock.FindZone(TimeZoneInfo.Local.Id)?.Id ?? "UTC"));
        Set(RecurrenceDocument.ScheduleKey, isRescheduled, YamlValue.Of(Schedule is null ? null : Limits.Name(Schedule.Trim(), "schedule")));
        Set(RecurrenceDocument.FromKey, From is not null || isRescheduled, YamlValue.Of(From ?? DateOnly.FromDateTime(WallClock.At(draft.Now, recurrence.Zone))));
        Set(RecurrenceDocument.AtKey, At is not null, YamlValue.Of(At?.ToString("HH:mm")));
        Set(RecurrenceDocument.UntilKey, Until is not null || ClearUntil, YamlValue.Of(Until));
        Set(RecurrenceDocument.TemplateKey, Template is not null, YamlValue.Of(Template is null ? null : draft.Template(Template)?.Name));
        Set(TaskKeys.Title, Changes.Title is not null, YamlValue.Of(string.IsNullOrEmpty(Changes.Title) ? null : Limits.Title(Changes.Title)));
        Set(TaskKeys.Due, Due is not null, YamlValue.Of(string.IsNullOrWhiteSpace(Due) ? null : Due.Trim()));
        Set(TaskKeys.Author, isNew, YamlValue.Of(draft.Actor.Name));
    }

    /// <summary>The values are checked on a trial task, which also gives their proper spelling and turns names into ids.</summary>
    private void SetValues(RecurrenceDocument recurrence, Draft draft)
    {
        if (Changes is { Due: not null } or { Start: not null } or { DeferUntil: not null } || (Due is not null && When.TryParse(Due, draft.Now, 1) is { } due && due == When.TryParse(Due, draft.Now.AddDays(40), 1)))
        {
            throw LaneException.Usage("A fixed date would be the same for every occurrence.", "Count it from the occurrence, such as --due today or --due +2d. To end the recurrence, give --until DATE.");
        }

        var kept = TaskValues.Read(recurrence.Document, draft.Now) with { Body = Changes.Body ?? recurrence.Document.Body };
        var values = TaskValues.Overlay(kept, Changes with { Title = null, Body = null, Status = null }) with { Status = null };
        var task = TaskValues.Try(draft.Board, draft.Actor, values);
        var status = Changes.Status is null ? recurrence.Fields[TaskKeys.Status].Text : Changes.Status.Length == 0 ? null : TaskValues.Try(draft.Board, draft.Actor, new() { Status = Changes.Status }).Status;
        foreach (var key in TaskValues.Keys.Except([TaskKeys.Title, TaskKeys.Start, TaskKeys.Due, TaskKeys.DeferredUntil]))
        {
            // A task leaves out the usual class and type. Here they may have to override a template's.
            recurrence.Fields[key] = key switch
            {
                TaskKeys.Status => YamlValue.Of(status),
                TaskKeys.Class when values.Class is not null && task.Fields[key].IsNull => YamlValue.Of(BoardConfig.DefaultClass),
                TaskKeys.Type when !string.IsNullOrWhiteSpace(values.Type) && task.Fields[key].IsNull => YamlValue.Of(BoardConfig.DefaultType),
                _ => task.Fields[key],
            };
        }

        recurrence.Document.Body = task.Body;
    }
}
