namespace Lane.Queries;

/// <summary>A point in the board's history that a person named, by a time or by a revision.</summary>
/// <param name="Start">Where "since then" begins: at the start of a day, or just after a revision.</param>
/// <param name="End">Where "until then" ends: at the end of a day, or with a revision.</param>
/// <param name="Version">The version, if one was named.</param>
internal sealed record Moment(DateTimeOffset Start, DateTimeOffset End, string? Version)
{
    /// <summary>The least time that storage tells apart.</summary>
    public static TimeSpan Tick { get; } = TimeSpan.FromMilliseconds(1);

    public static Moment Parse(Snapshot board, string text) => TryParse(board, text) ?? throw Unknown(text);

    public static Moment? TryParse(Snapshot board, string text)
    {
        if (When.TryParse(text, board.Now, direction: -1) is { } when)
        {
            // Times are shown to the second or the minute. One that is copied from the log must take in its entry.
            var length = !text.Contains(':') || text.Contains('.') ? Tick : TimeSpan.FromSeconds(HasSeconds(text) ? 1 : 60);
            return new Moment(when.Start, DateTimeOffset.MaxValue - when.End < length ? when.End : when.End + length - Tick, null);
        }

        return board.Store.FindRevision(text.Trim()) is { } revision ? Of(revision.Version, revision.Time) : null;
    }

    public static Moment Of(string? version, DateTimeOffset time) => new(DateTimeOffset.MaxValue - time < Tick ? time : time + Tick, time, version);

    public static LaneException Unknown(string text) => LaneException.Invalid(
        "bad_date", $"'{text}' is neither a date nor a revision.", "Write a date such as 2027-03-31, yesterday or -7d, or give a commit from: lane log --changes");

    /// <summary>The board as it stood when this began. Null if there was none.</summary>
    public string? VersionAtStart(Snapshot board) => Version ?? (Start == DateTimeOffset.MinValue ? null : board.Store.VersionAt(board.Version!, Start - Tick));

    /// <summary>The board as it stood when this was over. Null if there was none.</summary>
    public string? VersionAtEnd(Snapshot board) => Version ?? (End >= board.Now ? board.Version : board.Store.VersionAt(board.Version!, End));

    private static bool HasSeconds(string text) => text.AsSpan(text.IndexOf(':')) is [_, _, _, ':', ..];
}
