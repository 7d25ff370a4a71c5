namespace Lane.Sync;

/// <summary>
/// The wait after a lost race: random, doubling, and scaled by how long the attempt took. A fixed scale is either
/// too short for a slow remote, so that clones trip over each other for ever, or too long for a fast one.
/// </summary>
internal sealed class Backoff(Action<TimeSpan> sleep)
{
    private const int MostDoublings = 5;
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(30);

    private int losses;

    public void Wait(TimeSpan attemptTook)
    {
        var window = attemptTook * (2 << Math.Min(losses++, MostDoublings));
        sleep((window < Longest ? window : Longest) * Random.Shared.NextDouble());
    }
}
