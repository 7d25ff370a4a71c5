namespace Lane.Cli.Commands;

/// <summary>The commands for a board that is kept in files.</summary>
internal static class FilesCommands
{
    public static AllCommands.Entry[] All => [];
}
