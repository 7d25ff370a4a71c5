namespace Lane.Indexing;

/// <summary>
/// A disposable cache of the board, stamped with the version it reflects. Missing, damaged or unwritable, it is
/// rebuilt or built elsewhere: that costs time and never correctness.
/// </summary>
/// <remarks>
/// It uses SQLite's rollback journal rather than a write-ahead log, so that it can be read where nothing can be written.
/// A callback may run again after a fault, so it must have no effect but its result.
/// </remarks>
internal sealed class BoardIndex(IBoardStore store, TimeProvider clock) : IDisposable
{
    private const string NoBoard = "";
    private const string InTemporaryFile = "";
    private const string InMemory = ":memory:";

    private string? elsewhere;
    private Sqlite? open;

    private string FilePath => Path.Combine(store.CacheDirectory, IndexSchema.FileName);

    /// <summary>Runs a reader on the newest version of the board.</summary>
    public T Read<T>(Func<Snapshot, T> reader) => Recovering(db =>
    {
        // A read sees most pages once. Reusing a few buffers is quicker than having the kernel supply one for each.
        db.Execute("PRAGMA cache_size = 32");
        var version = store.ReadVersion() ?? NoBoard;
        db.Execute("BEGIN");
        if (Stamp(db) != version)
        {
            db.RollBack();
            Write(db, () => CatchUp(db));
            db.Execute("BEGIN");
        }

        try
        {
            return reader(TakeSnapshot(db));
        }
        catch (IndexBehindException behind)
        {
            // The second reading stays inside the write, so that no other process can put the index behind again.
            db.RollBack();
            T result = default!;
            Write(db, () =>
            {
                behind.CatchUp(db);
                result = CatchingUp(db, () => reader(TakeSnapshot(db)));
            });
            return result;
        }
    }, needsFile: store.ReadVersion() is not null);

    /// <summary>Runs a reader on the board as it would be after some changes to the newest version, and keeps nothing.</summary>
    public T Preview<T>(Func<Snapshot, (IEnumerable<StoredFile> Files, string Version)> changes, Func<Snapshot, T> reader) => Recovering(db =>
    {
        db.Execute("BEGIN IMMEDIATE");
        CatchUp(db);
        var (files, version) = CatchingUp(db, () => changes(TakeSnapshot(db)));
        new IndexWriter(db, store).Apply(files, version);
        return CatchingUp(db, () => reader(TakeSnapshot(db)));
    }, needsFile: store.ReadVersion() is not null);

    /// <summary>
    /// Runs steps in turn, each on the board as those before it leave it, and keeps nothing. A step gives the files that it changes, if any.
    /// All see the newest version's name, so none may change a file whose content is read from the store.
    /// </summary>
    public void PreviewInTurn(IReadOnlyList<Func<Snapshot, IReadOnlyDictionary<string, byte[]?>?>> steps) => Recovering(db =>
    {
        // Pages that spill from the cache would lock readers out until the end.
        db.Execute("PRAGMA cache_size = -16000");
        db.Execute("BEGIN IMMEDIATE");
        CatchUp(db);
        foreach (var step in steps)
        {
            if (CatchingUp(db, () => step(TakeSnapshot(db))) is { Count: > 0 } files)
            {
                new IndexWriter(db, store).Apply(AsStored(files), Stamp(db)!);
            }
        }

        return true;
    });

    /// <summary>Runs a reader on an earlier version, at the moment when that was seen. It costs as much as the board has changed since.</summary>
    public T ReadAt<T>(string version, DateTimeOffset time, Func<Snapshot, T> reader) => Preview(
        board => (store.ReadChanges(board.Version, version, IndexSchema.KeepsContent, Limits.DocumentBytes + 1), version), board => reader(board.At(time)));

    /// <summary>Takes in a change that this process just stored, which spares the next reader from asking the store for it.</summary>
    public void Advance(string? from, string to, IReadOnlyDictionary<string, byte[]?> files) => Recovering(db =>
    {
        Write(db, () =>
        {
            if (Stamp(db) == (from ?? NoBoard))
            {
                new IndexWriter(db, store).Apply(AsStored(files), to);
            }
        });
        return true;
    });

    /// <summary>Stores something that holds for every version.</summary>
    public void Remember(Action<Sqlite> add) => Recovering(db =>
    {
        Write(db, () =>
        {
            CatchUp(db);
            add(db);
        });
        return true;
    });

    public static IEnumerable<StoredFile> AsStored(IReadOnlyDictionary<string, byte[]?> files) => files.Select(file => new StoredFile(file.Key, file.Value is not null, file.Value));

    /// <summary>Goes on with a copy of its own, so that a long read holds up no other process.</summary>
    public void Detach()
    {
        Dispose();
        elsewhere ??= InTemporaryFile;
    }

    /// <summary>Throws the index away.</summary>
    public void Erase()
    {
        Dispose();
        try
        {
            File.Delete(FilePath + "-journal");
            File.Delete(FilePath);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Then it is built elsewhere.
        }
    }

    public void Dispose()
    {
        open?.Dispose();
        open = null;
    }

    private static string? Stamp(Sqlite db) => db.Integer("PRAGMA user_version") == 0 ? null : IndexSchema.ReadMeta(db, "version");

    private static void Write(Sqlite db, Action change)
    {
        db.Execute("PRAGMA synchronous = NORMAL");
        db.Execute("PRAGMA cache_size = -16000");
        db.Execute("BEGIN IMMEDIATE");
        change();
        db.Execute("COMMIT");
    }

    /// <summary>Runs a reader inside a write, bringing each part of the index up to date as it asks for it.</summary>
    private static T CatchingUp<T>(Sqlite db, Func<T> reader)
    {
        while (true)
        {
            try
            {
                return reader();
            }
            catch (IndexBehindException behind)
            {
                behind.CatchUp(db);
            }
        }
    }

    private Snapshot TakeSnapshot(Sqlite db) => new(db, store, Stamp(db) is { Length: > 0 } version ? version : null, Times.Now(clock));

    private void CatchUp(Sqlite db)
    {
        // Asked again now that the index is ours: another process may have moved both on meanwhile.
        var (stamp, version) = (Stamp(db), store.ReadVersion() ?? NoBoard);
        if (stamp == version)
        {
            return;
        }

        var from = stamp is not null && version != NoBoard && store.HasVersion(stamp) ? stamp : null;
        if (from is null)
        {
            db.Script(IndexSchema.CreateTables);
        }

        new IndexWriter(db, store).Apply(version == NoBoard ? [] : store.ReadChanges(from, version, IndexSchema.KeepsContent, Limits.DocumentBytes + 1), version);
    }

    private T Recovering<T>(Func<Sqlite, T> work, bool needsFile = true)
    {
        if (!needsFile)
        {
            // Where there is no board, nothing is left in the repository.
            using var empty = new Sqlite(InMemory);
            return work(empty);
        }

        for (var faults = 0; ; faults++)
        {
            try
            {
                var db = open ??= Connect();
                try
                {
                    return work(db);
                }
                finally
                {
                    db.RollBack();
                }
            }
            catch (IndexException error)
            {
                Dispose();
                if (elsewhere == InMemory)
                {
                    throw new LaneException(ErrorKind.Failed, "index_failed", $"The board could not be indexed: {error.Message}", "Check that the machine has memory to spare.", error);
                }

                if (faults > 0 || elsewhere is not null)
                {
                    elsewhere = elsewhere is null ? InTemporaryFile : InMemory;
                }
                else if (error.IsDamage)
                {
                    Erase();
                }
            }
        }
    }

    private Sqlite Connect()
    {
        try
        {
            Directory.CreateDirectory(store.CacheDirectory);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            elsewhere ??= InTemporaryFile;
        }

        var db = new Sqlite(elsewhere ?? FilePath);
        if (elsewhere == InTemporaryFile)
        {
            // An index that can be read but not written is still a quicker start than none.
            db.TryCopyFrom(FilePath);
        }

        return db;
    }
}
