namespace Lane.Sync;

/// <summary>
/// The wait after a lost race: random, in a window that is scaled by how long the attempt took and doubles with each loss.
/// A fixed scale is either too short for a slow remote, so that clones trip over each other for ever, or too long for a fast one.
/// </summary>
internal sealed class Backoff(Action<TimeSpan> sleep)
{
    private const int FirstWindowInAttempts = 4;
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(20);

    /// <summary>A run may soon end by itself, so waits up to this long are not stretched to its break.</summary>
    private static readonly TimeSpan Brief = TimeSpan.FromSeconds(4);

    private TimeSpan window;

    /// <summary>Whether the waits so far were all short and random, so that none was aimed at a break.</summary>
    public bool IsBrief => window <= Brief;

    /// <param name="attemptTook">How long the attempt that lost took.</param>
    /// <param name="untilBreak">How long it is to the next of the <see cref="Breaks"/>, if a run is what holds this clone up.</param>
    public void Wait(TimeSpan attemptTook, TimeSpan? untilBreak = null)
    {
        // Attempts get quicker once the crowd has spread out. The window must not shrink with them, or the crowd is back.
        window = TimeSpan.FromTicks(Math.Min(Math.Max(2 * window.Ticks, FirstWindowInAttempts * attemptTook.Ticks), Longest.Ticks));

        // Against a run, only a break is worth a push. One that is too near is let go, so that a crowd pushes no more often than it would have.
        sleep(untilBreak is not { } until || IsBrief ? window * Random.Shared.NextDouble() : until > window / 4 ? until : until + Breaks.Period);
    }
}
