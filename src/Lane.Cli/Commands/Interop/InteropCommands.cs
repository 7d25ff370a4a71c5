namespace Lane.Cli.Commands;

/// <summary>The commands that exchange boards with other trackers.</summary>
internal static class InteropCommands
{
    public static AllCommands.Entry[] All => [new("import", ImportCommand.Create), new("export", ExportCommand.Create)];
}
