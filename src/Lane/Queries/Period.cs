namespace Lane.Queries;

/// <summary>A stretch of time, with both its ends.</summary>
internal sealed record Period(DateTimeOffset Start, DateTimeOffset End)
{
    public static Period Always { get; } = new(DateTimeOffset.MinValue, DateTimeOffset.MaxValue);

    /// <summary>From the start of one time that a person named to the end of another. A missing end is open.</summary>
    public static Period Parse(Snapshot board, string? since, string? until)
    {
        var period = new Period(since is null ? Always.Start : Moment.Parse(board, since).Start, until is null ? Always.End : Moment.Parse(board, until).End);
        return period.Start - period.End <= Moment.Tick
            ? period
            : throw LaneException.Usage($"The period would start ({since}) after it ends ({until}).", "Give the earlier time first.");
    }

    public bool Contains(DateTimeOffset time) => time >= Start && time <= End;
}
