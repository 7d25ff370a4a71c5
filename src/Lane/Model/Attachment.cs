namespace Lane;

/// <summary>A file attached to a task. Read it with <see cref="Board.ReadAttachment"/>.</summary>
public sealed record Attachment
{
    internal Attachment(string path)
    {
        var parts = path.Split('/')[4..];
        var hasRev = parts is [{ Length: 12 } folder, _, ..] && folder.All(char.IsAsciiHexDigitLower);
        (Path, Rev, Name) = (path, hasRev ? parts[0] : "", string.Join('/', parts[(hasRev ? 1 : 0)..]));
    }

    /// <summary>Its name. Two can have the same one after a merge.</summary>
    public string Name { get; }

    /// <summary>A hash of its content, which tells those apart. It is empty for a file that was put on the board by hand.</summary>
    public string Rev { get; }

    /// <summary>Its length in bytes. The index doesn't know it, so it is null in a <see cref="TaskDetail"/>.</summary>
    public long? Size { get; internal init; }

    internal string Path { get; }

    /// <summary>The name that no other of the task's attachments has.</summary>
    internal string FullName => $"{Rev}/{Name}";
}
