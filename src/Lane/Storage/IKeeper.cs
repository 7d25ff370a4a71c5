namespace Lane.Storage;

/// <summary>What a <see cref="Board"/> does differently for each store.</summary>
internal interface IKeeper
{
    /// <summary>How long ago the remote last answered, if the board is shared and that is long past.</summary>
    TimeSpan? Staleness { get; }

    /// <summary>Runs one call of the board's. It leaves no child running, and gives the system's failures a next step.</summary>
    T Guard<T>(Func<T> call);

    /// <summary>Runs a reader on the newest snapshot, or fails because there is no board.</summary>
    T Read<T>(Func<Snapshot, T> reader);

    /// <summary>Applies an operation. <paramref name="remoteRef"/> is where a new board is to live on the remote.</summary>
    WriteResult Write(Operation operation, WriteOptions options, string? remoteRef = null);

    WriteResult Destroy(WriteOptions options);

    SyncState StateOf(Snapshot board);

    SyncResult Sync(SyncOptions options);

    /// <summary>The last version that others can have, and the newest.</summary>
    (string? From, string? To) Unpublished();
}
