namespace Lane.Cli.Commands;

/// <summary>The commands for a board's scripts and a user's own settings.</summary>
internal static class ExtendCommands
{
    public static AllCommands.Entry[] All => [new("trust", TrustCommand.Create)];
}
