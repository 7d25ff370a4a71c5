namespace Lane;

/// <summary>Between instants and what the clocks of a time zone show.</summary>
internal static class WallClock
{
    /// <summary>The time on the clock. It never runs backwards: through an hour that is repeated, it stays at that hour's end.</summary>
    public static DateTime At(DateTimeOffset time, TimeZoneInfo zone)
    {
        while (zone.IsAmbiguousTime(time) && zone.GetUtcOffset(time) < zone.GetAmbiguousTimeOffsets(time).Max())
        {
            time = time.AddMinutes(-1);
        }

        return TimeZoneInfo.ConvertTime(time, zone).DateTime;
    }

    /// <summary>When the clock first shows a time, or jumps past it.</summary>
    public static DateTimeOffset Instant(DateTime time, TimeZoneInfo zone)
    {
        time = DateTime.SpecifyKind(time, DateTimeKind.Unspecified);
        while (zone.IsInvalidTime(time))
        {
            time = time.AddMinutes(1);
        }

        return new DateTimeOffset(time, zone.IsAmbiguousTime(time) ? zone.GetAmbiguousTimeOffsets(time).Max() : zone.GetUtcOffset(time));
    }

    /// <summary>A zone by its IANA name, which means the same on every machine.</summary>
    public static TimeZoneInfo? FindZone(string name) =>
        Names.Same(name, "UTC") ? TimeZoneInfo.Utc
        : name is [>= 'A' and <= 'Z', ..] && name.All(c => char.IsAsciiLetterOrDigit(c) || c is '/' or '_' or '-' or '+') && TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone) ? zone
        : null;
}
