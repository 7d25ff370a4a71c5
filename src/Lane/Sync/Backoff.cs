namespace Lane.Sync;

/// <summary>
/// The wait after a lost race: random, in a window that is scaled by how long the attempt took and doubles with each loss.
/// A fixed scale is either too short for a slow remote, so that clones trip over each other for ever, or too long for a fast one.
/// </summary>
internal sealed class Backoff(Action<TimeSpan> sleep)
{
    private const int FirstWindowInAttempts = 4;
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(20);

    private TimeSpan window;

    /// <param name="attemptTook">How long the attempt that lost took.</param>
    /// <param name="untilBreak">How long it is to a better chance than any other, if one is known. The wait ends there at the latest.</param>
    public void Wait(TimeSpan attemptTook, TimeSpan? untilBreak = null)
    {
        // Attempts get quicker once the crowd has spread out. The window must not shrink with them, or the crowd is back.
        window = TimeSpan.FromTicks(Math.Min(Math.Max(2 * window.Ticks, FirstWindowInAttempts * attemptTook.Ticks), Longest.Ticks));
        var wait = window * Random.Shared.NextDouble();
        sleep(untilBreak < wait ? untilBreak.Value : wait);
    }
}
