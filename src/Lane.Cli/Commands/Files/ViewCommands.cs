namespace Lane.Cli.Commands;

/// <summary>The commands that lay a board out for other tools, and take their edits back.</summary>
internal static class ViewCommands
{
    public static AllCommands.Entry[] All => [new("materialize", MaterializeCommand.Create), new("absorb", AbsorbCommand.Create), new("obsidian", ObsidianCommand.Create)];
}
