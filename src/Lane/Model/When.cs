namespace Lane;

/// <summary>A time that a person typed. A day or a month is a stretch in the local time zone; an instant starts where it ends.</summary>
/// <param name="Start">Its first millisecond.</param>
/// <param name="End">Its last millisecond.</param>
/// <param name="FirstDay">The local day on which it starts.</param>
/// <param name="LastDay">The local day on which it ends.</param>
internal readonly record struct When(DateTimeOffset Start, DateTimeOffset End, DateOnly FirstDay, DateOnly LastDay)
{
    public static DateOnly DayOf(DateTimeOffset time) => DateOnly.FromDateTime(time.ToLocalTime().DateTime);

    /// <summary>Reads a date, a month, an instant, <c>today</c>, a weekday, or a distance such as <c>-7d</c> or <c>+2w</c>.</summary>
    /// <param name="text">What was typed.</param>
    /// <param name="now">The present.</param>
    /// <param name="direction">Where a weekday, or a distance with no sign, lies: -1 for the past and 1 for the future. With 0 a distance needs its sign.</param>
    public static When Parse(string text, DateTimeOffset now, int direction) => TryParse(text, now, direction) ?? throw LaneException.Invalid(
        "bad_date", $"'{text}' is not a date.", "Write it as year-month-day, such as 2027-03-31, or as today, tomorrow, friday, +3d or -2w (h, d, w, mo, y).");

    public static When? TryParse(string text, DateTimeOffset now, int direction)
    {
        text = text.Trim().ToLowerInvariant();
        try
        {
            return text is [>= '0' and <= '9', ..] && Absolute(text) is { } absolute ? absolute : Relative(text, now, direction) ?? (Times.TryParseDate(text) is { } date ? Days(date, date) : null);
        }
        catch (ArgumentOutOfRangeException)
        {
            return null;
        }
    }

    private static When? Absolute(string text) =>
        text.Contains(':') && Times.ParseInstant(text) is not null && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeLocal, out var time) ? At(time)
        : DateOnly.TryParseExact(text, "yyyy-MM", CultureInfo.InvariantCulture, DateTimeStyles.None, out var month) ? Days(month, month.AddMonths(1).AddDays(-1))
        : null;

    private static When? Relative(string text, DateTimeOffset now, int direction)
    {
        var today = DayOf(now);
        var sign = text is ['+', ..] ? 1 : text is ['-', ..] ? -1 : direction;
        var distance = text is ['+' or '-', .. var rest] ? rest : text;
        var digits = distance.AsSpan().IndexOfAnyExceptInRange('0', '9');
        var count = digits is > 0 and <= 6 && sign != 0 ? sign * int.Parse(distance[..digits]) : (int?)null;
        var step = direction < 0 ? -1 : 1;
        DateOnly? day = (count is null ? text : distance[digits..], count) switch
        {
            ("today", null) => today,
            ("tomorrow", null) => today.AddDays(1),
            ("yesterday", null) => today.AddDays(-1),
            ("d", { } days) => today.AddDays(days),
            ("w", { } weeks) => today.AddDays(7 * weeks),
            ("mo", { } months) => today.AddMonths(months),
            ("y", { } years) => today.AddYears(years),
            ({ Length: >= 3 }, null) => Enumerable.Range(1, 7).Select(days => (DateOnly?)today.AddDays(step * days))
                .FirstOrDefault(other => other!.Value.DayOfWeek.ToString().StartsWith(text, StringComparison.OrdinalIgnoreCase)),
            _ => null,
        };
        return day is { } found ? Days(found, found) : text == "now" ? At(now) : count is not null && Times.ParseDuration(distance) is { } span ? At(now + (sign * span)) : null;
    }

    private static When At(DateTimeOffset time) => new(time.ToUniversalTime(), time.ToUniversalTime(), DayOf(time), DayOf(time));

    private static When Days(DateOnly first, DateOnly last) => new(Midnight(first), last == DateOnly.MaxValue ? DateTimeOffset.MaxValue : Midnight(last.AddDays(1)).AddMilliseconds(-1), first, last);

    private static DateTimeOffset Midnight(DateOnly day) => new DateTimeOffset(day.ToDateTime(TimeOnly.MinValue, DateTimeKind.Local)).ToUniversalTime();
}
