namespace Lane;

/// <summary>How numbers, estimates and time spent are written and read.</summary>
internal static class Amounts
{
    /// <summary>Sums of this many stay far inside what a decimal holds.</summary>
    private const decimal Largest = 1e15m;

    public static decimal? TryParse(string? text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && Math.Abs(number) <= Largest ? Trim(number) : null;

    public static decimal Parse(string text) => TryParse(text)
        ?? throw LaneException.Invalid("bad_number", $"'{text}' is not a number.", "Write it with digits and a point, such as 3 or 2.5.");

    /// <summary>A number in the team's own unit, or a time in hours and minutes, which counts as hours. A day has no agreed length.</summary>
    public static decimal? TryParseEffort(string? text) => text is null ? null
        : TryParse(text) is >= 0 and var number ? number
        : text.Trim().ToLowerInvariant() is var time && time.AsSpan().ContainsAny("dws") ? null
        : time.EndsWith('h') && TryParse(time[..^1]) is >= 0 and var hours ? hours
        : Times.ParseDuration(time) is { } span ? Trim(Math.Round((decimal)span.TotalMinutes / 60, 2))
        : null;

    public static decimal ParseEffort(string text) => TryParseEffort(text)
        ?? throw LaneException.Invalid("bad_number", $"'{text}' is not an amount of work.", "Give points or hours as a number, such as 3 or 2.5, or a time such as 1h30m.");

    public static decimal RequireEffort(decimal amount) => amount is >= 0 and <= Largest
        ? amount
        : throw LaneException.Invalid("bad_number", $"{Show(amount)} is not an amount of work.", "Give zero or more.");

    public static string Show(decimal number) => Trim(number).ToString(CultureInfo.InvariantCulture);

    /// <summary>Drops zeros after the point, so that 2.50 and 2.5 are stored alike.</summary>
    private static decimal Trim(decimal number) => number / 1.0000000000000000000000000000m;
}
