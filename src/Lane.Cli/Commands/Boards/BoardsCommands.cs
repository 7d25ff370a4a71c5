namespace Lane.Cli.Commands;

/// <summary>The commands about which boards there are.</summary>
internal static class BoardsCommands
{
    public static AllCommands.Entry[] All => [new("boards", BoardsCommand.Create), new("destroy", DestroyCommand.Create)];
}
