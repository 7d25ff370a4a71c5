namespace Lane;

/// <summary>A task that is made again and again. <see cref="RunRecurrences"/> makes the occurrences that are due.</summary>
public sealed record Recurrence
{
    internal Recurrence(string name) => Name = name;

    /// <summary>Its name, in lower case.</summary>
    public string Name { get; }

    /// <summary>Such as <c>weekly</c>, or a cron expression.</summary>
    public string Schedule { get; internal init; } = "";

    /// <summary>The time zone whose days and hours the schedule means.</summary>
    public string Zone { get; internal init; } = "";

    /// <summary>The title of its tasks, with its placeholders.</summary>
    public string Title { get; internal init; } = "";

    /// <summary>The template that its tasks start from.</summary>
    public string? Template { get; internal init; }

    /// <summary>The last day on which it can occur.</summary>
    public DateOnly? Until { get; internal init; }

    /// <summary>The occurrence that is due and not yet made, with the offset of <see cref="Zone"/>.</summary>
    public DateTimeOffset? Due { get; internal init; }

    /// <summary>The next occurrence that is neither skipped nor made early, or null if it has ended.</summary>
    public DateTimeOffset? Next { get; internal init; }

    /// <summary>Why its schedule can't be worked out, if so.</summary>
    public string? Problem { get; internal init; }

    /// <summary>Its file on the board.</summary>
    public string Text { get; internal init; } = "";
}

/// <summary>One time that a recurrence falls due. Every clone derives the same id for its task.</summary>
/// <param name="Recurrence">The recurrence's name.</param>
/// <param name="Key">Its day, and for cron its time.</param>
/// <param name="Clock">Its time on the clock.</param>
/// <param name="Zone">Whose clock that is.</param>
internal sealed record Occurrence(string Recurrence, string Key, DateTime Clock, TimeZoneInfo Zone)
{
    public string Id => Ids.Derive($"recur\n{Recurrence}\n{Key}");

    public string Alias => $"recur:{Recurrence}:{Key}";

    public DateOnly Day => DateOnly.FromDateTime(Clock);

    public DateTimeOffset Time => WallClock.Instant(Clock, Zone);

    /// <summary>A title with its placeholders filled in.</summary>
    public string Fill(string title) => new StringBuilder(title)
        .Replace("{date}", Times.Show(Day))
        .Replace("{time}", Clock.ToString("HH:mm"))
        .Replace("{week}", $"{ISOWeek.GetYear(Clock)}-W{ISOWeek.GetWeekOfYear(Clock):00}")
        .Replace("{month}", Clock.ToString("yyyy-MM"))
        .Replace("{year}", Clock.ToString("yyyy"))
        .ToString();
}
