namespace Lane.Interop.Import;

/// <summary>The readers of boards that are kept as files in a work tree, in the order they are tried.</summary>
internal static class FolderReaders
{
    public static IBoardReader[] All => [];
}
