namespace Lane.Documents;

/// <summary>
/// A recurrence's file: its schedule, and the values of its tasks. It keeps no record of runs, on which clones could
/// disagree. An occurrence has been made if the board has its task or that task's tombstone.
/// </summary>
internal sealed class RecurrenceDocument(string name, byte[]? content)
{
    public const string ScheduleKey = "schedule";
    public const string FromKey = "from";
    public const string AtKey = "at";
    public const string UntilKey = "until";
    public const string ZoneKey = "zone";
    public const string SkipKey = "skip";
    public const string TemplateKey = "template";

    private static readonly string[] Order = [ScheduleKey, FromKey, AtKey, UntilKey, ZoneKey, SkipKey, TemplateKey, .. TaskValues.Keys, TaskKeys.Author];

    public string Name => name;

    public bool IsReadable => FrontMatter.TryParse(content, Order) is not null;

    public Document Document => field ??= Parse();

    public YamlFields Fields => Document.Fields;

    public string? Template => Fields[TemplateKey].Display;

    public Schedule Schedule => field ??= new Schedule(Fields[ScheduleKey].Display ?? "", Date(FromKey) ?? throw Bad($"has no '{FromKey}'", "--from DATE"), At);

    public TimeZoneInfo Zone => field ??= WallClock.FindZone(Fields[ZoneKey].Display ?? "UTC") ?? throw LaneException.NotFound(
        "unknown_zone", $"This machine knows no time zone '{Fields[ZoneKey].Display}'.", "Give a name such as Europe/Berlin or UTC. If it is one, install the system's tzdata package.");

    public DateOnly? Until => Date(UntilKey);

    private TimeOnly? At => Fields[AtKey].Display is not { } text ? null : ParseTime(text);

    private HashSet<string> Skipped => field ??= [.. Fields[SkipKey].Strings];

    public static TimeOnly ParseTime(string text) => TimeOnly.TryParseExact(text.Trim(), "H:mm", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
        ? time
        : throw LaneException.Invalid("bad_time", $"'{text}' is not a time of day.", "Write it as hours and minutes, such as 09:00 or 17:30.");

    public bool IsSkipped(Occurrence occurrence) => Skipped.Contains(occurrence.Key) || Skipped.Contains(Times.Show(occurrence.Day));

    /// <summary>The occurrences up to a time on the clock, latest first.</summary>
    public IEnumerable<Occurrence> Before(DateTime time)
    {
        var end = Until?.ToDateTime(TimeOnly.MaxValue) is { } last && last < time ? last : time;
        for (var found = Schedule.AtOrBefore(end); found is { } clock; found = Schedule.AtOrBefore(clock.AddMinutes(-1)))
        {
            yield return new(name, Schedule.Key(clock), clock, Zone);
        }
    }

    public IEnumerable<Occurrence> After(DateTime time)
    {
        for (var found = Schedule.After(time); found is { } clock && !(DateOnly.FromDateTime(clock) > Until); found = Schedule.After(clock))
        {
            yield return new(name, Schedule.Key(clock), clock, Zone);
        }
    }

    /// <summary>The last occurrence of a day.</summary>
    public Occurrence? On(DateOnly day) => Before(day.ToDateTime(TimeOnly.MaxValue)).FirstOrDefault() is { } last && last.Day == day ? last : null;

    /// <summary>Only the latest occurrence can be due, so that those that were missed don't flood the board.</summary>
    public Occurrence? Due(Snapshot board) => Before(WallClock.At(board.Now, Zone)).FirstOrDefault() is { } latest && IsWanted(board, latest) ? latest : null;

    public Occurrence? Next(Snapshot board) => After(WallClock.At(board.Now, Zone)).FirstOrDefault(next => IsWanted(board, next));

    public bool IsWanted(Snapshot board, Occurrence occurrence) => !IsSkipped(occurrence) && board.StateOf(occurrence.Id) is null;

    public string Title(TemplateDocument? template) => Fields[TaskKeys.Title].Display ?? template?.Document.Fields[TaskKeys.Title].Display ?? $"{name} {{date}}";

    public Recurrence ToRecurrence(Snapshot board)
    {
        var view = new Recurrence(name) { Text = TextDecoder.Decode(content) };
        try
        {
            view = view with { Schedule = Fields[ScheduleKey].Display ?? "", Zone = Fields[ZoneKey].Display ?? "UTC", Template = Template, Title = Title(null) };
            return view with { Until = Until, Due = Due(board)?.Time, Next = Next(board)?.Time, Title = Title(new Draft(board, ContentCheck.Anyone, new()).Template(Template)) };
        }
        catch (LaneException error)
        {
            return view with { Problem = error.Message };
        }
    }

    private DateOnly? Date(string key) => Fields[key].Display is not { } text ? null
        : Times.TryParseDate(text) is { Year: >= Schedule.FirstYear and <= Schedule.LastYear } day ? day
        : throw Bad($"has '{text}' for '{key}', which is no date in the years {Schedule.FirstYear} to {Schedule.LastYear}", $"--{key} DATE");

    private LaneException Bad(string fault, string option) => LaneException.Invalid("bad_recurrence", $"The recurrence '{name}' {fault}.", $"Give one with: lane recur set {name} {option}");

    private Document Parse()
    {
        try
        {
            return content is null ? new Document(Order) : Document.Parse(content, Order);
        }
        catch (DocumentException error)
        {
            throw LaneException.Invalid("bad_recurrence", $"The recurrence '{name}' can't be read: {error.Message}.", $"See it with 'lane recur show {name}', then remove it and set it again.");
        }
    }
}
