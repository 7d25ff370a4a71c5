namespace Lane.Agents.Running;

/// <summary>Fetching a shared board. All of a clone's processes share the time of the last contact, so eight runs fetch no more than one.</summary>
internal static class Freshness
{
    private static readonly TimeSpan Longest = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan Shortest = TimeSpan.FromSeconds(1);

    /// <summary>How often to look, where a claim lasts this long.</summary>
    public static TimeSpan Interval(TimeSpan lease) => TimeSpan.FromTicks(Math.Clamp(lease.Ticks / 4, Shortest.Ticks, Longest.Ticks));

    /// <summary>False if the remote could not be reached.</summary>
    public static bool TryFetch(Board board)
    {
        try
        {
            Fetch(board);
            return true;
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Remote)
        {
            return false;
        }
    }

    public static void Fetch(Board board, TimeSpan olderThan = default)
    {
        if (board.GetSyncState() != SyncState.Local && !((DateTimeOffset.UtcNow - board.Home.Notes.LastContact)?.Duration() < olderThan))
        {
            board.Sync(new SyncOptions { Direction = SyncDirection.Pull });
        }
    }
}
