namespace Lane.Merge;

/// <summary>When an edit was made, and by whom. Edits are ordered by time, then by operation id.</summary>
internal sealed record Stamp(DateTimeOffset Time, string OperationId, string? Actor)
{
    public static Stamp Unknown { get; } = new(DateTimeOffset.MinValue, "", null);

    public bool IsAfter(Stamp other) => Time != other.Time ? Time > other.Time : string.CompareOrdinal(OperationId, other.OperationId) > 0;
}

/// <summary>One change to one file. Null content means that the file wasn't there.</summary>
internal sealed record FileEditEvent(Stamp Stamp, byte[]? Before, byte[]? After);

/// <summary>One side of a merge: how it differs from the base, and how it came to.</summary>
internal interface IMergeSide
{
    /// <summary>Whether its claims were given by a referee, and so bind the other side too.</summary>
    bool HasReferee => true;

    IReadOnlyDictionary<string, TreeChange> Changes { get; }

    /// <summary>Every path that was edited since the base, even if it came and went.</summary>
    IEnumerable<string> EditedPaths { get; }

    /// <summary>What a file that the base lacks held before it was removed.</summary>
    byte[]? LastBeforeBase(string path);

    /// <summary>The edits to a file since the base, newest first. Asked for only where the sides disagree.</summary>
    IEnumerable<FileEditEvent> EditsOf(string path);
}

/// <summary>One side's version of a file, with the edits that led to it, newest first.</summary>
internal sealed record FileVersion(byte[] Content, IEnumerable<FileEditEvent> Edits)
{
    /// <summary>The last edit that gave part of the file the value it has now.</summary>
    /// <param name="part">Picks that part out of the file's content.</param>
    public Stamp When(Func<byte[]?, string?> part)
    {
        var value = part(Content);
        Stamp? newest = null;
        foreach (var edit in Edits)
        {
            if (part(edit.After) is var after && after != part(edit.Before))
            {
                if (after == value)
                {
                    return edit.Stamp;
                }

                // A value that came out of an earlier merge dates from the last edit that went into it.
                newest ??= edit.Stamp;
            }
        }

        return newest ?? Stamp.Unknown;
    }

    /// <summary>The two in a fixed order, so that a merge gives the same bytes whichever side runs it.</summary>
    public static (FileVersion First, FileVersion Second) Ordered(FileVersion a, FileVersion b) => a.Content.AsSpan().SequenceCompareTo(b.Content) <= 0 ? (a, b) : (b, a);
}
