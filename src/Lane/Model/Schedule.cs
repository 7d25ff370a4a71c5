using Cronos;

namespace Lane;

/// <summary>
/// When a recurring task falls due. It works in times on the clock, with no zone, so that clones whose zone data differ
/// still agree on what the occurrences are.
/// </summary>
internal sealed class Schedule
{
    /// <summary>No arithmetic on a time in these years overflows.</summary>
    public const int FirstYear = 1970;
    public const int LastYear = 2498;

    private readonly DateTime first;
    private readonly CronExpression? cron;
    private readonly int days;
    private readonly int months;

    /// <param name="text">Such as <c>weekly</c>, <c>every 2 months</c>, or a cron expression.</param>
    /// <param name="from">The first day, from which the others are counted.</param>
    /// <param name="at">The time of day. A cron expression has its own.</param>
    public Schedule(string text, DateOnly from, TimeOnly? at)
    {
        var words = text.ToLowerInvariant().Split(' ', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var (count, unit) = words switch
        {
            ["daily"] => (1, "day"),
            ["weekly"] => (1, "week"),
            ["monthly"] => (1, "month"),
            ["yearly"] => (1, "year"),
            ["every", var one] => (1, one),
            ["every", var number, var many] when int.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var n) && n is > 0 and < 1000 => (n, many),
            _ => (0, ""),
        };
        (days, months) = unit switch { "day" or "days" => (count, 0), "week" or "weeks" => (7 * count, 0), "month" or "months" => (0, count), "year" or "years" => (0, 12 * count), _ => (0, 0) };
        IsCron = days + months == 0 && words is not ["weekdays"];
        first = from.ToDateTime(IsCron ? default : at ?? default, DateTimeKind.Utc);
        cron = days + months > 0 ? null : ParseCron(IsCron ? words : [$"{first.Minute}", $"{first.Hour}", "*", "*", "1-5"], text);
    }

    public bool IsCron { get; }

    /// <summary>The latest occurrence that is not after a time.</summary>
    public DateTime? AtOrBefore(DateTime time) => time < first ? null
        : cron is null ? Nth(CountTo(time))
        : cron.GetPreviousOccurrence(Bounded(time), inclusive: true) is { } found && found >= first ? found : null;

    public DateTime? After(DateTime time) =>
        (cron is not null ? cron.GetNextOccurrence(time < first ? first : Bounded(time), inclusive: time < first) : time < first ? first : Nth(CountTo(time) + 1)) is { Year: <= LastYear } next ? next : null;

    /// <summary>What names an occurrence. But for cron it is the day alone, so that changing the time of day makes no second task.</summary>
    public string Key(DateTime occurrence) => occurrence.ToString(IsCron ? "yyyy-MM-dd'T'HH:mm" : "yyyy-MM-dd", CultureInfo.InvariantCulture);

    private static DateTime Bounded(DateTime time) => DateTime.SpecifyKind(time.Year > LastYear ? new DateTime(LastYear + 1, 1, 1) : time, DateTimeKind.Utc);

    private static CronExpression ParseCron(string[] words, string text)
    {
        static LaneException Bad(string message) => LaneException.Invalid(
            "bad_schedule", message, "Give daily, weekdays, weekly, monthly, yearly, \"every 2 weeks\", or five cron fields in quotes, such as \"0 9 * * mon,thu\".");
        try
        {
            return words.Length == 5 || words is ["@hourly" or "@daily" or "@weekly" or "@monthly" or "@yearly"] ? CronExpression.Parse(string.Join(' ', words)) : throw Bad($"'{text}' is not a schedule.");
        }
        catch (Exception error) when (error is FormatException or MissingSeedException)
        {
            throw Bad($"'{text}' is not a schedule. {error.Message.Replace("The given cron expression has an invalid format. ", "", StringComparison.Ordinal)}");
        }
    }

    /// <summary>Each is counted from the first, so the 31st is the last day of a shorter month and the 31st again after it.</summary>
    private DateTime Nth(int n) => days > 0 ? first.AddDays((long)days * n) : first.AddMonths(months * n);

    private int CountTo(DateTime time)
    {
        time = Bounded(time);
        var n = days > 0 ? (time - first).Days / days : ((12 * (time.Year - first.Year)) + time.Month - first.Month) / months;
        return Nth(n) > time ? n - 1 : n;
    }
}
