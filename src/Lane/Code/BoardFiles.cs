namespace Lane.Code;

/// <summary>Where a board of files is among the code.</summary>
/// <param name="Path">From the top of the work tree, as git writes paths, with a slash at its end.</param>
internal sealed record BoardFiles(string Path)
{
    /// <summary>Null for a board that is kept in refs, or outside git.</summary>
    public static BoardFiles? Of(BoardHome home) => home is Checkout { Repository.WorkTree: { } top } checkout
        ? new(System.IO.Path.GetRelativePath(top, checkout.Folder.Root).Replace(System.IO.Path.DirectorySeparatorChar, '/') + "/")
        : null;

    public bool Holds(string path) => path.StartsWith(Path, StringComparison.Ordinal);

    /// <summary>A file's path in the board's tree.</summary>
    public string Inside(string path) => path[Path.Length..];
}
