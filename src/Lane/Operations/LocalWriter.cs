namespace Lane.Operations;

/// <summary>The write path of any store: take the lock, draft on the newest snapshot, store by compare-and-swap.</summary>
/// <param name="store">Where to.</param>
/// <param name="index">Its index.</param>
/// <param name="feedsIndex">Whether the store keeps just the files that it is given, so that the index can take them from here.</param>
internal sealed class LocalWriter(IBoardStore store, BoardIndex index, bool feedsIndex = true)
{
    /// <summary>Drafts an operation and stores it, unless nothing changed or <paramref name="holdBack"/> says not to.</summary>
    /// <returns>The change, and the version that it made, if it was stored.</returns>
    public (DraftedChange Change, string? Version) Write(Drafter drafter, Operation operation, Func<DraftedChange, bool>? holdBack = null)
    {
        using var turn = store.LockForWrite();
        while (true)
        {
            var change = index.Read(board => drafter.Run(board, operation, asCandidate: false));
            if (change.Record is null || holdBack?.Invoke(change) == true)
            {
                return (change, null);
            }

            // Only something that takes no lock, such as a push into this repository, can win this race.
            if (store.TryCommit(change.Parent, change.Draft.Files, change.Record) is { } version)
            {
                if (feedsIndex)
                {
                    index.Advance(change.Parent, version, change.Draft.Files);
                }

                return (change with { Commit = version }, version);
            }
        }
    }

    /// <summary>Drafts an operation and reads the board as it would then be, storing nothing.</summary>
    public T Preview<T>(Drafter drafter, Operation operation, Func<DraftedChange, Snapshot, T> reader)
    {
        DraftedChange? change = null;
        return index.Preview(
            board =>
            {
                change = drafter.Run(board, operation, asCandidate: false);
                return (BoardIndex.AsStored(change.Draft.Files), board.Version ?? "preview");
            },
            board => reader(change!, board));
    }
}
