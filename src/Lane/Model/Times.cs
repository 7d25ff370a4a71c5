namespace Lane;

/// <summary>How instants, dates and durations are written and read.</summary>
internal static class Times
{
    private static readonly (string Unit, TimeSpan Length)[] Units =
    [
        ("w", TimeSpan.FromDays(7)), ("d", TimeSpan.FromDays(1)), ("h", TimeSpan.FromHours(1)),
        ("m", TimeSpan.FromMinutes(1)), ("s", TimeSpan.FromSeconds(1)), ("ms", TimeSpan.FromMilliseconds(1)),
    ];

    private static readonly string[] DateFormats = ["yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "d MMM yyyy", "d MMMM yyyy", "MMM d, yyyy", "MMMM d, yyyy"];

    /// <summary>The present, to the millisecond that storage keeps.</summary>
    public static DateTimeOffset Now(TimeProvider clock) => DateTimeOffset.FromUnixTimeMilliseconds(clock.GetUtcNow().ToUnixTimeMilliseconds());

    /// <summary>Whole seconds in UTC, as output shows instants.</summary>
    public static string Show(DateTimeOffset time) => time.UtcDateTime.ToString("s") + "Z";

    /// <summary>As files hold instants. The milliseconds order what happened within one second.</summary>
    public static string Store(DateTimeOffset time) => time.Millisecond == 0 ? Show(time) : $"{time.UtcDateTime:s}.{time.Millisecond:000}Z";

    public static string Show(DateOnly date) => date.ToString("O");

    /// <summary>Reads an ISO 8601 instant. A bare date is its midnight, and a time with no zone is UTC.</summary>
    public static DateTimeOffset? ParseInstant(string? text) =>
        text is { Length: >= 10 } && text[4] == '-'
        && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? DateTimeOffset.FromUnixTimeMilliseconds(time.ToUnixTimeMilliseconds())
            : null;

    /// <summary>Reads a date in any spelling whose day and month can't be confused. A time after it is dropped.</summary>
    public static DateOnly? TryParseDate(string? text)
    {
        text = text?.Trim();
        if (ParseInstant(text) is not null && text.AsSpan().IndexOfAny("Tt ") is > 0 and var time)
        {
            text = text![..time];
        }

        return text is not null && DateOnly.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;
    }

    public static DateOnly ParseDate(string text) => TryParseDate(text)
        ?? throw LaneException.Invalid("bad_date", $"'{text}' is not a date.", "Write it as year-month-day, such as 2027-03-31.");

    /// <summary>Reads durations such as <c>90s</c>, <c>1h30m</c> and <c>2d</c>, up to ten years.</summary>
    public static TimeSpan? ParseDuration(string text)
    {
        var rest = text.AsSpan().Trim();
        var total = TimeSpan.Zero;
        do
        {
            var digits = rest.IndexOfAnyExceptInRange('0', '9');
            if (digits is <= 0 or > 12)
            {
                return null;
            }

            var count = long.Parse(rest[..digits]);
            rest = rest[digits..];
            var letters = rest.IndexOfAnyInRange('0', '9') is >= 0 and var next ? next : rest.Length;
            var unit = rest[..letters].Trim().ToString().ToLowerInvariant();
            var length = Array.Find(Units, known => known.Unit == unit).Length;
            if (length == TimeSpan.Zero || count > (TimeSpan.FromDays(3650) - total).Ticks / length.Ticks)
            {
                return null;
            }

            total += TimeSpan.FromTicks(length.Ticks * count);
            rest = rest[letters..];
        }
        while (!rest.IsEmpty);
        return total;
    }

    /// <summary>A duration in the largest unit that divides it.</summary>
    public static string Show(TimeSpan span)
    {
        var (unit, length) = Array.Find(Units, known => span.Ticks % known.Length.Ticks == 0);
        return span == TimeSpan.Zero || unit is null ? "0s" : $"{span.Ticks / length.Ticks}{unit}";
    }

    /// <summary>A duration for a glance: <c>45s</c>, <c>12m</c>, <c>3h</c>, <c>9d</c>.</summary>
    public static string Roughly(TimeSpan span) => span.Duration() switch
    {
        { TotalDays: >= 2 } length => $"{(int)length.TotalDays}d",
        { TotalHours: >= 2 } length => $"{(int)length.TotalHours}h",
        { TotalMinutes: >= 1 } length => $"{(int)length.TotalMinutes}m",
        var length => $"{(int)length.TotalSeconds}s",
    };
}
