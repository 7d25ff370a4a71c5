namespace Lane.Agents.Running;

/// <summary>What an agent says that it used.</summary>
/// <param name="InputTokens">All that it read, cached or not.</param>
/// <param name="CachedTokens">The part of that which came from a cache.</param>
/// <param name="OutputTokens">What it wrote.</param>
internal sealed record Usage(long InputTokens, long CachedTokens, long OutputTokens)
{
    public static Usage Sum(IEnumerable<Usage> parts) =>
        parts.Aggregate(new Usage(0, 0, 0), (sum, part) => new(sum.InputTokens + part.InputTokens, sum.CachedTokens + part.CachedTokens, sum.OutputTokens + part.OutputTokens));
}
