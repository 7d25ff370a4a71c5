namespace Lane.Sync;

/// <summary>
/// Lets others past a clone that publishes without a pause. That clone needs no fetch between pushes, so it wins every
/// race and never learns that anyone waits. It therefore stands back at set times by the clock, and those who wait try then.
/// </summary>
/// <remarks>Clocks that disagree only make them miss the break.</remarks>
internal sealed class Breaks(Clone clone)
{
    /// <summary>So many pushes in a row make a run.</summary>
    public const int RunLength = 8;

    public static readonly TimeSpan Period = TimeSpan.FromSeconds(15);

    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(4);

    /// <summary>How many pushes this clone has just made in a row.</summary>
    private int pushes;

    private DateTimeOffset Now => clone.Options.Clock.GetUtcNow();

    private TimeSpan SinceBreakBegan => TimeSpan.FromTicks(Now.UtcTicks % Period.Ticks);

    /// <summary>Waits out the break, if there is one now and this clone is on a run.</summary>
    public void TakeIfDue()
    {
        if (clone.Notes.LastPush is var (count, ended, took) && (Now - ended).Duration() < Length(took))
        {
            pushes = count;
            if (count >= RunLength && Length(took) - SinceBreakBegan is { Ticks: > 0 } rest)
            {
                clone.Options.Sleep(rest);
            }
        }
    }

    public void RecordPush(TimeSpan took) => clone.Notes.LastPush = (Math.Min(pushes + 1, RunLength), Now, took);

    public void RecordLoss() => pushes = 0;

    /// <summary>How long it is to a good moment in the next break, or null if the remote's tip is not the end of one actor's run.</summary>
    /// <remarks>Without that test, a crowd that nobody holds up would be gathered at the break again and again.</remarks>
    public TimeSpan? UntilNext(string tip, TimeSpan attemptTook)
    {
        var actors = clone.Repository.Git.Run(["rev-list", "--first-parent", $"--max-count={RunLength}", "--no-commit-header", "--format=%cn>%an", tip, "--"]).Lines;

        // A server pushes for many actors.
        if (actors.Length < RunLength || actors.DistinctBy(names => names.Split('>') is [not WriteQueue.Committer, var author] ? author : WriteQueue.Committer).Count() > 1)
        {
            return null;
        }

        // Late enough for the run's last push to have landed, and early enough to fetch and push before its next.
        var moment = Length(attemptTook) * (0.25 + (0.3 * Random.Shared.NextDouble()));
        return moment > SinceBreakBegan ? moment - SinceBreakBegan : Period + moment - SinceBreakBegan;
    }

    private static TimeSpan Length(TimeSpan attemptTook) => TimeSpan.FromTicks(Math.Clamp(3 * attemptTook.Ticks, Shortest.Ticks, Longest.Ticks));
}
