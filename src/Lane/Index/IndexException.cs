using SQLitePCL;

namespace Lane.Indexing;

/// <summary>The index can't be used as it is. It never reaches a caller: the index is rebuilt, or built elsewhere.</summary>
internal sealed class IndexException(int code, string message) : Exception(message)
{
    public IndexException(string message)
        : this(raw.SQLITE_CORRUPT, message)
    {
    }

    /// <summary>Whether the file's content is at fault, rather than the disk or its permissions.</summary>
    public bool IsDamage => code == CheckedPages.Damaged
        || (code & 0xFF) is raw.SQLITE_CORRUPT or raw.SQLITE_NOTADB or raw.SQLITE_ERROR or raw.SQLITE_CONSTRAINT or raw.SQLITE_MISMATCH or raw.SQLITE_TOOBIG;
}

/// <summary>A reader needs a part of the index that is brought up to date only on demand. It is run again afterwards.</summary>
internal sealed class IndexBehindException(Action<Sqlite> catchUp) : Exception
{
    public Action<Sqlite> CatchUp => catchUp;
}
