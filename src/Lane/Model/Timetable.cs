namespace Lane;

/// <summary>When a scheduled agent starts: by a cron expression on the local clock, or at an interval.</summary>
internal sealed class Timetable
{
    private const string Every = "@every";

    private readonly Schedule? cron;

    public Timetable(string text)
    {
        Text = string.Join(' ', text.Split(' ', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
        if (Text.StartsWith(Every, StringComparison.OrdinalIgnoreCase))
        {
            Interval = Times.ParseDuration(Text[Every.Length..]) is { TotalSeconds: >= 1 } span ? span : throw Bad($"'{Text}' needs a length of time, from a second to some years.");
            return;
        }

        try
        {
            cron = new Schedule(Text, new DateOnly(Schedule.FirstYear, 1, 1), at: null);
        }
        catch (LaneException error)
        {
            throw Bad(error.Message);
        }

        if (!cron.IsCron || cron.After(DateTime.UnixEpoch) is null)
        {
            throw Bad(cron.IsCron ? $"The time '{Text}' never comes." : $"'{Text}' is not a schedule.");
        }
    }

    public string Text { get; }

    /// <summary>Null for a cron expression.</summary>
    public TimeSpan? Interval { get; }

    /// <summary>The next start. A time that the clocks repeat comes once, and one that they skip comes as they jump.</summary>
    public DateTimeOffset After(DateTimeOffset time, TimeZoneInfo zone) =>
        time + Interval ?? (cron!.After(WallClock.At(time, zone)) is { } next ? WallClock.Instant(next, zone) : DateTimeOffset.MaxValue);

    private static LaneException Bad(string message) =>
        LaneException.Invalid("bad_schedule", message, "Give \"@every 30m\", @hourly, @daily, @weekly, @monthly, or five cron fields in quotes, such as \"0 9 * * mon-fri\".");
}
